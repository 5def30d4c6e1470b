"""The combinations of the horizontal loads, A6.8 of 2004, as Korea's KDS 41 12 00 has them."""

import numpy as np

from windlex import physics
from windlex.plugin import Array, Buildings, LoadCase, Report, WindField
from windlex_aij._lines import trace_lines, trace_plan

# KDS 41 12 00, Table 5.13-2, by D/B and by f1 B / UH. Its blank cells are interpolated.
# fmt: off
_REDUCED_FREQUENCIES = (0.1,  0.2,  0.3,    0.6)
_KAPPA = {
    0.5:               (0.55, 0.65, 0.6875, 0.80),
    1.0:               (0.55, 0.55, 0.55,   0.65),
    2.0:               (0.55, 0.55, 0.55,   0.55),
}
# fmt: on
_WELL_APART = 1.4
_SOURCE = "A6.8 of 2004"


def load_cases(
    building: Buildings, wind: WindField, gust_factor: Array, correlation: Array, report: Report
) -> list[LoadCase]:
    """`correlation` is the case's rho_LT, or NaN."""
    slenderness = building.height / np.sqrt(building.width * building.depth)
    squat = physics.exceeds(3, slenderness)
    gamma = np.maximum(0.35 * building.depth / building.width, 0.2)
    d = 0.4 + 0.6 / gust_factor
    if report.tracing:
        trace_plan(building, report)
        words = "slenderness: from 3 there are three load cases"
        trace_lines(
            report,
            _SOURCE,
            ("h*", words, slenderness, "", "h / sqrt(B * D)"),
            ("gamma", "share across the wind", gamma, "", "max(0.35 * r, 0.2)")
            if squat.all()
            else ("cD", "share of the along-wind load", d, "", "0.4 + 0.6 / GD"),
        )
    kappa = _companion_share(building, wind, correlation, report.only(~squat))
    leading: dict[str, tuple[Array | float, ...]] = {
        "along": (1, 0.4, 0.4),
        "across": (d, 1, kappa),
        "torsion": (d, kappa, 1),
    }
    return [
        LoadCase(
            name="squat",
            description="The along-wind load, with a share of it across the wind",
            where=squat,
            along=1,
            sideways=gamma,
        ),
        *(
            LoadCase(
                name=name,
                description=f"All three directions, with {name} at its peak",
                where=~squat,
                along=along,
                across=across,
                torsion=torsion,
            )
            for name, (along, across, torsion) in leading.items()
        ),
    ]


def _companion_share(
    building: Buildings, wind: WindField, correlation: Array, report: Report
) -> Array:
    """Of the torque at the peak of the across-wind load, and the reverse.

    Two modes of one frequency resonate together, and Korea's table takes no account of that. So the
    share rises from the table's to 1, the most that it can be, as the frequencies draw together.
    """
    frequencies = building.across_frequency, building.torsion_frequency
    lower, higher = np.minimum(*frequencies), np.maximum(*frequencies)
    ratio = building.depth / building.width
    reduced = lower * building.width / wind.mean_speed(building.height)
    tabled = physics.interpolate(
        list(_KAPPA.values()), list(_KAPPA), _REDUCED_FREQUENCIES, ratio, reduced
    )
    closeness = np.interp(higher / lower, (1, _WELL_APART), (1, 0))
    given = ~np.isnan(correlation)
    kappa = np.where(given, np.sqrt(2 + 2 * correlation) - 1, tabled + closeness * (1 - tabled))

    close = physics.exceeds(_WELL_APART, higher / lower)
    by_table = ~given & ~np.isnan(kappa)
    report.cite("companion_share", where=by_table & close)
    of_given = report.cite("correlation", given)
    table = report.cite("companion_share", by_table & ~close)
    of_close = report.cite("close_frequencies", by_table & close)
    words = "share of the other load"
    if report.tracing and given.all():
        report.trace("rho_LT", "correlation of the two loads", correlation, "option correlation")
        report.trace("kappa", words, kappa, of_given, formula="sqrt(2 + 2 * rho_LT) - 1")
    elif report.tracing and by_table.all():
        physics.trace_building(building, report, across_frequency="fL", torsion_frequency="fT")
        wind.trace("mean_speed", building.height, "h", report, symbol="UH")
        formula = "min(fL, fT) * B / UH"
        report.trace("f1*", "the lower reduced frequency", reduced, table, formula=formula)
        row = [np.interp(ratio, list(_KAPPA), each) for each in zip(*_KAPPA.values(), strict=True)]
        table = report.between(table, "D/B", ratio, list(_KAPPA))
        table = report.between(table, "f1*", reduced, _REDUCED_FREQUENCIES, row)
        report.trace("kappa", words, kappa, table, where=~close)
        report.trace("kappa_0", "share for frequencies well apart", tabled, table, where=close)
        of_closeness = f"({_WELL_APART} - max(fL, fT) / min(fL, fT)) / ({_WELL_APART} - 1)"
        trace_lines(
            report.only(close),
            of_close,
            ("s", "closeness of the two frequencies", closeness, "", of_closeness),
            ("kappa", words, kappa, "", "kappa_0 + s * (1 - kappa_0)"),
        )
    return kappa
