"""The site of a case: its ground, its hill and its neighbours."""

from functools import partial
from itertools import pairwise
from typing import Annotated, Literal, Self, TypeAlias

from pydantic import BeforeValidator, field_validator, model_validator

from windlex._base import units
from windlex._model.fields import (
    GeneralTerrain,
    Latitude,
    Roughness,
    Size,
    Table,
    listed,
    one_of,
    whole_number,
    within,
)
from windlex._physics.terrains import ROUGHNESS_LENGTH

ShapeName: TypeAlias = Literal["hill", "ridge", "escarpment"]

_MOST_CHANGES = 8
_HalfLength = Annotated[float, within(units.LENGTH, 0.1, 50_000)]


class Topography(Table):
    """One isolated feature, with the wind blowing up its slope."""

    shape: Annotated[ShapeName, one_of("shape", ShapeName)]
    height: Annotated[float, within(units.LENGTH, 0.1, 5000)]
    """Of the crest above the ground upwind, in m."""
    half_length: _HalfLength
    """From the crest upwind to where the ground is at half the height, in m."""
    distance: Annotated[float, within(units.LENGTH, -500_000, 500_000)] | None = None
    """Of the site from the crest, negative upwind, in m. Left out: 0."""
    downwind_half_length: _HalfLength | None = None
    """The same on the lee side of a hill or ridge, in m. Left out: `half_length`."""

    @model_validator(mode="after")
    def _no_lee_slope(self) -> Self:
        if self.shape == "escarpment" and self.downwind_half_length is not None:
            raise ValueError("an escarpment has no lee slope, and so no downwind_half_length")
        return self


class _Ground(Table):
    terrain: GeneralTerrain | None = None
    roughness_length: Roughness | None = None
    """m. Instead of `terrain`."""

    @model_validator(mode="after")
    def _one_terrain(self) -> Self:
        if self.terrain is None and self.roughness_length is None:
            raise ValueError(f"give terrain ({', '.join(ROUGHNESS_LENGTH)}) or roughness_length")
        self._at_most_one("terrain", "roughness_length")
        return self


class Fetch(_Ground):
    """Other ground, which begins at a distance upwind and reaches to the next change."""

    distance: Annotated[float, within(units.LENGTH, 1, 1_000_000)]
    """From the site to the change, in m."""


class Shielding(Table):
    """The buildings upwind."""

    height: Size
    """Their mean height, in m."""
    width: Size
    """Their mean width across the wind, in m."""
    count: Annotated[int, whole_number(0, 10_000)] | None = None
    """Of those at least as tall as the building, in a 45° sector of 20 times its height."""
    distance: Annotated[float, within(units.LENGTH, 0, 50_000)] | None = None
    """The clear gap to the nearest, in m."""

    @model_validator(mode="after")
    def _placed(self) -> Self:
        if self.count is None and self.distance is None:
            raise ValueError("give count, for shielding, or distance, for interference, or both")
        return self


class Site(_Ground):
    """The ground at the building and upwind of it."""

    air_density: Annotated[float, within(units.DENSITY, 0.5, 2)] | None = None
    """kg/m³. Left out: each standard's own."""
    latitude: Latitude | None = None
    """In degrees, for Deaves and Harris's model. Left out: 43."""
    displacement_height: Annotated[float, within(units.LENGTH, 0, 200)] | None = None
    """How far dense buildings or trees lift the wind profile, in m."""
    topography: Topography | None = None
    fetch: Annotated[tuple[Fetch, ...], BeforeValidator(partial(listed, most=_MOST_CHANGES))] = ()
    """Changes of terrain upwind, nearest first. Empty: the site's terrain has no end."""
    shielding: Shielding | None = None

    @field_validator("fetch")
    @classmethod
    def _nearest_first(cls, fetch: tuple[Fetch, ...]) -> tuple[Fetch, ...]:
        if any(near.distance >= far.distance for near, far in pairwise(fetch)):
            raise ValueError(
                "the distances must rise: each is measured from the site to where that terrain "
                "begins, and is not the length of the stretch"
            )
        return fetch
