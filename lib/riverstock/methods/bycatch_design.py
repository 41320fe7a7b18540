"""Design matrices of factors, from column names, that refuse to predict what was never seen."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, product

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from riverstock.data.columns import Array, find_column

Term = str | tuple[str, ...]


def factor_table(trips: pd.DataFrame, factors: list[str], argument: str) -> pd.DataFrame:
    """The named columns of `trips`, with rows numbered from zero."""
    if not isinstance(trips, pd.DataFrame):
        raise TypeError(f"`{argument}` must be a pandas DataFrame, not {type(trips).__name__}.")
    try:
        labels = [find_column(trips, "models", factor) for factor in factors]
    except ValueError as error:
        raise ValueError(f"In `{argument}`, {error}") from None
    return trips[labels].set_axis(factors, axis=1).reset_index(drop=True)


@dataclass
class Design:
    """Treatment contrasts, less those that the observed trips cannot tell from earlier ones."""

    levels: dict[str, pd.Index]
    contrasts: list[dict[str, int]]
    kept: list[int]
    aliases: Array  # every contrast as a combination of those kept

    @staticmethod
    def expand(name: str, terms: Sequence[Term]) -> list[tuple[str, ...]]:
        """A model's terms, with the lower-order terms that its interactions imply."""
        if not isinstance(terms, list):
            raise TypeError(f"Model {name!r} must be a list of columns, not {terms!r}.")
        found: dict[frozenset[str], tuple[str, ...]] = {}
        for term in terms:
            factors = tuple(dict.fromkeys(term)) if isinstance(term, tuple | list) else (term,)
            for order in range(1, len(factors) + 1):
                for part in combinations(factors, order):
                    found.setdefault(frozenset(part), part)
        return sorted(found.values(), key=len)

    @classmethod
    def of(cls, observed: pd.DataFrame, terms: list[tuple[str, ...]]) -> "Design":
        levels = {f: pd.factorize(observed[f].to_numpy(), sort=True)[1] for t in terms for f in t}
        contrasts: list[dict[str, int]] = [{}]
        for term in terms:
            if np.prod([len(levels[f]) for f in term], dtype=float) >= max(len(observed), 2):
                raise ValueError(
                    f"Too few trips: term {term!r} has at least as many levels as the "
                    f"{len(observed)} observed trips. Every column is treated as a factor."
                )
            for codes in product(*(range(1, len(levels[f])) for f in term)):
                contrasts.append(dict(zip(term, codes, strict=True)))
        design = cls({f: pd.Index(v) for f, v in levels.items()}, contrasts, [], np.empty(0))
        x = design._indicators(design.cells(observed)[1])
        basis = np.empty((len(x), 0))
        for position, column in enumerate(x.T):
            rest = column - basis @ (basis.T @ column)
            if (length := np.linalg.norm(rest)) > 1e-7:
                basis = np.column_stack([basis, rest / length])
                design.kept.append(position)
        design.aliases = np.linalg.lstsq(x[:, design.kept], x, rcond=None)[0].astype(float)
        return design

    @property
    def names(self) -> list[str]:
        return [
            ", ".join(f"{f}={self.levels[f][code]}" for f, code in self.contrasts[i].items())
            or "intercept"
            for i in self.kept
        ]

    def cells(self, trips: pd.DataFrame) -> tuple[NDArray[np.intp], pd.DataFrame]:
        """Each trip's position among the distinct combinations of levels, and those."""
        cell = np.zeros(len(trips), dtype=np.intp)
        for factor, levels in self.levels.items():
            codes = levels.get_indexer(pd.Index(trips[factor]))
            if (codes < 0).any():
                raise ValueError(
                    f"`fleet` has {(codes < 0).sum():,} trips at levels that were never observed: "
                    f"{self.describe(trips.loc[codes < 0, [factor]].drop_duplicates())}. "
                    "Merge each with an observed level, or leave those trips out."
                )
            cell = pd.factorize(cell * len(levels) + codes)[0]
        return cell, trips.iloc[np.unique(cell, return_index=True)[1]][list(self.levels)]

    def matrix(self, cells: pd.DataFrame) -> Array:
        x = self._indicators(cells)
        unknown = np.abs(x - x[:, self.kept] @ self.aliases).max(axis=1) > 1e-6
        if unknown.any():
            raise ValueError(
                "`fleet` has combinations that were never observed, and that the chosen model "
                f"cannot predict: {self.describe(cells[unknown])}. Merge levels or drop a term."
            )
        return x[:, self.kept]

    @staticmethod
    def describe(cells: pd.DataFrame, limit: int = 3) -> str:
        rows = cells.head(limit).to_dict("records")
        text = "; ".join(", ".join(f"{f}={v!r}" for f, v in row.items()) for row in rows)
        return text + (f" and {len(cells) - limit} more" if len(cells) > limit else "")

    def _indicators(self, cells: pd.DataFrame) -> Array:
        codes = {f: levels.get_indexer(pd.Index(cells[f])) for f, levels in self.levels.items()}
        x = np.ones((len(cells), len(self.contrasts)))
        for position, contrast in enumerate(self.contrasts):
            for factor, code in contrast.items():
                x[:, position] *= codes[factor] == code
        return x
