"""Models that belong to one study."""

from riverstock.models.tomcod import simulate_tomcod_steepness

__all__ = ["simulate_tomcod_steepness"]
