"""The working of `physics.torsion_spectrum`, the AIJ's formula that stands for Figure H.3.4."""

import numpy as np

from windlex.plugin import Array, Report
from windlex_china._lines import trace_lines


def trace_spectrum(r: Array, speed: Array, f_t: Array, source: str, report: Report) -> None:
    """`r` is D/B and `speed` is U*."""
    excitations = {}
    if (speed < 6).all():
        k = (-1.1 * r + 0.97) / (r**2 + 0.85 * r + 3.3) + 0.17
        of_k = "(-1.1 * r + 0.97) / (r**2 + 0.85 * r + 3.3) + 0.17"
        beta = (r + 3.6) / (r**2 - 5.1 * r + 9.1) + 0.14 / r + 0.14
        of_beta = "(r + 3.6) / (r**2 - 5.1 * r + 9.1) + 0.14 / r + 0.14"
        excitations["E1"] = slow = k * speed.clip(max=4.5) ** beta
        trace_lines(
            report,
            ("K1", "coefficient up to a reduced speed of 4.5", source, k, of_k),
            ("b1", "its exponent", source, beta, of_beta),
            ("E1", "its excitation", source, slow, "K1 * min(U_star, 4.5)**b1"),
        )
    if (speed > 4.5).all():
        k = (0.077 * r - 0.16) / (r**2 - 0.96 * r + 0.42) + 0.35 / r + 0.095
        of_k = "(0.077 * r - 0.16) / (r**2 - 0.96 * r + 0.42) + 0.35 / r + 0.095"
        beta = (0.44 * r**2 - 0.0064) / (r**4 - 0.26 * r**2 + 0.1) + 0.2
        of_beta = "(0.44 * r**2 - 0.0064) / (r**4 - 0.26 * r**2 + 0.1) + 0.2"
        excitations["E2"] = fast = k * speed.clip(min=6) ** beta
        trace_lines(
            report,
            ("K2", "coefficient from a reduced speed of 6", source, k, of_k),
            ("b2", "its exponent", source, beta, of_beta),
            ("E2", "its excitation", source, fast, "K2 * max(U_star, 6)**b2"),
        )
    name, *other = excitations
    if other:
        name, between = "E", slow * (fast / slow) ** (np.log(speed / 4.5) / np.log(6 / 4.5))
        formula = "E1 * (E2 / E1)**(log(U_star / 4.5) / log(6 / 4.5))"
        report.trace(name, "excitation between the two", between, source, formula=formula)
    formula = f"0.14 / pi * {name}**2 * r * (1 + r**2)**2 / max(r, 1)**2"
    report.trace("FT", "spectrum", f_t, source, formula=formula)
