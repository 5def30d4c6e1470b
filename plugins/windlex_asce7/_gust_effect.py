"""The gust-effect factor from ASCE 7-98 on, for rigid and for flexible buildings."""

from typing import NamedTuple

import numpy as np

from windlex import physics
from windlex.plugin import Array, Buildings, Option, Options, Report, Terrains, WindField
from windlex_asce7._buffeting import Buffeting, buffeting
from windlex_asce7._exposures import FOOT

_EQ = "as ASCE 7-16, Eq. 26.11"
_NUMBERS = {"z": 7, "I(z)": 7, "Q": 8, "L(z)": 9, "R": 12, "Rn": 13, "N1": 14, "R(eta)": 15}
SOURCES = {symbol: f"{_EQ}-{number}" for symbol, number in (_NUMBERS | {"V(z)": 16}).items()}
SOURCES |= dict.fromkeys(("m1", "K", "sigma_a"), "commentary, along-wind response")

# n = coefficient / h^exponent, with h in feet.
_APPROXIMATE = {"other": (75, 1), "steel-frame": (22.2, 0.8), "concrete-frame": (43.5, 0.9)}
_G_Q = 3.4

OPTIONS: dict[str, Option | None] = {
    "rigid_gust_factor": Option(
        description="For a building of 1 Hz or more the standard allows its formula or 0.85.",
        choices=("formula", "0.85"),
        default="formula",
    ),
    "structure": Option(
        description="Chooses the approximate frequency, if building.frequency is not given. The "
        "frames are moment frames.",
        choices=tuple(_APPROXIMATE),
        default="other",
    ),
}


class GustEffect(NamedTuple):
    factor: Array
    buffeting: Buffeting
    background_swing: Array
    """1.7 I gQ Q."""
    resonant_swing: Array
    """1.7 I gR R, or 0 for a rigid building."""


def gust_effect(
    building: Buildings, wind: WindField, terrain: Terrains, options: Options, report: Report
) -> GustEffect:
    n = _frequency(building, options, report)
    found = buffeting(building, n, wind, terrain, (7.47, 10.3), SOURCES, report)
    rigid = n >= 1
    g_r = found.peak_factor
    background = 1.7 * found.intensity * _G_Q * found.background
    resonant = np.where(rigid, 0, 1.7 * found.intensity * g_r * found.resonance)
    factor = 0.925 * (1 + np.sqrt(background**2 + resonant**2)) / (1 + 1.7 * _G_Q * found.intensity)
    fixed = rigid & options.chosen("rigid_gust_factor", "0.85")
    factor = np.where(fixed, 0.85, factor)

    report.notice("rigid_building", "From 1 Hz the standard's G leaves out resonance.", rigid)
    report.trace("gR", "resonant peak factor", g_r, f"{_EQ}-11", where=~rigid)
    report.trace("Gf", "gust-effect factor", factor, f"{_EQ}-10", where=~rigid)
    report.trace("G", "gust-effect factor", factor, f"{_EQ}-6", where=rigid & ~fixed)
    report.trace("G", "gust-effect factor", factor, "option rigid_gust_factor", where=fixed)
    return GustEffect(factor, found, background, resonant)


def _frequency(building: Buildings, options: Options, report: Report) -> Array:
    """The building's own, else the approximate one within its limits, else NaN."""
    if not np.isnan(building.frequency).any():
        return building.frequency
    feet = building.height / FOOT
    estimate = np.select(
        [options.chosen("structure", name) for name in _APPROXIMATE],
        [coefficient / feet**exponent for coefficient, exponent in _APPROXIMATE.values()],
    )
    covered = ~physics.exceeds(feet, 300) & physics.exceeds(4 * building.depth, building.height)
    estimated = np.isnan(building.frequency) & covered
    approximate = report.only(estimated)
    approximate.notice(
        "approximate_frequency",
        "building.frequency is not given: the standard's lower-bound estimate is used for the "
        "loads. The option structure chooses among its formulas.",
    )
    approximate.trace("na", "approximate frequency", estimate, approximate.cite("frequency"), "Hz")
    return np.where(estimated, estimate, building.frequency)
