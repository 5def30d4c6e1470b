"""The wind, and the shear and moment, against height."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from windlex import Result
from windlex._model import Storeys
from windlex_report._charts.calculation import BANDS
from windlex_report._charts.chart import Charts, Key, Panel, curve, lacking, numbered
from windlex_report._charts.styles import Style
from windlex_report._tables.comparison import HILL, Quantity, by_direction, profiled
from windlex_report._tables.display_units import UNITS, with_unit
from windlex_report._tables.loads import MOMENT, SHEAR
from windlex_report._tables.wording import duration

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_Curve = tuple[Key, Sequence[float], Sequence[float]]
"""With its values and their heights, in SI."""


def wind_charts(
    winds: Sequence[Result], styles: Mapping[str, Style], system: str, common: str | None = None
) -> Charts:
    """`common` is the id of a wind that the standards were made to share."""
    keys = {each.standard: Key(each.standard, styles[each.standard]) for each in winds}
    drawn = [each for each in winds if profiled([each])]
    panels = []
    notes = [f"Every response is run in the wind of {common}."] if common else []
    for quantity in sorted(profiled(winds), key=lambda each: each is HILL):
        having = [each for each in winds if getattr(each.profile, quantity.key)]
        curves = [
            (keys[each.standard], getattr(each.profile, quantity.key), each.profile.height)
            for each in having
        ]
        title = quantity.label
        if quantity.kind == "speed":
            times = _averaging_times(having, quantity.key)
            title += f", averaged over {next(iter(times))}" if len(times) == 1 else ""
            if len(times) > 1:
                title += " (averaging times differ)"
                each_time = "; ".join(f"{time} in {', '.join(ids)}" for time, ids in times.items())
                notes.append(f"{quantity.label} is averaged over {each_time}.")
        notes += lacking([each.standard for each in drawn if each not in having], quantity.label)
        panels.append(_panel(title, quantity, curves, system))
    notes += lacking([each.standard for each in winds if each not in drawn], "Wind")
    legend = [keys[each.standard] for each in drawn]
    notes = notes if panels else ["No standard gives a wind for this case."]
    return Charts("wind", "Wind against height", panels, legend, notes)


def storey_charts(
    results: Sequence[Result], styles: Mapping[str, Style], system: str, *, banded: bool
) -> Charts:
    """`banded` says that the results' storeys are not the case's own."""
    panels = []
    keys: dict[str, Key] = {}
    every = [each.storeys for each in results if each.storeys]
    for direction, own in by_direction(results).items():
        loaded = {
            each.standard: each.storeys for each in own if each.storeys and each.storeys.shear
        }
        keys |= {name: Key(name, styles[name]) for name in loaded}
        for quantity in (SHEAR, MOMENT) if loaded else ():
            # Each is at a storey's foot, and there is no load above the roof.
            curves = [
                (keys[name], (*_by_level(each, quantity.key), 0), (*each.bottom, each.top[-1]))
                for name, each in loaded.items()
            ]
            title = f"{quantity.label} along the wind"
            title += f", direction {direction}" if direction else ""
            most = max(max(_by_level(each, quantity.key), default=0) for each in every)
            panels.append(_panel(title, quantity, curves, system, most))
    notes = list(_storey_notes(results, banded)) if panels else ["No standard gives a load."]
    return Charts("storeys", "Storey shear and moment", panels, list(keys.values()), notes)


def _by_level(storeys: Storeys, key: str) -> tuple[float, ...]:
    column: tuple[float, ...] = getattr(storeys, f"level_{key}") or getattr(storeys, key)
    return column


def _storey_notes(results: Sequence[Result], banded: bool) -> Iterator[str]:
    if banded:
        yield (
            f"The case gives no storeys. These curves are the same loads summed over {BANDS} equal "
            "bands. Set building.storeys for the loads on your own floors."
        )
    else:
        yield "Values at the foot of each storey, joined by straight lines."
    raised = [r.standard for r in results if any(n.code == "level_factor" for n in r.notices)]
    if raised:
        yield (
            f"The shear and moment of {', '.join(dict.fromkeys(raised))} include each storey's "
            "level factor."
        )
    unloaded = [each.standard for each in results if not (each.storeys and each.storeys.shear)]
    yield from lacking(list(dict.fromkeys(unloaded)), "Loads")


def _averaging_times(results: Sequence[Result], key: str) -> dict[str, list[str]]:
    times = defaultdict(list)
    for result in sorted(results, key=lambda each: each.averaging.get(key, np.inf)):
        time = result.averaging.get(key)
        times[duration(time) if time else "an unstated time"].append(result.standard)
    return times


def _panel(
    title: str, quantity: Quantity, curves: Sequence[_Curve], system: str, most: float = 0
) -> Panel:
    """The axis reaches `most` at least, so that both directions can share a scale."""
    size, metres = (UNITS[system][kind][1] for kind in (quantity.kind, "length"))

    def draw(axes: "Axes") -> None:
        for key, values, heights in curves:
            order = np.argsort(heights)
            curve(axes, np.take(values, order) / size, np.take(heights, order) / metres, key)
        for line in axes.lines:  # or a marker near 0 would be cut by the axis
            line.set_clip_on(False)
            line.set_in_layout(False)
        axes.set_ylim(bottom=0)
        if quantity is not HILL:
            axes.set_xlim(0, 1.04 * max(axes.dataLim.x1, most / size) or 1)
        label = with_unit(quantity.label, quantity.kind, system)
        numbered(axes, label, with_unit("Height", "length", system))

    return Panel(title, draw)
