"""The topographic factor of ASCE 7, as a multiplier on the gust speed. 7-22, 26.8."""

import numpy as np

from windlex import physics
from windlex.plugin import Array, Hills, Mask, Report, Terrains

ISOLATED = (
    "Kzt is for the upper half of an isolated feature, or for a site near an escarpment's crest. "
    "The plugin checks only the feature's height and slope."
)
UNOBSTRUCTED = (
    "Kzt is required only on a feature that has none of like height upwind, and that stands well "
    "above the ground there. The plugin takes that to hold."
)
ABRUPT = "Kzt is for an isolated feature, which is an abrupt change in the general topography."

# fmt: off
_K1 = {  # over H / Lh
    #              B     C     D
    "hill":       (0.95, 1.05, 1.15),
    "ridge":      (1.30, 1.45, 1.55),
    "escarpment": (0.75, 0.85, 0.95),
}
# fmt: on


def multiplier(
    hills: Hills,
    height: Array,
    terrain: Terrains,
    unchecked: str,
    report: Report,
    *,
    upper_half_only: bool,
) -> Array:
    """The square root of Kzt. `unchecked` states the conditions that are left to the user."""
    rough = terrain.is_category("A") | terrain.is_category("B")
    column = np.select([rough, terrain.is_category("C")], [0, 1], 2)
    k_1 = hills.by_shape(**{shape: np.take(row, column) for shape, row in _K1.items()})
    # Of 60 ft (18 m) and 15 ft (4.5 m), the lower figures: a feature that meets either counts.
    too_low = physics.exceeds(np.where(rough, 18, 4.5), hills.height)
    negligible = too_low | physics.exceeds(0.1, hills.slope)
    report.notice(
        "topography_negligible",
        "The standard ignores a feature with H/Lh below 0.2, or one lower than 4.5 m, or than "
        "18 m in exposure B.",
        negligible,
    )
    slight = negligible
    if upper_half_only:
        below = _is_below_half_height(hills) & ~negligible
        report.notice(
            "topography_negligible",
            "The site is not on the upper half of the hill or ridge, so the standard takes Kzt as "
            "1. Kzt falls to 1 in a step, at the half length from the crest.",
            below,
        )
        negligible = negligible | below
    counted = report.only(~negligible)
    counted.notice(
        "topography_conditions",
        f"{unchecked} The standard leaves the mean speed, and so the gust factor and the "
        "accelerations, as on flat ground.",
    )
    speed = np.where(
        negligible, 1, 1 + physics.exponential_speed_up(hills, height, 2 * k_1, counted)
    )
    if report.tracing:
        source, formula = report.cite("topography"), None
        if slight.all():
            source += ": the feature is too low or too gentle to count"
        elif negligible.all():
            source += ": the site is not on the feature's upper half"
        else:
            formula = "(1 + K1 * K2 * K3)**2"
        report.trace("Kzt", "topographic factor at the roof", speed**2, source, formula=formula)
        report.returns("sqrt(Kzt)")
    return speed


def _is_below_half_height(hills: Hills) -> Mask:
    """An escarpment has no such limit: the site must be near its crest, which K2 measures."""
    half_length = np.where(hills.distance < 0, hills.half_length, hills.downwind_half_length)
    return ~hills.is_escarpment & physics.exceeds(np.abs(hills.distance), half_length)
