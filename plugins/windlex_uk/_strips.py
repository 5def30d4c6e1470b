"""The working of the pressure on a part of the height, in both British codes."""

from windlex import physics
from windlex.plugin import Array, Buildings, Report, WindField


def trace_strip(
    building: Buildings, z: Array, wind: WindField, source: str, report: Report
) -> Array:
    """Give lines to the reference height ze, which is returned, and to q_peak(ze)."""
    top, formula = (
        physics.strip_height(building, z),
        "min(b, h) if z <= b else h if z >= h - b else z",
    )
    report.trace("ze", "reference height of the part", top, source, "m", formula=formula)
    wind.trace("peak_pressure", top, "ze", report)
    return top
