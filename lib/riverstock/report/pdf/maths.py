"""Convert the book's LaTeX maths to Typst, all in one call to pandoc."""

import json
import subprocess
from collections.abc import Iterable

import pypandoc

SEPARATOR = "\n//next\n"


def to_typst(formulas: Iterable[str]) -> dict[str, str | None]:
    """Typst maths without its dollar signs, or None for a formula that pandoc cannot read."""
    unique = list(dict.fromkeys(formulas))
    document = json.loads(_pandoc("", "markdown", "json"))  # empty, in this pandoc's version
    for formula in unique:
        math = {"t": "Math", "c": [{"t": "DisplayMath"}, formula]}
        document["blocks"] += [
            {"t": "Para", "c": [math]},
            {"t": "RawBlock", "c": ["typst", SEPARATOR.strip()]},
        ]
    parts = [
        part.strip() for part in _pandoc(json.dumps(document), "json", "typst").split(SEPARATOR)
    ]
    return {
        formula: part[1:-1].strip() if part.startswith("$") else None
        for formula, part in zip(unique, parts, strict=False)
    }


def _pandoc(text: str, reader: str, writer: str) -> str:
    command = [pypandoc.get_pandoc_path(), "-f", reader, "-t", writer, "--wrap=none", "--eol=lf"]
    return subprocess.run(
        command, input=text, capture_output=True, check=True, encoding="utf-8"
    ).stdout
