"""The ledger: each printed result beside its recomputed value, judged by one rule."""

import csv
import io
import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from riverstock.data.claims import Claim

VERDICTS = ("reproduced", "close", "differs", "not-recomputable")
BASES = ("data", "printed-results", "reconstructed")
COLUMNS = (
    *("id", "study", "source", "quantity", "unit", "printed", "recomputed"),
    *("relative_difference", "verdict", "basis", "headline", "note"),
)
UNEXPLAINED = "The chapter does not explain this difference; its inputs may have been changed."


def verdict_of(printed: str, recomputed: float | None) -> str:
    """The one rule of the book. Every printed digit counts, trailing zeros too."""
    if recomputed is None:
        return "not-recomputable"
    if not math.isfinite(recomputed):
        return "differs"
    value = Decimal(printed)
    gap = abs(Decimal(f"{recomputed:.12g}") - value)
    half_last_digit = Decimal(5).scaleb(int(value.as_tuple().exponent) - 1)
    if gap <= max(half_last_digit, abs(value) / 100):
        return "reproduced"
    return "close" if gap <= abs(value) / 10 else "differs"


@dataclass(frozen=True)
class Entry:
    claim: Claim
    recomputed: float | None
    basis: str
    explanation: str

    @property
    def verdict(self) -> str:
        return verdict_of(self.claim.printed, self.recomputed)

    @property
    def relative_difference(self) -> float | None:
        printed = float(self.claim.printed)
        if self.recomputed is None or printed == 0:
            return None
        return (self.recomputed - printed) / abs(printed)

    @property
    def unexplained(self) -> bool:
        return self.verdict == "differs" and not self.explanation

    @property
    def note(self) -> str:
        explanation = UNEXPLAINED if self.unexplained else self.explanation
        return f"{explanation} {self.claim.remark}".strip()


def ledger_csv(entries: Iterable[Entry]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(COLUMNS)
    for entry in entries:
        claim, difference = entry.claim, entry.relative_difference
        writer.writerow(
            [
                claim.id,
                claim.study,
                *map(_inert, (claim.source, claim.quantity, claim.unit)),
                claim.printed,
                "" if entry.recomputed is None else f"{entry.recomputed:.8g}",
                "" if difference is None else f"{round(difference, 6) + 0.0:.6f}",
                entry.verdict,
                entry.basis,
                str(claim.headline).lower(),
                _inert(entry.note),
            ]
        )
    return text.getvalue()


def _inert(text: str) -> str:
    """Keep a spreadsheet from running text as a formula."""
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text
