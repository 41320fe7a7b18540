"""The ledger page: scores, and every claim."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from riverstock.report import comparison
from riverstock.report.ledger import BASES, VERDICTS, Entry
from riverstock.report.markdown import EMPTY, literal, pipe_table, table_directive
from riverstock.report.results import Results

CELLS_IN_PRINT = 30  # the PDF's ledger leaves larger printed tables to their chapters
SCORE_HEADINGS = ["Claims", "Reproduced", "Close", "Differs", "Not recomputable"]


def ledger_page(results: Results) -> Iterator[str]:
    for study in results.studies:
        entries = [entry for entry in results.entries if entry.claim.study == study.name]
        title = literal(study.title)
        notes = list(dict.fromkeys(entry.note for entry in entries if entry.note))
        yield f"## {title}"
        yield table_directive(
            f"ledger-scores-{study.name}",
            f"{title}: verdicts on the headline claims, then on every claim by where it is "
            "printed. The last column counts the claims that were recomputed on each basis: "
            "data, printed results, reconstructed.",
            _scores(entries),
        )
        listed, large_tables = _split(entries)
        yield table_directive(
            f"ledger-claims-{study.name}",
            f"{title}: the claims. Each id begins with `{study.name}.` and links to its place in "
            "the chapter. Headline claims are in bold. Numbered notes follow.",
            _claim_rows(listed, notes),
        )
        for source, cells in large_tables.items():
            yield from _large_table(source, cells, notes)
        numbered = "\n".join(f"{count}. {literal(note)}" for count, note in enumerate(notes, 1))
        yield f":::{{container}} notes\n{numbered}\n:::"


def _split(entries: Sequence[Entry]) -> tuple[list[Entry], dict[str, list[Entry]]]:
    """The claims to list in print, and the cells of printed tables too large for that."""
    sizes = Counter(entry.claim.source for entry in entries if entry.claim.tabulated)
    listed: list[Entry] = []
    large: dict[str, list[Entry]] = {}
    for entry in entries:
        claim = entry.claim
        folded = claim.tabulated and sizes[claim.source] > CELLS_IN_PRINT and not claim.headline
        (large.setdefault(claim.source, []) if folded else listed).append(entry)
    return listed, large


def _large_table(source: str, cells: list[Entry], notes: list[str]) -> Iterator[str]:
    cited = sorted({notes.index(entry.note) + 1 for entry in cells if entry.note})
    see = f" Notes: {', '.join(map(str, cited))}." if cited else ""
    yield (
        f"The chapter shows {len(cells)} more cells of the report's {literal(source)}, with ids "
        f"from {{claim}}`{cells[0].claim.id}` to {{claim}}`{cells[-1].claim.id}`.{see}"
    )
    yield (
        f":::{{container}} html-only\n<details><summary>List these cells</summary>\n\n"
        f"{pipe_table(_claim_rows(cells, notes))}\n\n</details>\n:::"
    )


def _scores(entries: Sequence[Entry]) -> list[list[str]]:
    groups = {"**Headline claims**": [entry for entry in entries if entry.claim.headline]}
    for entry in sorted(entries, key=lambda entry: place_printed(entry.claim.source)):
        groups.setdefault(literal(place_printed(entry.claim.source)[-1]), []).append(entry)
    rows = [[name, *_score(members)] for name, members in groups.items()]
    return [["Where printed", *SCORE_HEADINGS, "By basis"], *rows]


def place_printed(source: str) -> tuple[int, int, str]:
    """Tables in their order, then all the prose as one group."""
    table = re.match(r"Table ([A-Z]?)(\d+)\w?", source)
    return (bool(table[1]), int(table[2]), table[0]) if table else (2, 0, "Text and figures")


def _score(entries: Iterable[Entry]) -> list[str]:
    verdicts = Counter(entry.verdict for entry in entries)
    bases = Counter(entry.basis for entry in entries)
    by_basis = " / ".join(str(bases[basis]) for basis in BASES)
    return [str(verdicts.total()), *(str(verdicts[verdict]) for verdict in VERDICTS), by_basis]


def _claim_rows(entries: Iterable[Entry], notes: list[str]) -> list[list[str]]:
    rows = [["Id", "Quantity; source", "Printed", "Recomputed", "Verdict", "Basis", "Note"]]
    for entry in entries:
        quantity = comparison.quantity_text(entry, with_source=True)
        rows.append(
            [
                f"{{claim-row}}`{entry.claim.id}`",
                f"**{quantity}**" if entry.claim.headline else quantity,
                comparison.printed_text(entry),
                comparison.recomputed_text(entry),
                comparison.verdict_text(entry),
                entry.basis or EMPTY,
                str(notes.index(entry.note) + 1) if entry.note else "",
            ]
        )
    return rows
