"""A family of curves, described apart from any data or fitter."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from riverstock.data.columns import Array


@dataclass(frozen=True)
class Curve:
    """
    `function(x, *parameters)` must broadcast and accept complex numbers, which gives the fitter
    exact derivatives. The first parameter multiplies the whole curve, so the fitter can find its
    start. `shapes(x, y)` gives values worth trying for each of the others, in the data's units.
    """

    name: str
    function: Callable[..., Any]
    parameters: tuple[str, ...]
    positive: frozenset[str]
    shapes: Callable[[Array, Array], Mapping[str, Array]]
    nuisance: frozenset[str] = frozenset()  # positive parameters whose precision is of no concern
