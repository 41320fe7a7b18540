"""What identifies this build: its version, data, packages and seeds."""

import platform
import re
from collections.abc import Iterator
from importlib.metadata import requires, version

from riverstock import __version__
from riverstock.report.markdown import literal, table_directive
from riverstock.report.results import Results

RELEASE_YEAR = 2026


def citation_entry(results: Results) -> Iterator[str]:
    yield f"""```bibtex
@book{{riverstock,
  author  = {{{{The Riverstock developers}}}},
  title   = {{Riverstock: assessments of {{US Atlantic}} river fish,
             recomputed from their own printed data}},
  year    = {{{RELEASE_YEAR}}},
  version = {{{__version__}}},
  note    = {{Version {__version__}, data digest {results.data_digest}}},
}}
```"""


def colophon_page(results: Results) -> Iterator[str]:
    needed = [line for line in requires("riverstock") or () if "extra ==" not in line]
    names = sorted(re.split(r"[^\w-]", line)[0] for line in needed)
    yield (
        f"This is Riverstock {__version__}, with the data digest `{results.data_digest}`. It was "
        f"built with Python {platform.python_version()} and "
        f"{', '.join(f'{name} {version(name)}' for name in names)}."
    )
    rows = [
        [f"{{doc}}`/{page}`", literal(", ".join(run.record["seeds"].values()))]
        for page, run in results.runs.items()
        if run.record["seeds"]
    ]
    if rows:
        caption = "The seeds of the chapters that draw random numbers."
        yield table_directive("colophon-seeds", caption, [["Chapter", "Seed"], *rows])
    else:
        yield "No chapter names a seed for random numbers."
