"""The fluctuation factor of the along-wind acceleration of GB 50009-2012. J.1.2."""

import numpy as np

from windlex import physics
from windlex.plugin import Array, Mask, Report
from windlex_china._lines import trace_lines
from windlex_china._vibration import resonance, resonance_formula

ETA_LIMIT = "The table behind the along-wind acceleration covers damping of 1 to 5 %."

# fmt: off
_DAMPINGS = (0.01, 0.02, 0.03, 0.04, 0.05)
_FLUCTUATION = {  # Table J.1.2: a row for each x1, and a column for each damping
    5:   (4.14, 2.94, 2.41, 2.10, 1.88),
    6:   (3.93, 2.79, 2.28, 1.99, 1.78),
    7:   (3.75, 2.66, 2.18, 1.90, 1.70),
    8:   (3.59, 2.55, 2.09, 1.82, 1.63),
    9:   (3.46, 2.46, 2.02, 1.75, 1.57),
    10:  (3.35, 2.38, 1.95, 1.69, 1.52),
    20:  (2.67, 1.90, 1.55, 1.35, 1.21),
    30:  (2.34, 1.66, 1.36, 1.18, 1.06),
    40:  (2.12, 1.51, 1.23, 1.07, 0.96),
    50:  (1.97, 1.40, 1.15, 1.00, 0.89),
    60:  (1.86, 1.32, 1.08, 0.94, 0.84),
    70:  (1.76, 1.25, 1.03, 0.89, 0.80),
    80:  (1.69, 1.20, 0.98, 0.85, 0.76),
    90:  (1.62, 1.15, 0.94, 0.82, 0.74),
    100: (1.56, 1.11, 0.91, 0.79, 0.71),
    120: (1.47, 1.05, 0.86, 0.74, 0.67),
    140: (1.40, 0.99, 0.81, 0.71, 0.63),
    160: (1.34, 0.95, 0.78, 0.68, 0.61),
    180: (1.29, 0.91, 0.75, 0.65, 0.58),
    200: (1.24, 0.88, 0.72, 0.63, 0.56),
    220: (1.20, 0.85, 0.70, 0.61, 0.55),
    240: (1.17, 0.83, 0.68, 0.59, 0.53),
    260: (1.14, 0.81, 0.66, 0.58, 0.52),
    280: (1.11, 0.79, 0.65, 0.56, 0.50),
    300: (1.09, 0.77, 0.63, 0.55, 0.49),
}
# fmt: on


def beyond_the_table(damping: Array) -> Mask:
    return physics.exceeds(_DAMPINGS[0], damping) | physics.exceeds(damping, _DAMPINGS[-1])


def fluctuation_factor(x_1: Array, damping: Array, report: Report) -> Array:
    """eta_a. Table J.1.2 is within 2 % of R, which therefore carries it beyond its edges."""
    rows, cells = list(_FLUCTUATION), list(_FLUCTUATION.values())
    read = physics.interpolate(cells, rows, _DAMPINGS, x_1, damping)
    edge = np.minimum(x_1, rows[-1]), np.clip(damping, _DAMPINGS[0], _DAMPINGS[-1])
    at_edge = resonance(*edge)
    eta_a = np.asarray(read * np.sqrt(resonance(x_1, damping) / at_edge))
    if report.tracing and np.isfinite(eta_a).all():
        column = [np.interp(damping, _DAMPINGS, row) for row in cells]
        source = report.between("Table J.1.2", "zeta", damping, _DAMPINGS)
        source = report.between(source, "x1", x_1, rows, column)
        if (eta_a == read).all():
            report.trace("eta_a", "fluctuation factor", eta_a, source)
            return eta_a
        own, of_edge = "Table J.1.2, extended by Windlex", resonance_formula("x1_e", "zeta_e")
        trace_lines(
            report,
            ("x1,e", "nearest row of the table", own, edge[0], "min(x1, 300)"),
            ("zeta_e", "nearest damping in it", own, edge[1], "min(max(zeta, 0.01), 0.05)"),
            ("eta_e", "fluctuation factor there", source, read, None),
            ("Re²", "square of the resonance factor there", "Eq. 8.4.4-1", at_edge, of_edge),
            ("eta_a", "fluctuation factor", own, eta_a, "eta_e * R / sqrt(Re2)"),
        )
    return eta_a
