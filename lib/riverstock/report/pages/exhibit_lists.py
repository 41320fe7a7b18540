"""Lists of the chapters' figures and tables."""

import re
from collections.abc import Iterator

from riverstock.report.results import Results

SENTENCE_END = re.compile(r"(?<!\bSt)(?<!\bal)\.\s+(?=[A-Z($“])")


def exhibit_lists(results: Results) -> Iterator[str]:
    exhibits = [exhibit for run in results.runs.values() for exhibit in run.exhibits]
    for kind in ("Figure", "Table"):
        entries = [
            f"- {{numref}}`{exhibit['name']}` {_first_sentence(exhibit['caption'])}"
            for exhibit in exhibits
            if exhibit["kind"] == kind
        ]
        yield f"## {kind}s"
        yield ":::{container} exhibit-list\n" + "\n".join(entries or ["None."]) + "\n:::"


def _first_sentence(caption: str) -> str:
    return SENTENCE_END.split(caption)[0].rstrip(".")
