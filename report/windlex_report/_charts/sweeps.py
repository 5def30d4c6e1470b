"""A grid of variants: each quantity against one varied key, for each setting of the others."""

import math
from collections.abc import Sequence
from itertools import product
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from windlex import Batch
from windlex.plugin import Array
from windlex_report._charts.chart import (
    LETTER,
    Charts,
    Key,
    Panel,
    curve,
    lacking,
    numbered,
    wrapped,
)
from windlex_report._charts.styles import styles_of
from windlex_report._tables.comparison import ON_DIFFERENT_BASES
from windlex_report._tables.display_units import UNITS, kind_of, with_unit

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Varied(NamedTuple):
    key: str
    unit: str
    values: Sequence[float] | Sequence[str]
    """Texts are categories, which no line joins."""

    @property
    def is_numeric(self) -> bool:
        return not isinstance(self.values[0], str)

    def setting(self, place: int) -> str:
        value = self.values[place]
        return (
            f"{self.key} = {value if isinstance(value, str) else f'{value:g} {self.unit}'}".strip()
        )


def abscissa(varied: Sequence[Varied]) -> int:
    """The position of the key to plot against: one of numbers if possible, with the most values."""
    ranks = [(len(each.values) > 1, each.is_numeric, len(each.values)) for each in varied]
    return ranks.index(max(ranks))


def sweep_charts(varied: Sequence[Varied], batch: Batch, quantities: Sequence[str]) -> list[Charts]:
    """The batch has every combination, with the last key changing fastest."""
    styles, along = styles_of(each.standard for each in batch.answers), abscissa(varied)
    keys = {name: Key(name, style, varied[along].is_numeric) for name, style in styles.items()}
    others = [each for place, each in enumerate(varied) if place != along]
    rows = np.moveaxis(np.arange(batch.size).reshape([len(v.values) for v in varied]), along, -1)
    groups = []
    for quantity in quantities:
        kind = kind_of(quantity)
        found = {
            (each.direction, each.standard): values / UNITS["si"][kind][1]
            for each in batch.answers
            if np.isfinite(values := np.where(each.failed, np.nan, each.values[quantity])).any()
        }
        name = quantity.replace("_", " ").capitalize()
        most = max((float(np.nanmax(values)) for values in found.values()), default=0)
        panels = []
        for places, direction in product(
            np.ndindex(rows.shape[:-1]), dict.fromkeys(direction for direction, _ in found)
        ):
            settings = [each.setting(place) for each, place in zip(others, places, strict=True)]
            title = ", ".join([*settings, *([f"direction {direction}"] if direction else [])])
            curves = {keys[n]: v[rows[places]] for (d, n), v in found.items() if d == direction}
            panels.append(_panel(title, varied[along], curves, with_unit(name, kind, "si"), most))
        drawn = dict.fromkeys(standard for _, standard in found)
        notes = lacking([each for each in keys if each not in drawn], name)
        if quantity in ON_DIFFERENT_BASES:
            notes.append("Each standard has its own averaging time, so these are not comparable.")
        if any(np.isnan(values).any() for values in found.values()):
            notes.append("A gap is a case that failed, or for which the standard gives no value.")
        groups.append(Charts(quantity, name, panels, [keys[each] for each in drawn], notes))
    return groups


def _panel(title: str, varied: Varied, curves: dict[Key, Array], label: str, most: float) -> Panel:
    names = [] if varied.is_numeric else [wrapped(str(each), 14, 1) for each in varied.values]
    longest = max(map(len, names), default=0)
    upright = longest * len(names) > 36

    def draw(axes: "Axes") -> None:
        places = np.arange(len(names)) if names else np.array(varied.values)
        order = np.argsort(places)
        for position, (key, values) in enumerate(curves.items()):
            # Side by side within a category, so that equal values do not hide each other.
            shift = 0.6 * ((position + 0.5) / len(curves) - 0.5) if names else 0
            curve(axes, places[order] + shift, values[order], key)
        axes.set_ylim(0, 1.05 * most or 1)
        across = wrapped(f"{varied.key}, {varied.unit}" if varied.unit else varied.key, 48, 1)
        if names:
            axes.set_xticks(places, names, rotation=90 if upright else 0)
            axes.set(xlim=(-0.5, len(names) - 0.5), xlabel=across)
        else:
            axes.update_datalim([(places.min(), 0), (places.max(), 0)])
            axes.autoscale(axis="x")
        numbered(axes, None if names else across, label)

    left = 0.4 + 0.07 * max(len(f"{math.ceil(most):,}"), 4)
    return Panel(title, draw, 2.5, left, below=0.45 + upright * LETTER * longest)
