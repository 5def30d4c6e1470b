"""Limits on the peak acceleration at the top of a building, each for its own return period."""

from collections.abc import Callable
from math import inf
from typing import Literal, NamedTuple, TypeAlias

from windlex._base.units import GRAVITY

CriterionName: TypeAlias = Literal["iso10137", "canadian", "chinese"]


class Occupants(NamedTuple):
    office: bool
    steel: bool

    @property
    def use(self) -> str:
        return "offices" if self.office else "residences"


class Limit(NamedTuple):
    value: float
    """m/s²."""
    source: str
    formula: str | None = None
    """In the frequency, f."""


class Criterion(NamedTuple):
    name: CriterionName
    title: str
    return_period: float
    directions: tuple[str, ...]
    limit: Callable[[float, Occupants], Limit | None]
    """At a frequency in Hz. None where the criterion does not reach."""
    doubt: str = ""
    """What is unconfirmed at frequencies over `doubted_above`."""
    doubted_above: float = inf


def _iso_10137(frequency: float, occupants: Occupants) -> Limit | None:
    if not 0.06 <= frequency <= 5:
        return None
    least = 0.06 if occupants.office else 0.04
    source = f"ISO 10137:2007, Annex D, Figure D.1: the usual reading for {occupants.use}"
    if frequency < 1:
        return Limit(least * frequency**-0.445, source, f"{least} * f ** -0.445")
    return Limit(least * max(frequency / 2, 1), source, f"{least} * max(f / 2, 1)")


def _canadian(_: float, occupants: Occupants) -> Limit:
    share = 0.025 if occupants.office else 0.015
    source = f"National Building Code, Commentary I: {100 * share:g} % of g for {occupants.use}"
    return Limit(GRAVITY * share, source, f"{share} * {GRAVITY}")


def _chinese(_: float, occupants: Occupants) -> Limit:
    flats, offices = (0.20, 0.28) if occupants.steel else (0.15, 0.25)
    table = "JGJ 99-2015, 3.5.5, steel" if occupants.steel else "JGJ 3-2010, 3.7.6, concrete"
    return Limit(offices if occupants.office else flats, f"{table}: row for {occupants.use}")


CRITERIA: dict[str, Criterion] = {
    each.name: each
    for each in (
        Criterion(
            "iso10137",
            "ISO 10137",
            1,
            ("along", "across", "torsion"),
            _iso_10137,
            "ISO 10137's curve is unconfirmed above 1 Hz.",
            doubted_above=1,
        ),
        Criterion("canadian", "Canadian", 10, ("along", "across"), _canadian),
        Criterion(
            "chinese",
            "Chinese",
            10,
            ("along", "across"),
            _chinese,
            "The Chinese comfort limits, meant for buildings from 150 m, are unconfirmed.",
            doubted_above=0,
        ),
    )
}
DEFAULT_CRITERIA = ("iso10137",)
"""For a standard that has none of its own."""
