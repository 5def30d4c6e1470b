"""One case as numbers by dotted key. A choice is its position, and wind.terrain a roughness."""

from collections.abc import Mapping
from typing import TypeAlias, get_args

from windlex._base.errors import refusal
from windlex._base.units import MILE
from windlex._contract.description import StandardInfo
from windlex._contract.sites import SHAPES
from windlex._engine.cases.options import checked_options
from windlex._model.case import Case
from windlex._model.fields import SPEED_RANGE
from windlex._model.maxima_doubts import record_notices
from windlex._model.results import Notice
from windlex._model.site import Site
from windlex._model.wind import FASTEST_MILE, Basis, StormName, Wind
from windlex._physics.gumbel import design_speed
from windlex._physics.gust_filters import DINES_DURATION
from windlex._physics.terrains import ROUGHNESS_LENGTH, TerrainName

Row: TypeAlias = dict[str, float | tuple[float | None, ...] | None]

STORMS: tuple[str, ...] = get_args(StormName)


def case_row(case: Case, standards: Mapping[str, StandardInfo]) -> tuple[Row, list[Notice]]:
    """The row, and what must be said of how its speed was found."""
    row, notices = wind_row(case.wind)
    row |= _site_row(case.site)
    if case.building:
        row |= {f"building.{key}": value for key, value in vars(case.building).items()}
        count = case.building.storeys or 0
        row["building.storey_heights"] = case.building.storey_heights or (1.0,) * count
    for standard, options in checked_options(case, standards).items():
        row |= {f"options.{standard}.{name}": value for name, value in options.items()}
    return row, notices


def wind_row(wind: Wind) -> tuple[Row, list[Notice]]:
    speed, notices = (wind.speed, []) if wind.speed else _fitted_speed(wind)
    row = basis_row(wind, speed) | {
        "wind.speed": speed,
        "wind.return_period": wind.return_period,
        "wind.conversion": wind.conversion == "spectral",
        "wind.storm": STORMS.index(wind.storm or "synoptic"),
    }
    return row, notices + anemometer_notices(wind.anemometer)


def basis_row(basis: Basis, speed: float) -> Row:
    averaging = MILE / speed if basis.averaging == FASTEST_MILE else basis.averaging
    return {
        "wind.averaging": averaging or DINES_DURATION.get(basis.anemometer or ""),
        "wind.distance_constant": basis.distance_constant,
        "wind.height": basis.height,
        "wind.terrain": basis.roughness_length or _roughness(basis.terrain),
    }


def anemometer_notices(anemometer: str | None) -> list[Notice]:
    if anemometer not in DINES_DURATION:
        return []
    message = (
        f"The Dines anemometer is taken as a moving average of {DINES_DURATION[anemometer]:g} s at "
        "any speed. Holmes and Allsop give 0.5 s at a mean of 25 m/s, and 0.3 s for the high-speed "
        "version at 40 m/s."
    )
    return [Notice(code="dines_duration", message=message)]


def _fitted_speed(wind: Wind) -> tuple[float, list[Notice]]:
    assert wind.annual_maxima
    assert wind.return_period
    method = wind.fit or "likelihood"
    speed, lower, upper = design_speed(wind.annual_maxima, wind.return_period, method)
    if not SPEED_RANGE[0] <= speed <= SPEED_RANGE[1]:
        raise refusal(
            "wind.annual_maxima",
            f"their fit gives {speed:.4g} m/s at {wind.return_period:g} years, and a speed must be "
            f"between {SPEED_RANGE[0]} and {SPEED_RANGE[1]} m/s",
        )
    message = (
        f"The speed, {speed:.4g} m/s, is the {wind.return_period:g}-year value of a Gumbel fit "
        f"({method}) to {len(wind.annual_maxima)} annual maxima. Its 95 % bounds are {lower:.4g} "
        f"and {upper:.4g} m/s."
    )
    doubts = record_notices(wind.annual_maxima, [wind.return_period])
    return speed, [Notice(code="speed_fitted", message=message), *doubts]


def _site_row(site: Site) -> Row:
    row: Row = {
        "site.terrain": terrain_position(site.terrain),
        "site.roughness_length": site.roughness_length,
        "site.air_density": site.air_density,
        "site.latitude": site.latitude,
        "site.displacement_height": site.displacement_height,
        "site.fetch.distance": tuple(each.distance for each in site.fetch),
        "site.fetch.terrain": tuple(terrain_position(each.terrain) for each in site.fetch),
        "site.fetch.roughness_length": tuple(each.roughness_length for each in site.fetch),
    }
    if site.shielding:
        row |= {f"site.shielding.{key}": value for key, value in site.shielding}
    if site.topography:
        row |= {f"site.topography.{key}": value for key, value in site.topography}
        row["site.topography.shape"] = SHAPES.index(site.topography.shape)
    return row


def terrain_position(terrain: TerrainName | None) -> int:
    """Among the general terrains, or after them if there is none."""
    return [*ROUGHNESS_LENGTH, None].index(terrain)


def _roughness(terrain: TerrainName | None) -> float | None:
    return ROUGHNESS_LENGTH[terrain] if terrain else None
