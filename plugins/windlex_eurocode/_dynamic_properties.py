"""A building's frequency and damping in EN 1991-1-4. Annex F."""

import numpy as np

from windlex import physics
from windlex.plugin import Array, Buildings, Mask, Options, Report

_STEEL_DECREMENT = 0.05  # Table F.2


def frequency_and_decrements(
    building: Buildings, drag: Array, in_the_load: Mask, options: Options, report: Report
) -> tuple[Array, Array, Array]:
    """The frequency, and the structural and aerodynamic logarithmic decrements."""
    no_frequency, no_damping = np.isnan(building.frequency), np.isnan(building.damping)
    n = np.where(no_frequency, 46 / building.height, building.frequency)
    structural = np.where(no_damping, _STEEL_DECREMENT, 2 * np.pi * building.damping)
    wanted, massless = options.chosen("aerodynamic_damping", "true"), np.isnan(building.density)
    aerodynamic = np.where(wanted & ~massless, drag / (2 * n * building.mass_per_height), 0)

    report.notice(
        "approximate_frequency",
        "building.frequency is not given: the standard's 46/h, which is meant for buildings above "
        "50 m, is used for the loads.",
        no_frequency & in_the_load,
    )
    report.notice(
        "assumed_default",
        "building.damping is not given: the loads use the standard's value for steel buildings, a "
        "logarithmic decrement of 0.05.",
        no_damping & in_the_load,
    )
    report.notice(
        "assumed_default",
        "The building's mass is not given, so no aerodynamic damping is added.",
        wanted & massless & in_the_load,
    )
    if report.tracing:
        physics.trace_building(building, report, frequency="n1")
        report.trace(
            "n1", "approximate frequency", n, "Eq. F.2", "Hz", no_frequency, formula="46 / h"
        )
        trace_structural_decrement(building, structural, report)
        formula, source = None, "none, by option aerodynamic_damping"
        if (wanted & ~massless).all():
            physics.trace_building(building, report, mass_per_height="me")
            formula, source = "cf * rho * b * vm / (2 * n1 * me)", "Eq. F.18"
        elif wanted.all():
            source = "none, since no mass is given"
        report.trace("delta_a", "aerodynamic decrement", aerodynamic, source, formula=formula)
        total, formula = structural + aerodynamic, "delta_s + delta_a"
        report.trace("delta", "logarithmic decrement", total, "Eq. F.15", formula=formula)
    return n, structural, aerodynamic


def trace_structural_decrement(building: Buildings, decrement: Array, report: Report) -> None:
    physics.trace_building(building, report, damping="xi")
    formula, source = "2 * pi * xi", "the decrement of a damping ratio"
    if np.isnan(building.damping).all():
        report.trace("delta_s", "structural decrement", decrement, "Table F.2, steel buildings")
    else:
        report.trace("delta_s", "structural decrement", decrement, source, formula=formula)
