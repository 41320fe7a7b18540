"""One figure of the whole ledger."""

from collections.abc import Iterator

import pandas as pd

from riverstock.report.exhibits import EXHIBIT, figure_bundle
from riverstock.report.ledger import VERDICTS
from riverstock.report.pages.ledger import place_printed
from riverstock.report.results import Results
from riverstock.report.style import COLOURS, panels, use_house_style

# Dark, light, hatched and white, so that the four differ in greyscale too.
FILLS = [(COLOURS[0], ""), ("#B5DCF2", ""), ("#F3B58A", "/////"), ("white", "")]


def scorecard(results: Results) -> Iterator[str]:
    claims = pd.DataFrame(
        [
            (e.claim.study, place_printed(e.claim.source)[-1], e.claim.headline, e.verdict)
            for e in results.entries
        ],
        columns=["study", "place", "headline", "verdict"],
    )
    names = [study.name for study in results.studies]
    verdicts = pd.DataFrame({verdict: claims["verdict"] == verdict for verdict in VERDICTS})
    counts = verdicts[claims["headline"]].groupby(claims["study"]).sum()
    shares = (
        100 * verdicts.groupby([claims["study"], claims["place"]]).mean().groupby("study").mean()
    )

    use_house_style()
    figure, axes = panels(1, 2, height=1.15 + 0.24 * len(names), sharey=True)
    for ax, scores in zip(axes, (counts, shares), strict=True):
        scores = scores.reindex(names, fill_value=0)
        starts = scores.cumsum(axis=1) - scores
        for verdict, (colour, hatch) in zip(VERDICTS, FILLS, strict=True):
            look = {"color": colour, "hatch": hatch, "edgecolor": "0.25", "linewidth": 0.5}
            ax.barh(names, scores[verdict], 0.68, starts[verdict], label=verdict, **look)
    axes[0].set(title="(a) Headline numbers", xlabel="Claims", ylim=(len(names) - 0.4, -0.6))
    axes[0].set_xlim(0, counts.sum(axis=1).max() + 0.3)
    axes[0].locator_params(axis="x", integer=True)
    axes[0].set_yticks(names, [study.title for study in results.studies], parse_math=False)
    axes[1].set(title="(b) All numbers", xlabel="Share of a table (%)", xlim=(0, 100))
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=4)
    caption = (
        f"Verdicts on {len(claims):,} printed numbers. In (b) each printed table counts once, and "
        "so does the text, so that one large table cannot flatter a study. A number that "
        "reproduces may still not support its conclusion."
    )
    alt = "Stacked bars of verdicts. Headline numbers that reproduce or come close: " + "; ".join(
        f"{name}, {row['reproduced'] + row['close']} of {row.sum()}"
        for name, row in counts.iterrows()
    )
    yield figure_bundle("scorecard", figure, caption, alt)[EXHIBIT]["myst"]
