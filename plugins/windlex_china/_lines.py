"""The lines of the working that several parts of both editions need."""

import numpy as np

from windlex.plugin import Array, Report, Terrains, WindField

Line = tuple[str, str, str, Array | float, str | None]
"""Its symbol, meaning, source, value and formula. It has no unit."""

_OF_THE_TERRAIN = {
    "I10": ("I10,t", "turbulence intensity of the terrain at 10 m", "8.4.3"),
    "kw": ("kw", "correction for the ground", "8.4.4"),
    "k": ("k", "coefficient of the background", "Table 8.4.5-1"),
    "a1": ("a1", "its exponent", "Table 8.4.5-1"),
    "CR": ("CR", "coefficient for the ground", "H.2.3"),
    "N": ("N", "number of the category", "commentary to 8.5.2"),
}


def trace_lines(report: Report, *lines: Line) -> None:
    for symbol, meaning, source, value, formula in lines:
        report.trace(symbol, meaning, value, source, formula=formula)


def of_category(source: str, terrain: Terrains) -> str:
    """With the category of the one case that is traced."""
    name = next(name for name in terrain.names if terrain.is_category(name).all())
    return f"{source}, terrain {name}"


def trace_terrain(terrain: Terrains, report: Report, *keys: str) -> None:
    """Constants of 2012."""
    for key in keys if report.tracing else ():
        symbol, meaning, source = _OF_THE_TERRAIN[key]
        report.trace(symbol, meaning, terrain[key], of_category(source, terrain))


def trace_exponent(terrain: Terrains, source: str, report: Report) -> None:
    if report.tracing:
        origin = of_category(source, terrain)
        report.trace("alpha", "exponent of the profile", terrain["alpha"], origin)


def hill_factor(
    wind: WindField, height: Array, at: str, report: Report, operator: str = "*"
) -> str:
    """The end of a formula that takes in a hill's factor on pressure. Empty on flat ground."""
    if np.all(wind.topographic_multiplier(height) == 1):
        return ""
    wind.trace("topographic_multiplier", height, at, report)
    return f" {operator} M_{at}**2"
