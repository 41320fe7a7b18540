"""Fisheries methods behind the Riverstock book.

The names exported here, from `riverstock.models` and from `riverstock.report` are the public
interface. Everything else may change.
"""

from riverstock.data.tables import load
from riverstock.fitting.bootstrap import Bootstrap
from riverstock.fitting.fit import Fit
from riverstock.methods.entrainment import entrainment_equilibrium
from riverstock.methods.exploitation import exploitation_rate
from riverstock.methods.per_recruit import PerRecruit, per_recruit
from riverstock.methods.stock_recruit import fit_stock_recruit, steepness

__version__ = "0.1.0"

__all__ = [
    "Bootstrap",
    "Fit",
    "PerRecruit",
    "entrainment_equilibrium",
    "exploitation_rate",
    "fit_stock_recruit",
    "load",
    "per_recruit",
    "steepness",
]
