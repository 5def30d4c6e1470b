"""The topography factor Eg. The tables of its constants were not found in any public source."""

import numpy as np

from windlex.plugin import Array, Hills, Options, Report
from windlex_aij._lines import trace_lines

_SOURCE = "A6.1.5 of 2004"


def hill_constants(options: Options) -> Array:
    return np.array([options[f"topography_c{number}"] for number in (1, 2, 3)])


def topography_factor(height: Array, hills: Hills, options: Options, report: Report) -> Array:
    c_1, c_2, c_3 = constants = hill_constants(options)
    offset = hills.distance / hills.height
    felt = (hills.slope > np.tan(np.radians(7.5))) & (offset >= -4) & (offset <= 8)
    report.notice(
        "topography_negligible",
        "The standard ignores slopes up to 7.5°, and sites over 4 heights upwind of the crest or 8 "
        "downwind.",
        ~felt,
    )
    report.withhold(
        "The plugin lacks the standard's tables for Eg, and they cover no round hill. Give the "
        "options topography_c1, topography_c2 and topography_c3, or topographic_multiplier.",
        felt & np.isnan(c_1 + c_2 + c_3),
    )
    report.outside_range(
        "The tables for Eg cover no round hill.",
        felt & ~np.isnan(c_1 + c_2 + c_3) & (hills.by_shape(hill=1, ridge=0, escarpment=0) == 1),
    )
    x = c_2 * (height / hills.height - c_3)
    if report.tracing:
        for symbol, meaning, key in (
            ("Hs", "height of the hill", "height"),
            ("Ls", "its half length upwind", "half_length"),
            ("Xs", "distance downwind of its crest", "distance"),
        ):
            report.trace(symbol, meaning, getattr(hills, key), f"site.topography.{key}", "m")
        trace_lines(
            report,
            _SOURCE,
            ("tan_theta", "slope of the hill", hills.slope, "", "Hs / (2 * Ls)"),
            ("Xs/Hs", "relative distance", offset, "", "Xs / Hs"),
        )
        if not felt.all():
            report.returns(source=f"{_SOURCE}: so gentle or distant a hill counts as flat")
        elif np.isnan(constants).any():
            report.returns(source="not known without the options topography_c1 to topography_c3")
        else:
            for n, value in enumerate(constants, 1):
                report.trace(f"C{n}", "constant of the hill", value, f"option topography_c{n}")
            words = "height on the hill's scale, at the roof"
            report.trace("xg", words, x, _SOURCE, formula="C2 * (z / Hs - C3)")
            report.returns("max((C1 - 1) * (xg + 1) * exp(-xg) + 1, 1)")
    return np.where(felt, np.fmax((c_1 - 1) * (x + 1) * np.exp(-x) + 1, 1), 1)
