"""Read columns of numbers that may use decimal commas and thousands separators."""

import re
import unicodedata
import warnings
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

MISSING = frozenset({"", "-", "--", "–", "—", ".", "na", "n/a", "n.a.", "#n/a", "nan", "null"})
GROUPING = "' \u00a0\u202f\u2009\u2019"
PLAIN = re.compile(r"[-+]?\d+")
CODE = re.compile(r"0\d+|\d{16,}")  # such as a tag number, which a float would spoil


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"[1-9]\d{{0,2}}([{thousands}{GROUPING}])\d{{3}}(?:\1\d{{3}})*|\d+"
    return re.compile(rf"[-+−]?(?:(?:{whole})(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][-+]?\d+)?")


STYLES = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def is_missing(cell: Any) -> bool:
    return cell.strip().casefold() in MISSING if isinstance(cell, str) else pd.isna(cell)


def is_number(cell: Any) -> bool:
    if isinstance(cell, str):
        return any(style.fullmatch(cell.strip()) for style in STYLES.values())
    return isinstance(cell, int | float) and not pd.isna(cell)


@dataclass
class RawColumn:
    """A column as its distinct cells, so that a long survey costs little more than a short one."""

    name: str
    cells: pd.Series  # indexed by line

    def __post_init__(self) -> None:
        self.codes, distinct = pd.factorize(self.cells, use_na_sentinel=False)
        self.distinct: list[Any] = [
            np.nan if is_missing(cell) else _tidied(cell) if isinstance(cell, str) else cell
            for cell in distinct
        ]
        present = [cell for cell in self.distinct if not pd.isna(cell)]
        self.percent = bool(present) and all(map(_is_percentage, present))
        if self.percent:
            self.distinct = [c if pd.isna(c) else c[:-1].strip() for c in self.distinct]
        self.texts = [cell for cell in self.distinct if isinstance(cell, str)]

    @cached_property
    def marks(self) -> list[str]:
        """The decimal marks under which every cell is a number."""
        return [mark for mark, style in STYLES.items() if all(map(style.fullmatch, self.texts))]

    @property
    def ambiguous(self) -> str | None:
        """A cell such as 1,234, in a column that is all numbers either way."""
        doubtful = (text for text in self.texts if "." in text or "," in text)
        return next(doubtful, None) if len(self.marks) == 2 else None

    def place_of(self, cell: Any) -> str:
        line = self.cells.index[np.argmax(self.codes == self.distinct.index(cell))]
        return f"{cell!r} in line {line}, column {self.name!r}"

    def values(self, decimal: str, *, insist: bool) -> Any:
        """Numbers if every cell is one. `decimal` settles a tie or, with `insist`, every case."""
        distinct, marks = self.distinct, self.marks
        if insist and marks and decimal not in marks:
            odd = next(text for text in self.texts if not STYLES[decimal].fullmatch(text))
            raise ValueError(f"{self.place_of(odd)} is not a number with `decimal={decimal!r}`.")
        if marks and (self.percent or not any(map(CODE.fullmatch, self.texts))):
            mark = decimal if decimal in marks else marks[0]
            tidy = str.maketrans({**dict.fromkeys(".," + GROUPING), mark: ".", "−": "-"})
            distinct = [_number(c.translate(tidy)) if isinstance(c, str) else c for c in distinct]
            if self.percent:
                distinct = [cell / 100 for cell in distinct]
                warnings.warn(
                    f"Column {self.name!r} holds percentages, and was read as shares: 5% is 0.05.",
                    stacklevel=3,
                )
        elif self.texts and {text.lower() for text in self.texts} <= {"true", "false"}:
            distinct = [c.lower() == "true" if isinstance(c, str) else c for c in distinct]
        elif not marks:
            self._question_stray_cells()
        return pd.Series(distinct).array.take(self.codes)

    def _question_stray_cells(self) -> None:
        words = np.array([isinstance(c, str) and not is_number(c) for c in self.distinct])
        if not words.any():
            point, comma = (
                next(text for text in self.texts if not STYLES[mark].fullmatch(text))
                for mark in ",."
            )
            raise ValueError(
                f"it mixes decimal points and commas: {point!r}, and {self.place_of(comma)}."
            )
        numbers = np.array([is_number(cell) for cell in self.distinct])
        if numbers[self.codes].sum() > words[self.codes].sum():
            stray = self.place_of(self.distinct[int(words.argmax())])
            warnings.warn(f"{stray} is not a number, so the column was kept as text.", stacklevel=6)


def _is_percentage(cell: Any) -> bool:
    return isinstance(cell, str) and cell.endswith("%") and is_number(cell[:-1])


def _tidied(text: str) -> str:
    """So that a name typed on two computers is one name."""
    return unicodedata.normalize("NFC", text).replace("\u00a0", " ").strip()


def _number(text: str) -> float:
    return int(text) if PLAIN.fullmatch(text) else float(text)


def decimal_mark(columns: list[RawColumn], separator: str | None) -> str:
    """The mark that the unambiguous columns use, or else the one that the separator implies."""
    evidence = {column.marks[0] for column in columns if len(column.marks) == 1}
    if len(evidence) == 1:
        return evidence.pop()
    for column in columns:
        cell = column.ambiguous
        # A program that separates cells with commas writes decimal points.
        if cell is None or (separator == "," and "." in cell and not evidence):
            continue
        doubt = f"{column.place_of(cell)} could hold a decimal mark or a thousands separator"
        if evidence or separator == ";" or (separator != "," and "," in cell):
            raise ValueError(f'{doubt}. Give decimal="." or decimal=",".')
        reading = cell.replace(",", "")
        warnings.warn(
            f'{doubt}. It was read as {reading}; if that is wrong, give decimal=",".', stacklevel=4
        )
    return "."
