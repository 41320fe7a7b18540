"""The cells of a delimited text file, whatever its encoding and separator."""

import codecs
import csv
import io
import re
import warnings
from collections import Counter

import pandas as pd

SEPARATORS = "\t;|,"  # a comma last, since it also turns up inside numbers
SAMPLE_CHARACTERS = 200_000
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def text_cells(content: bytes, encoding: str | None) -> tuple[pd.DataFrame, str]:
    """Every cell as text, indexed by line, and the separator."""
    text = _decoded(content, encoding).lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        raise ValueError("it is not text. Save it as CSV or xlsx.")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):  # as Excel reads it
        text = text[declared.end() - 1 :]
    sample = text[:SAMPLE_CHARACTERS]
    separator = declared[1] if declared else max(SEPARATORS, key=lambda s: _regularity(sample, s))
    width = max(_widths(sample, separator), default=1)
    try:
        cells = pd.read_csv(
            io.BytesIO(text.encode()),
            sep=separator,
            names=range(width),
            header=None,
            index_col=False,
            dtype=object,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
        )
    except pd.errors.ParserError as error:
        cause = str(error).rpartition("C error: ")[2].strip()
        raise ValueError(
            f"its rows cannot be split: {cause}. Look for a stray quote or separator."
        ) from None
    lines = cells.index + 1
    if text.count("\n") + (not text.endswith("\n")) > len(cells):  # quoted cells span lines
        extra = cells.map(lambda cell: str(cell).count("\n")).sum(axis=1)
        lines += (extra.cumsum() - extra).to_numpy()
    return cells.set_axis(lines), separator


def _decoded(content: bytes, encoding: str | None) -> str:
    encoding = encoding or next(
        (name for mark, name in MARKS.items() if content.startswith(mark)), None
    )
    start = content[:1000]
    if encoding is None and start.count(0) > len(start) / 4:  # UTF-16 with no mark
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        return content.decode(encoding or "utf-8")
    except LookupError:
        raise ValueError(f"`encoding={encoding!r}` is not the name of an encoding.") from None
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        if encoding:
            raise ValueError(f"line {line} is not valid {encoding}.") from None
    # A file does not record its code page. Western text has its accents a few at a time, and
    # never these bytes; nor is it partly UTF-8.
    if re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]|\xc3[\x80-\xbf]", content):
        raise ValueError(
            f"line {line} is neither UTF-8 nor Western European text. Name its code page, as in "
            'encoding="cp1251", or save it as "CSV UTF-8".'
        )
    text = content.decode("cp1252")
    word = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text)
    warnings.warn(
        f"The file is not UTF-8, so it was read as Windows-1252, which gives {word and word[0]!r} "
        f"in line {line}. If that is wrong, give `encoding`.",
        stacklevel=5,
    )
    return text


def _widths(sample: str, separator: str) -> list[int]:
    try:
        rows = csv.reader(io.StringIO(sample), delimiter=separator, skipinitialspace=True)
        return [len(row) for row in rows if row]
    except csv.Error:  # an unclosed quote, which the full read will report
        return [line.count(separator) + 1 for line in sample.splitlines()]


def _regularity(sample: str, separator: str) -> int:
    """How many rows this separator cuts into the same number of cells, if more than one."""
    widths = _widths(sample, separator)
    return max(Counter(width for width in widths if width > 1).values(), default=0)
