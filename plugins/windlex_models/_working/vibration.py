"""What the integrals of the spectral model take and give."""

import numpy as np

from windlex import physics
from windlex.plugin import Array, Buildings, Options, Report, WindField

SOURCE = "random vibration theory"
_PEAKS = "Davenport's peak factor"
_INTEGRATED = "von Kármán's spectrum and Davenport's coherence, numerically over face and frequency"


def trace_inputs(drag: Array, building: Buildings, options: Options, report: Report) -> None:
    physics.trace_building(
        building, report, width="B", frequency="n", damping="zeta", mode_exponent="k"
    )
    source = "building.drag_coefficient" if building.drag_given.all() else "the model's default"
    report.trace("C_D", "drag coefficient", drag, source)
    for symbol, way in (("C_z", "vertical"), ("C_y", "lateral")):
        name = f"{way}_decay"
        report.trace(symbol, f"{way} decay of the coherence", options[name], f"option {name}")


def trace_integrals(
    deviations: tuple[Array, Array, Array], building: Buildings, wind: WindField, report: Report
) -> None:
    """They are over two points of the face and over frequency, which no table of terms can show."""
    for quantity in ("mean_speed", "turbulence_intensity", "length_scale"):
        wind.trace(quantity, building.height, "h", report)
    motions = {"displacement": "N", "velocity": "N/s", "acceleration": "N/s²"}
    for n, ((motion, unit), value) in enumerate(zip(motions.items(), deviations, strict=True)):
        report.trace(f"s_{n}", f"rms {motion} times modal stiffness", value, _INTEGRATED, unit)


def trace_peak_factor(symbol: str, name: str, rate: Array, factor: Array, report: Report) -> None:
    """`name` is that of the rate's line."""
    cycles, formula = np.maximum(3600 * rate, np.e), f"max(3600 * {name}, exp(1))"
    report.trace(f"N_{name}", f"cycles in an hour at {name}", cycles, _PEAKS, formula=formula)
    formula = f"sqrt(2 * log(N_{name})) + 0.577 / sqrt(2 * log(N_{name}))"
    report.trace(symbol, "peak factor", factor, _PEAKS, formula=formula)
