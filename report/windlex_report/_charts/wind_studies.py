"""An audit, and a record of annual maxima on Gumbel paper."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from windlex import Audit, Extremes
from windlex._base import SPEED
from windlex._physics import LONGEST_PERIOD, plotted_variates, reduced_variate
from windlex_report._charts.chart import INK, Charts, Key, Panel, curve, line_style, numbered
from windlex_report._charts.styles import Style, style_at

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_RECORD = Key("Annual maxima", Style("#ffffff", "o", (), 0), has_line=False)
_FIT_PLACES = (12, 20, 1)


def audit_chart(answer: Audit) -> Charts:
    title = f"Audit of {answer.standard}"
    if not answer.points:
        reasons = [f"{part}: {why}" for part, why in answer.not_provided.items()]
        notes = [f"{answer.standard} cannot be audited.", *(reasons or [answer.error or ""])]
        return Charts("audit", title, [], notes=notes)
    terrains = dict.fromkeys(point.terrain for point in answer.points)
    keys = {name: Key(f"Terrain {name}", style_at(place)) for place, name in enumerate(terrains)}

    def draw(axes: "Axes") -> None:
        axes.axvline(1, color=INK, linewidth=0.8, linestyle="--")
        for name, key in keys.items():
            own = sorted(
                (p.height, p.ratio, p.in_range) for p in answer.points if p.terrain == name
            )
            heights, ratios, in_range = map(np.array, zip(*own, strict=True))
            look = line_style(key.style)
            hollow: dict[str, Any] = look | {"markerfacecolor": "white", "linestyle": ":"}
            axes.plot(ratios, heights, **hollow)
            axes.plot(np.where(in_range, ratios, np.nan), heights, label=key.label, **look)
        # Rounding must not fill the axis where the profiles agree.
        least, most = axes.get_xlim()
        axes.set_xlim(min(least, 0.98), max(most, 1.02))
        axes.set_ylim(bottom=0)
        numbered(axes, "Gust over mean speed, divided by 1 + g I", "Height, m")

    notes = [f"The ratio is 1 where the three profiles agree. Here g = {answer.peak_factor:.3g}."]
    if not all(point.in_range for point in answer.points):
        notes.append("Hollow points are outside the standard's range.")
    panel = Panel("The gust profile against the mean and the turbulence", draw, 3.6)
    return Charts("audit", title, [panel], list(keys.values()), notes)


def plotted_periods(answer: Extremes) -> list[float]:
    """Return periods, for smooth curves over the record and over all that was asked."""
    asked = [each.return_period for each in answer.fits[0].speeds]
    asked += [each.return_period for fit in answer.fits for each in fit.return_periods]
    ends = [
        *plotted_variates(answer.years)[[0, -1]],
        *(reduced_variate(t) for t in asked if t > 1.01),
    ]
    variates = np.linspace(min(ends), max(ends), 40)
    return [min(-1 / math.expm1(-math.exp(-each)), LONGEST_PERIOD) for each in variates]


def gumbel_chart(maxima: Sequence[float], answer: Extremes, unit: str) -> Charts:
    """`answer` is for the `plotted_periods`, and `unit` is one of speed."""
    size = SPEED.factors[unit]
    keys = [
        Key(fit.method.capitalize(), style_at(place)._replace(marker=""))
        for fit, place in zip(answer.fits, _FIT_PLACES, strict=True)
    ]

    def draw(axes: "Axes") -> None:
        for fit, key in zip(answer.fits, keys, strict=True):
            variates = [reduced_variate(each.return_period) for each in fit.speeds]
            found = np.array([(each.speed, each.lower, each.upper) for each in fit.speeds]) / size
            curve(axes, variates, found[:, 0], key)
            axes.plot(variates, found[:, 1:], linewidth=0.6, **line_style(key.style))
            axes.fill_between(variates, *found.T[1:], color=key.style.colour, alpha=0.06, lw=0)
        curve(axes, plotted_variates(len(maxima)), np.sort(maxima) / size, _RECORD)
        numbered(axes, y=f"Speed, {unit}")
        least, most = axes.get_xlim()
        steps = (1, 2, 5) if most < 8 else (1,)
        periods = [1.1, *(step * 10**power for power in range(7) for step in steps)]
        ticks = {
            reduced_variate(years): f"{years:,}" for years in periods if 1 < years <= LONGEST_PERIOD
        }
        shown = {at: label for at, label in ticks.items() if least <= at <= most}
        axes.set_xticks(list(shown), list(shown.values()))
        axes.set_xlabel("Return period, years (on Gumbel's scale)")
        axes.xaxis.grid(visible=True)

    note = (
        f"Thin lines are each fit's {100 * answer.confidence:g} % confidence bounds, for sampling "
        "error alone. The maxima are at Gringorten's plotting positions. Speeds have the record's "
        "own height, terrain and averaging time."
    )
    panel = Panel(f"Three fits to {answer.years} years", draw, 3.8)
    return Charts("extremes", "Gumbel plot", [panel], [_RECORD, *keys], [note])
