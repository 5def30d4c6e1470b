"""The speed-up over a hill in the 2020 code. Article 4.1.7.4."""

import numpy as np

from windlex import physics
from windlex.plugin import Array, Hills, Report


def multiplier(hills: Hills, height: Array, report: Report) -> Array:
    """1 + ΔS. 4.1.7.4(2), and Table 4.1.7.4."""
    steep = physics.exceeds(hills.slope, 0.1)
    length = np.maximum(hills.half_length, 2 * hills.height)
    gain = hills.by_shape(hill=1.6, ridge=2.2, escarpment=1.3)
    # The shared formula would trace the symbols of ASCE 7.
    silent = report.only(np.zeros_like(steep))
    speed_up = steep * physics.exponential_speed_up(hills, height, 2 * gain, silent)

    report.notice("topography_negligible", "The code ignores slopes up to 0.1.", ~steep)
    report.notice(
        "steep_slope",
        "The slope exceeds 0.25, so the half length is taken as twice the feature's height.",
        length > hills.half_length,
    )
    if report.tracing and steep.all():
        _trace_speed_up(hills, length, gain, speed_up, report)
    report.returns(source="4.1.7.4: no speed-up on a slope of 0.1 or less", where=~steep)
    return 1 + speed_up


def _trace_speed_up(
    hills: Hills, length: Array, gain: Array, speed_up: Array, report: Report
) -> None:
    trace, clause, table = report.trace, "4.1.7.4(2)", "Table 4.1.7.4, for this shape"
    trace("Hh", "height of the hill", hills.height, "site.topography.height", "m")
    trace("L_half", "its half length", hills.half_length, "site.topography.half_length", "m")
    words = "distance downwind of its crest"
    trace("x_hill", words, hills.distance, "site.topography.distance", "m")
    trace("Lh", "effective half length", length, clause, "m", formula="max(L_half, 2 * Hh)")
    words, formula = "speed-up on the ground at the crest", f"{gain.item():g} * Hh / Lh"
    trace("dSmax", words, gain * hills.height / length, table, formula=formula)
    reach = np.where(hills.is_escarpment & (hills.distance > 0), 4, 1.5)
    trace("k", "reach over half length", reach, table)
    decay = hills.by_shape(hill=4, ridge=3, escarpment=2.5)
    trace("alpha_hill", "rate of decay with height", decay, table)
    formula = "dSmax * max(1 - abs(x_hill) / (k * Lh), 0) * exp(-alpha_hill * z / Lh)"
    trace("dS", "speed-up at the roof", speed_up, clause, formula=formula)
    report.returns("1 + dS")
