"""Whether a building is static or dynamic. Clause 9.1."""

import numpy as np

from windlex import physics
from windlex.plugin import Array, Buildings, Mask, Options, Report

STATIC = "The static procedure is for 1 Hz or more, up to a height of 5 times the shorter side."


def _estimate(building: Buildings, side: Array) -> Array:
    """The frequency of sway parallel to a side."""
    return np.asarray(np.sqrt(side) / (0.09 * building.height))


def along_frequency(building: Buildings, report: Report) -> Array:
    estimate = _estimate(building, building.depth)
    approximate = report.only(np.isnan(building.frequency))
    approximate.notice(
        "approximate_frequency",
        "building.frequency is not given: the standard's estimate for a building that is not a "
        "bare moment frame is used for the loads.",
    )
    approximate.cite("frequency")
    physics.trace_building(building, approximate, depth="d")
    formula = "sqrt(d) / (0.09 * h)"
    approximate.trace("fa", "approximate frequency", estimate, "clause 9", "Hz", formula=formula)
    return np.where(np.isnan(building.frequency), estimate, building.frequency)


def _criteria(building: Buildings, along: Array) -> tuple[Array, Array, Array]:
    """The slenderness, the frequency across the wind, and the lowest of all."""
    slenderness = building.height / np.minimum(building.width, building.depth)
    across = np.where(
        np.isnan(building.across_frequency),
        _estimate(building, building.width),
        building.across_frequency,
    )
    return slenderness, across, np.fmin(np.minimum(along, across), building.torsion_frequency)


def is_static(building: Buildings, along: Array, options: Options, report: Report) -> Mask:
    """The first mode decides, whether it sways or twists."""
    slenderness, _, lowest = _criteria(building, along)
    lively = (lowest < 1) | physics.exceeds(slenderness, 5)
    static = options.chosen("procedure", "static") | options.chosen("procedure", "auto") & ~lively
    report.outside_range(STATIC, static & lively)
    return static


def trace_criteria(building: Buildings, along: Array, report: Report) -> None:
    """What `is_static` goes by, after the lines b, d and fa."""
    slenderness, across, lowest = _criteria(building, along)
    meaning = "height over the shorter side (dynamic above 5)"
    report.trace("h/w", meaning, slenderness, "9.1", formula="h / min(b, d)")
    physics.trace_building(building, report, across_frequency="fc", torsion_frequency="ft")
    meaning, formula = "approximate frequency across the wind", "sqrt(b) / (0.09 * h)"
    estimated = np.isnan(building.across_frequency)
    report.trace("fc", meaning, across, "clause 9", "Hz", estimated, formula=formula)
    formula = "min(fa, fc)" if np.isnan(building.torsion_frequency).all() else "min(fa, fc, ft)"
    report.trace(
        "f1", "lowest frequency (dynamic below 1 Hz)", lowest, "9.1", "Hz", formula=formula
    )
