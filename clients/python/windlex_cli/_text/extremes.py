"""The fits of a record of annual maxima as text for people."""

import math
from collections.abc import Callable, Sequence

from windlex import Extremes
from windlex._base import SPEED
from windlex._physics import LONGEST_PERIOD
from windlex_cli._text.layout import paragraph, table
from windlex_report._tables import figure

_CAPPED = f">1e{math.log10(LONGEST_PERIOD):.0f}"


def extremes(answer: Extremes, unit: str, width: int) -> str:
    """The three fits side by side, with speeds in `unit`. The caller prints the notices."""
    size = SPEED.factors[unit]
    fits = answer.fits

    def speed(value: float) -> str:
        return f"{value / size:.1f}"

    rows = [["", *(fit.method.capitalize() for fit in fits)]]
    if fits[0].speeds:
        rows.append([f"Speed, {unit}"])
    for speeds in zip(*(fit.speeds for fit in fits), strict=True):
        estimates = [(each.speed, each.lower, each.upper) for each in speeds]
        rows.append(_row(f"{speeds[0].return_period:,.10g} years", estimates, speed))
    if fits[0].return_periods:
        rows.append(["Return period, years"])
    for periods in zip(*(fit.return_periods for fit in fits), strict=True):
        estimates = [(each.return_period, each.lower, each.upper) for each in periods]
        rows.append(_row(f"{periods[0].speed / size:.4g} {unit}", estimates, _period))
    rows += [
        ["Distribution"],
        [f"  Mode, {unit}", *(figure(fit.mode / size) for fit in fits)],
        [f"  Scale, {unit}", *(figure(fit.scale / size) for fit in fits)],
        ["  ln alpha", *(figure(fit.log_alpha) for fit in fits)],
        [f"  beta, per {unit}", *(figure(fit.beta * size) for fit in fits)],
    ]
    summary = (
        f"Gumbel fits to {answer.years} annual maxima: mean {speed(answer.mean)}, standard "
        f"deviation {speed(answer.standard_deviation)}, largest {speed(answer.largest)} {unit}."
    )
    note = (
        f"In brackets are {100 * answer.confidence:g} % confidence bounds, for sampling error "
        "alone. Speeds have the record's own height, terrain and averaging time."
    )
    return "\n\n".join((paragraph(summary, width), table(rows, width), paragraph(note, width)))


def _row(
    label: str, estimates: Sequence[tuple[float, float, float]], show: Callable[[float], str]
) -> list[str]:
    cells = []
    for value, lower, upper in (map(show, estimate) for estimate in estimates):
        cells.append(value if lower == upper == _CAPPED else f"{value} ({lower}-{upper})")
    return [f"  {label}", *cells]


def _period(years: float) -> str:
    if years >= LONGEST_PERIOD:
        return _CAPPED
    return figure(float(f"{years:.3g}"), 3)
