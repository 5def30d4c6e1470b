"""Any number of cases as columns. A key that a case leaves out is NaN."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from windlex._base.arrays import Array, Mask, compact, for_each, read_only, stretched, uniform
from windlex._base.grouping import Positions
from windlex._contract.description import StandardInfo
from windlex._contract.inputs import Buildings
from windlex._contract.sites import Change, Hills, Neighbours, Sites
from windlex._engine.cases.case_row import STORMS, Row, case_row
from windlex._engine.cases.given_speed import GivenSpeed
from windlex._engine.cases.options import default_number
from windlex._model.case import Case
from windlex._model.results import Notice
from windlex._physics.boundary_layer import coriolis_parameter
from windlex._physics.measurement import REFERENCE_HEIGHT, REFERENCE_ROUGHNESS, Measurement

TURNED = Notice(
    code="building_turned",
    message="For direction y the building's width and depth, and its two sway frequencies, change "
    "places. The wind, the site, any drag coefficient and the options stay as they are for x.",
)

_Default: TypeAlias = Array | float | None
"""For the cases that leave a key out. None leaves them NaN."""


@dataclass(frozen=True)
class CaseTable:
    size: int
    columns: Mapping[str, Array]
    """By the keys of `case_row`. A list has the shape (m, n), and NaN after each case's own end."""
    speed_notices: Mapping[Notice, Mask] = field(default_factory=dict)
    is_turned: bool = False
    at_each_height: bool = False

    @classmethod
    def of(cls, cases: Sequence[Case], standards: Mapping[str, StandardInfo]) -> Self:
        """Raises `CaseError` if an option is not valid for its standard."""
        return cls.of_rows([case_row(case, standards) for case in cases])

    @classmethod
    def of_rows(cls, rows: Sequence[tuple[Row, Sequence[Notice]]]) -> Self:
        keys = {key for row, _ in rows for key, cell in row.items() if cell is not None}
        columns = {key: _stacked([row.get(key) for row, _ in rows]) for key in keys}
        notices = {
            notice: np.array([notice in own for _, own in rows])
            for notice in dict.fromkeys(notice for _, own in rows for notice in own)
        }
        return cls(len(rows), columns, notices)

    def rows(self, start: int, stop: int) -> "CaseTable":
        return self._selected(slice(start, stop), min(stop, self.size) - start)

    def in_order(self, order: Positions) -> "CaseTable":
        return self._selected(order, len(order))

    def _selected(self, rows: slice | Positions, size: int) -> "CaseTable":
        def of(column: Array) -> Array:
            return column[..., :size] if column.strides[-1] == 0 else column[..., rows]

        return CaseTable(
            size,
            {key: of(column) for key, column in self.columns.items()},
            {notice: mask[rows] for notice, mask in self.speed_notices.items()},
        )

    def column(self, key: str, default: _Default = None) -> Array:
        if key not in self.columns and not isinstance(default, np.ndarray):
            return uniform(default, self.size)
        return stretched(self.compact(key, default), (self.size,))

    def compact(self, key: str, default: _Default = None) -> Array:
        """The column, with only one element if all the cases share it."""
        if (given := self.columns.get(key)) is None:
            return compact(default) if isinstance(default, np.ndarray) else uniform(default, 1)
        given = compact(given)
        if default is None or not (lacking := np.isnan(given)).any():
            return given
        return np.where(lacking, compact(np.asarray(default)), given)

    def series(self, key: str) -> Array:
        if (given := self.columns.get(key)) is None:
            return stretched(np.array(np.nan), (0, self.size))
        return read_only(given.reshape(-1, self.size))

    def lacks(self, key: str) -> Mask:
        given = self.columns.get(key)
        return for_each(given is None or np.isnan(compact(given)), self.size)

    def storm_is(self, storm: str) -> Mask:
        return for_each(self.compact("wind.storm", 0) == STORMS.index(storm), self.size)

    def options(self, standard: StandardInfo) -> dict[str, Array]:
        return {
            name: self.series(f"options.{standard.id}.{name}")
            if option.is_list
            else self.column(f"options.{standard.id}.{name}", default_number(option))
            for name, option in standard.options.items()
        }

    @cached_property
    def measurement(self) -> Measurement:
        return Measurement(
            averaging=self.compact("wind.averaging"),
            distance_constant=self.compact("wind.distance_constant"),
            height=self.compact("wind.height", REFERENCE_HEIGHT),
            roughness=self.compact("wind.terrain", REFERENCE_ROUGHNESS),
            coriolis=coriolis_parameter(self.compact("site.latitude")),
            spectral=self.compact("wind.conversion") == 1,
        )

    @cached_property
    def speed(self) -> GivenSpeed:
        return GivenSpeed(self.column("wind.speed"), self.measurement, ~self.storm_is("synoptic"))

    @cached_property
    def buildings(self) -> Buildings:
        columns: dict[str, Any] = {
            name: stretched(each, (self.size,))
            for name, each in vars(self.compact_buildings).items()
            if isinstance(each, np.ndarray)
        }
        return replace(self.compact_buildings, **columns)

    @cached_property
    def compact_buildings(self) -> Buildings:
        def column(name: str, default: _Default = None) -> Array:
            return self.compact(f"building.{name}", default)

        width, depth, frequency = column("width"), column("depth"), column("frequency")
        return Buildings(
            height=column("height"),
            width=width,
            depth=depth,
            mass_per_height=column("mass_per_height", column("density") * width * depth),
            frequency=frequency,
            across_frequency=column("across_frequency", frequency),
            torsion_frequency=column("torsion_frequency"),
            damping=column("damping"),
            mode_exponent=column("mode_exponent", 1.0),
            drag_coefficient=column("drag_coefficient"),
            mode_given=~self.lacks("building.mode_exponent"),
            turned=self.is_turned,
            at_each_height=self.at_each_height,
            _lacks_density=self.lacks("building.density"),
            _lacks_across_frequency=self.lacks("building.across_frequency"),
        )

    @cached_property
    def storey_count(self) -> NDArray[np.intp]:
        rises = self.series("building.storey_heights")
        count = np.isfinite(compact(rises)).sum(axis=0) if len(rises) else np.zeros(1, np.intp)
        return stretched(count, (self.size,))

    @cached_property
    def storey_levels(self) -> Array:
        """From the ground to the roof, where a case with fewer storeys then stays.

        The storey heights are stretched to the building's height, which takes up their rounding.
        """
        rises = np.nancumsum(self.series("building.storey_heights"), axis=0)
        shares = np.where(self.storey_count > 0, rises / np.maximum(rises[-1:], 1e-9), 1)
        return read_only(np.concatenate([np.zeros((1, self.size)), shares * self.buildings.height]))

    @cached_property
    def turned(self) -> "CaseTable":
        """The same buildings with the wind on the other face."""
        buildings = self.buildings
        swapped = {
            "building.width": buildings.depth,
            "building.depth": buildings.width,
            "building.frequency": buildings.across_frequency,
            "building.across_frequency": np.where(
                self.lacks("building.across_frequency"), np.nan, buildings.frequency
            ),
        }
        return replace(self, columns={**self.columns, **swapped}, is_turned=not self.is_turned)

    def sites(self, fetch: tuple[Change, ...], allows_for: Container[str]) -> Sites:
        """As one standard sees them: with `fetch` in its categories, and only its storms."""

        def hill(name: str, default: _Default = None) -> Array:
            return self.column(f"site.topography.{name}", default)

        def storm(name: str) -> Mask:
            return self.storm_is(name) if name in allows_for else for_each(False, self.size)

        return Sites(
            topography=Hills(
                hill("height"),
                hill("half_length"),
                hill("downwind_half_length", hill("half_length")),
                hill("distance", 0 * self.compact("site.topography.height")),
                hill("shape"),
            ),
            shielding=self.neighbours,
            fetch=fetch,
            displacement_height=self.column("site.displacement_height", 0.0),
            coriolis=stretched(self.measurement.coriolis, (self.size,)),
            building=self.buildings,
            return_period=self.column("wind.return_period"),
            cyclone=read_only(storm("cyclone")),
            downburst=read_only(storm("downburst")),
        )

    @cached_property
    def neighbours(self) -> Neighbours:
        keys = ("count", "height", "width", "distance")
        return Neighbours(*(self.column(f"site.shielding.{key}") for key in keys))


def _stacked(cells: Sequence[float | tuple[float | None, ...] | None]) -> Array:
    if tuple not in map(type, cells):
        return np.array(cells, dtype=float)
    lists = [cell if isinstance(cell, tuple) else () for cell in cells]
    column = np.full((max(map(len, lists)), len(cells)), np.nan)
    for position, items in enumerate(lists):
        column[: len(items), position] = np.array(items, dtype=float)
    return column
