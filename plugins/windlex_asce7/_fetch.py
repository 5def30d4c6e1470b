"""The exposure category that the ground upwind demands. ASCE 7-22, 26.7.3, and its forerunners."""

from typing import NamedTuple

import numpy as np

from windlex import physics
from windlex.plugin import Array, Mask, Report, Sites, Terrains
from windlex_asce7._exposures import FOOT


class Distances(NamedTuple):
    """In feet. Each is raised to `heights` times the building's height, if that is more."""

    heights: float
    rough: float
    """Of roughness B upwind, for exposure B."""
    rough_if_low: float
    """The same for a building of up to 30 ft."""
    water: float
    """Of roughness D, for exposure D."""
    inland: float
    """How far exposure D reaches beyond that."""
    city: float = np.inf
    """Of city centre upwind, for exposure A."""


class _Stretch(NamedTuple):
    start: Array
    end: Array
    ground: Terrains


def exposure(site: Sites, terrain: Terrains, rule: Distances, report: Report) -> dict[str, Mask]:
    """The cases that take each exposure. C is for all that meet the conditions of no other."""
    h = site.building.height
    starts = [np.zeros_like(h), *(change.distance for change in site.fetch)]
    ends = [*starts[1:], np.full_like(h, np.inf)]
    grounds = [terrain, *(change.terrain for change in site.fetch)]
    stretches = [_Stretch(*each) for each in zip(starts, ends, grounds, strict=True)]

    def distance(feet: Array | float) -> Array:
        return np.asarray(np.fmax(feet * FOOT, rule.heights * h))

    is_low = ~np.isnan(h) & ~physics.exceeds(h, 30 * FOOT)
    rough = distance(np.where(is_low, rule.rough_if_low, rule.rough))
    water, inland = distance(rule.water), distance(rule.inland)
    d = _is_near_water(stretches, water, inland)
    a = ~d & physics.exceeds(_extent(stretches, "A"), distance(rule.city))
    b = ~d & ~a & physics.exceeds(_extent(stretches, "AB"), rough)

    source = report.cite("exposure")
    report.notice(
        "assumed_default",
        "The ground that decides the exposure reaches further upwind for a taller building. "
        "Without a building, the standard's fixed distances alone are used.",
        np.isnan(h),
    )
    if report.tracing:
        physics.trace_building(site.building, report, height="h")
        rough_feet = rule.rough_if_low if is_low.all() else rule.rough
        for symbol, meaning, feet in (
            ("x_A", "city centre upwind that exposure A needs", rule.city),
            ("x_B", "rough ground upwind that exposure B needs", rough_feet),
            ("x_D", "water upwind that exposure D needs", rule.water),
            ("x_inland", "reach of exposure D inland", rule.inland),
        ):
            formula = None if np.isnan(h).all() else f"max({feet * FOOT:.12g}, {rule.heights} * h)"
            report.trace(symbol, meaning, distance(feet), source, "m", formula=formula)
    # A category that an extending plugin has added is none of the standard's, and stays.
    own = _is_one_of(terrain, "ABCD")
    chosen = {"A": a, "B": b, "C": ~(a | b | d), "D": d}
    return {name: own & rows for name, rows in chosen.items() if name in terrain.names}


def _is_one_of(ground: Terrains, names: str) -> Mask:
    return np.asarray(np.any([ground.is_category(name) for name in names], axis=0))


def _extent(stretches: list[_Stretch], names: str) -> Array:
    """How far these kinds of ground reach from the site without a break."""
    breaks = [np.where(_is_one_of(each.ground, names), np.inf, each.start) for each in stretches]
    return np.asarray(np.min(breaks, axis=0))


def _is_near_water(stretches: list[_Stretch], length: Array, inland: Array) -> Mask:
    """Whether roughness D prevails for over `length`, from a shore within `inland` of the site.

    It is taken to prevail across islands and spits, if they are less than half of that stretch.
    """
    found = np.zeros_like(length, dtype=bool)
    for at, shore in enumerate(stretches):
        near = shore.ground.is_category("D") & ~physics.exceeds(shore.start, inland)
        land = np.zeros_like(length)
        for start, end, ground in stretches[at:]:
            is_water = ground.is_category("D")
            reaches = is_water & np.isfinite(start) & physics.exceeds(end - shore.start, length)
            found |= near & reaches & (2 * land < np.maximum(start - shore.start, length))
            land = land + np.where(is_water, 0, end - start)
    return found
