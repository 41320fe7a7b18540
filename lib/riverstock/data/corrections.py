"""Apply the judgements in a study's corrections.csv to a table as printed."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np
import pandas as pd

from riverstock.data.study import Study


def corrections_to(study: Study, table: str, without: Collection[str] = ()) -> pd.DataFrame:
    """The corrections to one table, each with the `position` of the row that it names."""
    entries = study.text("corrections")
    if unknown := set(without) - set(entries["id"]):
        known = ", ".join(entries["id"].unique())
        raise ValueError(f"`without` names no correction: {sorted(unknown)}. There are: {known}.")
    if strays := set(entries["table"]) - set(study.resources):
        raise ValueError(f"{study.where('corrections')} names no table: {sorted(strays)}.")
    entries = entries[(entries["table"] == table) & ~entries["id"].isin(list(without))]
    printed = {name: cells.to_numpy(dtype=object) for name, cells in study.text(table).items()}
    positions = [_position(study, printed, entry) for _, entry in entries.iterrows()]
    return entries.assign(position=positions)


def corrected_text(study: Study, table: str, without: Collection[str] = ()) -> pd.DataFrame:
    cells = study.text(table)
    for entry in corrections_to(study, table, without).itertuples():
        cells.loc[entry.position, entry.column] = entry.corrected
    return cells


def _position(study: Study, printed: Mapping[str, Any], entry: pd.Series) -> int:
    """Find the row that a selector such as `year=1991; sex=male` names, and check its value."""
    prefix = f"{study.where('corrections')}, correction {entry['id']!r}:"
    selector = {}
    for part in entry["row"].split(";"):
        column, _, value = part.partition("=")
        selector[column.strip()] = value.strip()
    if absent := {*selector, entry["column"]} - set(printed):
        raise ValueError(f"{prefix} table {entry['table']!r} has no column {sorted(absent)}.")
    matches = np.flatnonzero(np.all([printed[name] == selector[name] for name in selector], axis=0))
    if len(matches) != 1:
        raise ValueError(f"{prefix} {entry['row']!r} matches {len(matches)} rows, not one.")
    if (found := printed[entry["column"]][matches[0]]) != entry["printed"]:
        raise ValueError(
            f"{prefix} it expects {entry['printed']!r} at {entry['row']}, "
            f"but the table has {found!r}."
        )
    return int(matches[0])
