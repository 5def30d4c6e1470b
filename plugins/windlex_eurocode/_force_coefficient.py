"""The force coefficient of a rectangular prism with sharp corners. EN 1991-1-4, 7.6 and 7.13."""

import numpy as np

from windlex import physics
from windlex.plugin import Array, Buildings, Report

# Both charts have a logarithmic axis. The readings are those of the program XC.
# fmt: off
_SECTION = (  # Figure 7.23
    (0.2, 0.6,  0.7, 1,   2,    5,   10),   # depth / width
    (2.0, 2.35, 2.4, 2.1, 1.65, 1.0, 0.9),  # cf,0
)
_LENGTH = (  # Table 7.16
    (15, 50),   # height
    (2,  1.4),  # slenderness over height / width
)
_END_EFFECT = (  # Figure 7.36, for a solid section
    (1,     10,    70),     # slenderness
    (0.600, 0.698, 0.918),  # psi
)
# fmt: on


def rectangular_force_coefficient(building: Buildings, report: Report) -> Array:
    h, b = building.height, building.width
    plan, multiple = building.depth / b, np.interp(h, *_LENGTH)
    section = np.interp(np.log(plan), np.log(_SECTION[0]), _SECTION[1])
    slenderness = np.minimum(multiple * h / b, 70)
    end_effect = np.interp(np.log(slenderness), np.log(_END_EFFECT[0]), _END_EFFECT[1])

    report.cite("force_coefficient")
    if report.tracing:
        trace, table = report.trace, "EN 1991-1-4, Table 7.16"
        trace_plan(building, report)
        source = report.between(
            "EN 1991-1-4, Figure 7.23, linear in log d/b", "d/b", plan, *_SECTION
        )
        trace("cf,0", "coefficient of the section", section, source)
        source = report.between(table, "h", h, *_LENGTH)
        trace("k_lambda", "effective over true slenderness", multiple, source)
        trace(
            "lambda",
            "effective slenderness",
            slenderness,
            table,
            formula="min(k_lambda * h / b, 70)",
        )
        chart = "EN 1991-1-4, Figure 7.36, linear in log lambda"
        source = report.between(chart, "lambda", slenderness, *_END_EFFECT)
        trace("psi_lambda", "end-effect factor", end_effect, source)
    return section * end_effect


def trace_plan(building: Buildings, report: Report) -> None:
    physics.trace_building(building, report, width="b", depth="d")
    plan = building.depth / building.width
    report.trace("d/b", "depth over width", plan, "the plan", formula="d / b")
