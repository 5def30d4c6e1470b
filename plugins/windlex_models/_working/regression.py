"""The fit of Soboyejo's a and b to a given profile."""

import numpy as np

from windlex.plugin import Array, Report

SOURCE = "Soboyejo, Eq. 3"
_HEIGHTS, _SPEEDS = "option profile_heights", "option profile_speeds"
_MOST_POINTS = 12
"""More are not listed one by one."""


def trace_sums(
    heights: Array, speeds: Array, gradient: Array, is_tied: bool, report: Report
) -> None:
    """Of the regression of Y, which is h / y, on h. A tied gradient speed needs C and H_G."""
    trace, count, top = report.trace, len(heights), np.lexsort((speeds, heights))[-1] + 1
    listed = range(1, count + 1) if count <= _MOST_POINTS else range(0)
    trace("N", "number of points", count, _HEIGHTS)
    for n in listed or [top] * is_tied:
        trace(f"h_{n}", f"height of point {n}", heights[n - 1], _HEIGHTS, "m")
        trace(f"U_{n}", "its speed", speeds[n - 1], _SPEEDS, "m/s")
    source, formula = "option profile_gradient_speed", None
    if is_tied:
        source, formula = "Soboyejo, Eq. 1", f"U_{top} / min(h_{top} / H_G, 1)**C"
    trace("U_G", "gradient speed of the given profile", gradient, source, "m/s", formula=formula)
    ratios = heights / speeds * gradient
    for n in listed:
        meaning, formula = f"height over share of U_G at point {n}", f"h_{n} * U_G / U_{n}"
        trace(f"Y_{n}", meaning, ratios[n - 1], SOURCE, "m", formula=formula)
    for symbol, words, values, unit, term in (
        ("S_h", "the heights", heights, "m", "h_#"),
        ("S_Y", "Y, each height times U_G over its speed", ratios, "m", "Y_#"),
        ("S_hh", "the squares of the heights", heights**2, "m²", "h_#**2"),
        ("S_hY", "the products of height and Y", heights * ratios, "m²", "h_# * Y_#"),
        ("S_YY", "the squares of Y", ratios**2, "m²", "Y_#**2"),
    ):
        formula = " + ".join(term.replace("#", str(n)) for n in listed) or None
        source = SOURCE if listed else "options profile_heights and profile_speeds"
        trace(symbol, f"sum of {words}", values.sum(), source, unit, formula=formula)
