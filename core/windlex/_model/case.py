"""The case: one wind, one site and one building. After validation every number is SI."""

from numbers import Real
from typing import Annotated, Self, TypeAlias

import numpy as np
from pydantic import BeforeValidator, model_validator

from windlex._base import units
from windlex._base.errors import quoted
from windlex._model.fields import (
    LONGEST_LIST,
    Damping,
    Size,
    Table,
    listed,
    lower_case_keys,
    text,
    whole_number,
    within,
)
from windlex._model.project import Project, short_text
from windlex._model.service import Service
from windlex._model.site import Site
from windlex._model.wind import Wind

OptionValue: TypeAlias = float | str | bool | tuple[float | str, ...]

MOST_STOREYS = 300
LONGEST_SERIES = 1000


def _standard_ids(value: object) -> tuple[str, ...]:
    """A list of ids as people type it: in any letter case, and perhaps with repeats."""
    if not isinstance(value, list | tuple) or not all(isinstance(item, str) for item in value):
        raise ValueError(f"expected a list of ids, not {quoted(value)}")
    if len(value) > LONGEST_LIST:
        raise ValueError(f"at most {LONGEST_LIST} ids, not {len(value)}")
    return tuple(dict.fromkeys(text(item).strip().lower() for item in value))


def _standard_id(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError(f"expected an id, not {quoted(value)}")
    return text(value).strip().lower()


def _number_or_text(value: object) -> float | str:
    if isinstance(value, str):
        return text(value)
    if not isinstance(value, Real):
        raise ValueError(f"expected a number or a text, not {quoted(value)}")
    return units.to_si(value, units.RATIO)


def _option_value(value: object) -> OptionValue:
    if isinstance(value, list | tuple | np.ndarray):
        return listed(value, LONGEST_SERIES, _number_or_text)
    return value if isinstance(value, bool) else _number_or_text(value)


def _storey_heights(value: object) -> tuple[float, ...]:
    heights = listed(
        value, MOST_STOREYS, lambda each: units.to_si_within(each, units.LENGTH, 0.1, 2000)
    )
    if not heights:
        raise ValueError("expected one or more heights")
    return heights


def _flag(value: object) -> bool:
    if not isinstance(value, bool):
        raise ValueError(f"expected true or false, not {quoted(value)}")
    return value


def _given_options(table: object) -> dict[str, object]:
    return {key: value for key, value in lower_case_keys(table).items() if value is not None}


# Only the shape is checked here. The registry that runs the case knows what is valid.
_Options = Annotated[
    dict[str, Annotated[OptionValue, BeforeValidator(_option_value)]],
    BeforeValidator(_given_options),
]
_Frequency = Annotated[float, within(units.FREQUENCY, 0.01, 100)]


class Building(Table):
    """A rectangular prism of uniform mass, with the wind normal to one face."""

    height: Size
    """m."""
    width: Size
    """Across the wind, in m."""
    depth: Size
    """Along the wind, in m."""
    density: Annotated[float, within(units.DENSITY, 1, 10_000)] | None = None
    """Mass over enclosed volume, in kg/m³."""
    mass_per_height: Annotated[float, within(units.MASS_PER_HEIGHT, 1, 1e10)] | None = None
    """kg/m. Instead of `density`."""
    frequency: _Frequency | None = None
    """First along-wind mode, in Hz."""
    across_frequency: _Frequency | None = None
    """First across-wind mode, in Hz. Left out: `frequency`."""
    torsion_frequency: _Frequency | None = None
    """First torsional mode, in Hz."""
    damping: Damping | None = None
    """Fraction of critical, in every mode."""
    drag_coefficient: Annotated[float, within(units.RATIO, 0.1, 5)] | None = None
    """Applied to the pressure at each height. Left out: each standard's own coefficients."""
    mode_exponent: Annotated[float, within(units.RATIO, 0.25, 4)] | None = None
    """k in the mode shape (z/h)^k. Left out: 1."""
    storeys: Annotated[int, whole_number(1, MOST_STOREYS)] | None = None
    """How many, of equal height. Needed for storey loads and load cases."""
    storey_heights: Annotated[tuple[float, ...], BeforeValidator(_storey_heights)] | None = None
    """m, from the ground up. Instead of `storeys`."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._at_most_one("density", "mass_per_height")
        self._at_most_one("storeys", "storey_heights")
        total = sum(self.storey_heights or [self.height])
        if abs(total / self.height - 1) > 1e-3:
            raise ValueError(
                f"storey_heights add up to {total:.6g} m, but the height is {self.height:.6g} m"
            )
        return self


class Case(Table):
    """Everything that a comparison needs."""

    standards: Annotated[tuple[str, ...], BeforeValidator(_standard_ids)] = ()
    """Ids, or ``"current"`` or ``"all"``. Empty: the newest edition of each family."""
    wind: Wind
    site: Site
    building: Building | None = None
    """Not needed for profiles."""
    both_directions: Annotated[bool, BeforeValidator(_flag)] | None = None
    """Whether a comparison also gives each standard's result with the wind on the other face."""
    wind_field: Annotated[str, BeforeValidator(_standard_id)] | None = None
    """The id of the plugin in whose wind every standard's response is to run."""
    service: Service | None = None
    """For the comfort of the occupants."""
    options: Annotated[dict[str, _Options], BeforeValidator(_given_options)] = {}
    """By standard id, then by option name."""
    name: Annotated[str, BeforeValidator(short_text)] | None = None
    """Of the project, for the heading of a report. It changes no result."""
    project: Project | None = None
    """For the title block of a report. It changes no result."""
