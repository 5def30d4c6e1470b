"""The lines of the working that several parts of both editions need."""

from windlex import physics
from windlex.plugin import Array, Buildings, Report, Terrains, WindField

Line = tuple[str, str, Array | float, str, str | None]
"""Its symbol, meaning, value, unit and formula."""

_OF_THE_TERRAIN = {"alpha": ("exponent of the profile", ""), "ZG": ("gradient height", "m")}


def trace_lines(report: Report, source: str, *lines: Line) -> None:
    for symbol, meaning, value, unit, formula in lines:
        report.trace(symbol, meaning, value, source, unit, formula=formula)


def category(terrain: Terrains) -> str:
    """That of the one case that is traced."""
    return next(name for name in terrain.names if terrain.is_category(name).all())


def trace_terrain(terrain: Terrains, report: Report, *symbols: str) -> None:
    if report.tracing:
        source = f"Table A6.3 of 2004, category {category(terrain)}"
        for symbol in symbols:
            meaning, unit = _OF_THE_TERRAIN[symbol]
            report.trace(symbol, meaning, terrain[symbol], source, unit)


def trace_plan(building: Buildings, report: Report) -> None:
    if report.tracing:
        physics.trace_building(building, report, width="B", depth="D")
        ratio = building.depth / building.width
        report.trace("r", "side ratio", ratio, "the plan", formula="D / B")


def trace_roof(building: Buildings, wind: WindField, source: str, report: Report) -> None:
    """UH and qH."""
    h = building.height
    wind.trace("mean_speed", h, "h", report, symbol="UH", meaning="design speed at the roof")
    words = "velocity pressure at the roof"
    wind.trace("mean_pressure", h, "h", report, symbol="qH", meaning=words, source=source)
