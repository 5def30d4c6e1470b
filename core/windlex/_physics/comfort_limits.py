"""Limits on the peak acceleration at the top of a building, each for its own return period."""

from collections.abc import Callable
from typing import NamedTuple

from windlex._base.units import GRAVITY


class Occupants(NamedTuple):
    office: bool
    steel: bool


class Criterion(NamedTuple):
    name: str
    return_period: float
    directions: tuple[str, ...]
    limit: Callable[[float, Occupants], float | None]
    """In m/s², at a frequency in Hz. None where the criterion does not reach."""
    doubt: Callable[[float], str | None]
    """What is unconfirmed at that frequency."""


def _iso_10137(frequency: float, occupants: Occupants) -> float | None:
    """The usual reading of Annex D, Figure D.1."""
    if not 0.06 <= frequency <= 5:
        return None
    shape = frequency**-0.445 if frequency < 1 else max(frequency / 2, 1)
    return float((0.06 if occupants.office else 0.04) * shape)


def _canadian(_: float, occupants: Occupants) -> float:
    """Commentary I of the National Building Code: 1.5 and 2.5 % of g."""
    return GRAVITY * (0.025 if occupants.office else 0.015)


def _chinese(_: float, occupants: Occupants) -> float:
    """JGJ 99-2015 for steel, and JGJ 3-2010 for concrete."""
    flats, offices = (0.20, 0.28) if occupants.steel else (0.15, 0.25)
    return offices if occupants.office else flats


CRITERIA = (
    Criterion(
        "iso10137",
        1,
        ("along", "across", "torsion"),
        _iso_10137,
        lambda frequency: "ISO 10137's curve is unconfirmed above 1 Hz." if frequency > 1 else None,
    ),
    Criterion("canadian", 10, ("along", "across"), _canadian, lambda _: None),
    Criterion(
        "chinese",
        10,
        ("along", "across"),
        _chinese,
        lambda _: "The Chinese comfort limits, meant for buildings from 150 m, are unconfirmed.",
    ),
)
