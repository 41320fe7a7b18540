"""A study's folder: its Frictionless description and its CSV files as text."""

import json
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from riverstock.data.location import book_root

Resource = dict[str, Any]


def study_names(root: Path) -> list[str]:
    return sorted(path.parent.name for path in root.glob("data/*/datapackage.json"))


@dataclass(frozen=True)
class Study:
    name: str
    folder: Path

    @classmethod
    def open(cls, name: str, root: Path | None = None) -> "Study":
        root = root or book_root()
        if name not in (names := study_names(root)):
            raise ValueError(f"There is no study {name!r}. The studies are: {', '.join(names)}.")
        return cls(name, root / "data" / name)

    @cached_property
    def package(self) -> dict[str, Any]:
        try:
            return json.loads((self.folder / "datapackage.json").read_text(encoding="utf-8-sig"))
        except json.JSONDecodeError as error:
            raise ValueError(f"data/{self.name}/datapackage.json is not JSON: {error}") from None

    @property
    def title(self) -> str:
        return self.package.get("title", self.name)

    @property
    def resources(self) -> dict[str, Resource]:
        return {resource["name"]: resource for resource in self.package["resources"]}

    def resource(self, table: str) -> Resource:
        if table not in self.resources:
            known = ", ".join(self.resources)
            raise ValueError(f"Study {self.name!r} has no table {table!r}. It has: {known}.")
        return self.resources[table]

    def where(self, table: str) -> str:
        return f"data/{self.name}/{self.resource(table)['path']}"

    def text(self, table: str) -> pd.DataFrame:
        """Every cell as written, so that 0.50 keeps its printed digits."""
        resource = self.resource(table)
        try:
            cells = pd.read_csv(
                self.folder / resource["path"],
                dtype=str,
                keep_default_na=False,
                encoding="utf-8-sig",
            )
        except (pd.errors.ParserError, pd.errors.EmptyDataError, UnicodeDecodeError) as error:
            raise ValueError(f"{self.where(table)} is not a UTF-8 CSV file: {error}") from None
        described = [field["name"] for field in resource["schema"]["fields"]]
        if list(cells.columns) != described:
            raise ValueError(
                f"{self.where(table)} has the columns {list(cells.columns)}, "
                f"but datapackage.json describes {described}."
            )
        return cells
