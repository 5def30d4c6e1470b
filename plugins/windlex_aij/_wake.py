"""The empirical forces of the wake on a rectangular prism, across the wind and in torsion.

Equation numbers are Kijewski and Kareem's, for 1993. Taiwan's code, 2.10, has the same for 2004.
`ratio` is depth over breadth, D/B.
"""

import numpy as np

from windlex import physics
from windlex.plugin import Array, Buildings, Report, WindField
from windlex_aij._lines import trace_lines, trace_plan, trace_roof

SLENDERNESS = "The across-wind and torsional formulas cover heights up to 6 times sqrt(B D)."
PLAN = "The across-wind and torsional formulas cover depths of 0.2 to 5 times the width."
SPEED = "The across-wind and torsional formulas cover speeds up to 10 times n sqrt(B D)."


def across_moment_coefficient(ratio: Array, source: str, report: Report) -> Array:
    """C'L. Eq. 27."""
    c_l = np.asarray(0.0082 * ratio**3 - 0.071 * ratio**2 + 0.22 * ratio)
    formula = "0.0082 * r**3 - 0.071 * r**2 + 0.22 * r"
    report.trace("C'L", "rms moment coefficient", c_l, source, formula=formula)
    return c_l


def across_spectrum(
    ratio: Array, reduced_frequency: Array, beta_1: Array, source: str, report: Report
) -> Array:
    """FL at n B / U. Eqs 29 to 33. The second peak is that of reattached flow, from D/B = 3."""

    def peak(j: int, kappa: float, beta: Array, strouhal: Array, report: Report) -> Array:
        x = reduced_frequency / strouhal
        x_squared = x**2
        weight = 4 * kappa * (1 + 0.6 * beta) * beta / np.pi
        part = weight * (x_squared / ((1 - x_squared) ** 2 + 4 * beta**2 * x_squared))
        if report.tracing:
            of_weight = f"4 * {kappa} * (1 + 0.6 * beta{j}) * beta{j} / pi"
            of_part = f"A{j} * x{j}**2 / ((1 - x{j}**2)**2 + 4 * beta{j}**2 * x{j}**2)"
            trace_lines(
                report,
                source,
                (f"x{j}", "frequency over that of shedding", x, "", f"fL * B / UH / ns{j}_B_U"),
                (f"A{j}", "weight of that peak", weight, "", of_weight),
                (f"FL{j}", "its part of the spectrum", part, "", of_part),
            )
        return part

    strouhal_1 = 0.12 / (1 + 0.38 * ratio**2) ** 0.89
    formula = "0.12 / (1 + 0.38 * r**2)**0.89"
    report.trace("ns1 B/U", "first shedding frequency", strouhal_1, source, formula=formula)
    first = peak(1, 0.85, beta_1, strouhal_1, report)

    deep = ~physics.exceeds(3, ratio)
    of_deep = report.only(deep) if report.tracing else report
    strouhal_2 = 0.56 / ratio**0.85
    beta_2 = 0.28 * ratio**-0.34
    trace_lines(
        of_deep,
        source,
        ("ns2 B/U", "second shedding frequency", strouhal_2, "", "0.56 / r**0.85"),
        ("beta2", "its bandwidth", beta_2, "", "0.28 / r**0.34"),
    )
    f_l = first + np.where(deep, peak(2, 0.02, beta_2, strouhal_2, of_deep), 0)
    if report.tracing:
        report.trace("FL", "spectrum", f_l, source, formula="FL1 + FL2" if deep.all() else "FL1")
    return f_l


def reduced_speed(
    building: Buildings, axis: str, wind: WindField, source: str, report: Report
) -> Array:
    """U* on the axis L or T, with the limits and the first lines of the working that both share.

    Beyond the plans and speeds that were tested, the fitted curves soon lose all meaning.
    """
    key = "across_frequency" if axis == "L" else "torsion_frequency"
    frequency: Array = getattr(building, key)
    side = np.sqrt(building.width * building.depth)
    ratio = building.depth / building.width
    reduced = wind.mean_speed(building.height) / (frequency * side)
    odd_plan = physics.exceeds(0.2, ratio) | physics.exceeds(ratio, 5)
    for limit, rows in ((PLAN, odd_plan), (SPEED, physics.exceeds(reduced, 10))):
        report.outside_range(limit, rows)
        report.withhold(limit, rows)
    report.outside_range(SLENDERNESS, physics.exceeds(building.height / side, 6))
    if report.tracing:
        trace_plan(building, report)
        physics.trace_building(building, report, **{key: f"f{axis}"}, damping="zeta")
        trace_roof(building, wind, source, report)
        formula = f"UH / (f{axis} * sqrt(B * D))"
        report.trace("U*", "reduced speed", reduced, source, formula=formula)
    return reduced
