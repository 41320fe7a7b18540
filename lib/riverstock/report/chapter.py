"""The object through which a notebook records claims and shows figures and tables."""

import math
import sys
from collections.abc import Mapping
from fnmatch import fnmatchcase
from typing import Any, ClassVar

import pandas as pd
from IPython import get_ipython
from IPython.display import display
from matplotlib.figure import Figure

from riverstock.data.claims import Claim, claims_of, slug
from riverstock.data.columns import choose
from riverstock.data.study import Study
from riverstock.report import comparison
from riverstock.report.exhibits import figure_bundle, table_bundle
from riverstock.report.ledger import BASES, Entry
from riverstock.report.markdown import frame_cells, true_minus
from riverstock.report.style import use_house_style

RECORD = "application/vnd.riverstock.record+json"


class Prose(str):
    """Text that JupyterLab sets in a sentence without quotation marks."""

    def __repr__(self) -> str:
        return str(self)


class Glued:
    """The numbers that a chapter's prose quotes, as attributes."""


class Chapter:
    """One chapter's link to the book. Claims are named without their study: `"steepness"`.

    Parameters
    ----------
    study
        The study whose claims the chapter records. Leave it out for a chapter that records none.
    """

    _current: ClassVar["Chapter | None"] = None

    def __init__(self, study: str | None = None) -> None:
        claims = claims_of(Study.open(study)).values() if study else ()
        self.glued = Glued()
        self._study = study
        self._claims = {claim.id.removeprefix(f"{study}."): claim for claim in claims}
        self._entries: dict[str, Entry] = {}
        self._findings: dict[str, bool] = {}
        self._glued_in_cell: dict[str, int] = {}
        Chapter._current = self
        use_house_style()

    def printed(self, claim: str) -> float:
        """The value that the report printed."""
        return float(self._claim(claim).printed)

    def record(self, claim: str, value: float, *, basis: str, note: str = "") -> None:
        """Enter a recomputed value in the ledger. A value that differs needs a `note`."""
        if math.isnan(value):
            raise ValueError(f"The value recorded for {claim!r} is not a number.")
        choose("basis", basis, BASES)
        self._entries[claim] = Entry(self._claim(claim), float(value), basis, note)

    def not_recomputable(self, *patterns: str, note: str) -> None:
        """Enter claims whose inputs the report did not print. A pattern may hold `*`."""
        if not note.strip():
            raise ValueError("A claim that cannot be recomputed needs a `note` that says why.")
        for name in self._matching(patterns):
            self._entries[name] = Entry(self._claims[name], None, "", note)

    def verdicts(self, *patterns: str) -> pd.Series:
        """The verdicts of recorded claims, by name."""
        return pd.Series({name: self._entry(name).verdict for name in self._matching(patterns)})

    def glue(self, **texts: str) -> None:
        """Keep formatted numbers for the prose, which quotes one as ``{eval}`glued.name` ``."""
        for name, text in texts.items():
            if not isinstance(text, str):
                raise TypeError(f"Format {name} as text before gluing it: f'{{value:.2f}}'.")
            setattr(self.glued, name, Prose(true_minus(text)))
            if shell := get_ipython():
                self._glued_in_cell[name] = len(shell.user_ns["In"]) - 1

    def finding(self, statement: str, holds: object) -> None:
        """Tie a statement in the prose to its evidence. The tests fail if it stops holding."""
        if not pd.api.types.is_bool(holds):
            raise TypeError(f"The evidence for {statement!r} must be True or False.")
        self._findings[statement] = bool(holds)
        if not holds:
            print(f"With these inputs the text is wrong to say: {statement}", file=sys.stderr)

    def figure(self, name: str, figure: Figure, *, caption: str, alt: str) -> None:
        """Show a numbered figure, which the prose cites as ``{numref}`name` ``."""
        display(figure_bundle(name, figure, caption, alt), raw=True)

    def table(
        self,
        name: str,
        frame: pd.DataFrame,
        *,
        caption: str,
        formats: str | Mapping[str, str] | None = None,
    ) -> None:
        """Show a numbered table, with its index if that has a name.

        `formats` is one format spec, such as `".2f"`, or one for each of some columns.
        Text in the table is Markdown.
        """
        display(table_bundle(name, caption, frame_cells(frame, formats)), raw=True)

    def compare(self, name: str, *patterns: str, caption: str) -> None:
        """Show recorded claims, a row each. A pattern may hold `*`."""
        entries = [self._entry(claim) for claim in self._matching(patterns)]
        cells, key = comparison.listed(entries)
        display(table_bundle(name, caption, cells, key), raw=True)

    def compare_grid(
        self,
        name: str,
        template: str,
        *,
        stub: str,
        rows: Mapping[Any, str],
        columns: Mapping[Any, str],
        caption: str,
    ) -> None:
        """Show recorded claims, a cell each.

        `template` names a cell's claim, as in `"table3.z{column}.p{row}"`. `rows` and `columns`
        map those parts to their headings, and `stub` heads the first column. A cell with no
        claim is left blank.
        """
        grid = []
        for row in rows:
            names = [template.format(row=slug(row), column=slug(column)) for column in columns]
            grid.append([self._entry(claim) if claim in self._claims else None for claim in names])
            if not any(grid[-1]):
                raise ValueError(f"Row {row!r} of {name!r} names no claim, such as {names[0]!r}.")
        entries = [entry for line in grid for entry in line if entry]
        cells = [[stub, *columns.values()]]
        for heading, line in zip(rows.values(), grid, strict=True):
            cells.append([heading, *(comparison.grid_cell(e, entries) if e else "" for e in line)])
        display(table_bundle(name, caption, cells, comparison.grid_key(entries)), raw=True)

    def _claim(self, name: str) -> Claim:
        if name not in self._claims:
            raise ValueError(f"Study {self._study!r} lists no claim {name!r} in its data.")
        return self._claims[name]

    def _entry(self, name: str) -> Entry:
        if name not in self._entries:
            raise ValueError(f"The claim '{self._study}.{name}' has not been recorded.")
        return self._entries[name]

    def _matching(self, patterns: tuple[str, ...]) -> list[str]:
        names: list[str] = []
        for pattern in patterns:
            if not (matches := [name for name in self._claims if fnmatchcase(name, pattern)]):
                raise ValueError(f"No claim of study {self._study!r} matches {pattern!r}.")
            names += matches
        return list(dict.fromkeys(names))


def publish_record() -> None:
    """Hand what the chapter recorded to the build, which runs this after the last cell."""
    chapter = Chapter._current or Chapter()
    entries = {
        # As text, because JSON has no infinity.
        entry.claim.id: [repr(entry.recomputed), entry.basis, entry.explanation]
        for entry in chapter._entries.values()
    }
    record: dict[str, Any] = {
        "entries": entries,
        "glued": vars(chapter.glued),
        "findings": chapter._findings,
    }
    record["glued_in_cell"] = chapter._glued_in_cell
    variables = get_ipython().user_ns.items()
    record["seeds"] = {name: str(value) for name, value in variables if name.endswith("SEED")}
    display({RECORD: record}, raw=True)
