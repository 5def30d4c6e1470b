"""The building's own numbers in the working, under a standard's symbols."""

from windlex._contract.hook_report import Report
from windlex._contract.inputs import Buildings

_LINES = {
    "height": ("height", "m"),
    "width": ("width across the wind", "m"),
    "depth": ("depth along the wind", "m"),
    "mass_per_height": ("mass per height", "kg/m"),
    "density": ("mass over enclosed volume", "kg/m³"),
    "frequency": ("frequency along the wind", "Hz"),
    "across_frequency": ("frequency across the wind", "Hz"),
    "torsion_frequency": ("frequency in torsion", "Hz"),
    "damping": ("damping, as a fraction of critical", ""),
    "mode_exponent": ("exponent of the mode shape", ""),
    "drag_coefficient": ("drag coefficient of the case", ""),
}
ESTIMATES = {"frequency": "frequency, estimated", "damping": "damping, assumed"}
"""The meanings of the lines that stand in for what a case leaves out."""
_OTHER_FACE = {"width": "depth", "frequency": "across_frequency"}
_OTHER_FACE |= {turned: own for own, turned in _OTHER_FACE.items()}


def trace_building(building: Buildings, report: Report, **symbols: str) -> None:
    """As in ``trace_building(building, report, width="B", frequency="n1")``.

    Each keyword is an attribute of `building`. One that the case leaves out gets no line.
    """
    if not report.tracing:
        return
    for name, symbol in symbols.items():
        meaning, unit = _LINES[name]
        key = _OTHER_FACE.get(name, name) if building.turned else name
        source = f"building.{key}"
        if name == "mass_per_height":
            source = "building.mass_per_height, or building.density times the plan's area"
        elif name == "density":
            source = "building.density, or building.mass_per_height over the plan's area"
        lines = report._journal.working.steps
        estimate = next((s.symbol for s in lines if s.meaning == ESTIMATES.get(name)), None)
        if estimate != symbol:
            source = "as estimated above" if estimate else source
            report.trace(symbol, meaning, getattr(building, name), source, unit, formula=estimate)
