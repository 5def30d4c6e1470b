"""The exposure categories of ASCE 7, and the gust speed of each."""

import numpy as np

from windlex import physics
from windlex.plugin import Array, Report, Terrain, Terrains
from windlex_asce7._sources import citation

AIR_DENSITY = 2 * 0.613
"""That of the velocity pressure, from 7-98 on."""
FOOT = 0.3048
PSF = 47.880259
LEAST_KZ_HEIGHT = 15 * FOOT
GRADIENT = "Kz is defined up to the exposure's gradient height, zg."

_COLUMNS = ("alpha", "zg", "alpha_bar", "b_bar", "c", "l", "epsilon", "z_min")
_IN_FEET = ("zg", "l", "z_min")
# fmt: off
_EXPOSURES = {
    #     alpha  zg    alpha_bar  b_bar  c     l    epsilon  z_min
    "A": (5,     1500, 1 / 3,     0.30,  0.45, 180, 1 / 2,   60),
    "B": (7,     1200, 1 / 4,     0.45,  0.30, 320, 1 / 3,   30),
    "C": (9.5,   900,  1 / 6.5,   0.65,  0.20, 500, 1 / 5,   15),
    "D": (11.5,  700,  1 / 9,     0.80,  0.15, 650, 1 / 8,   7),
}
# fmt: on
_GROUND = {"A": "Large city centre", "B": "Suburbs, woods", "C": "Open country", "D": "Open water"}
# In m. The commentary's bounds, as CIRSOC 102-2025 has them.
_LEAST_ROUGHNESS = {"B": 0.15, "C": 0.01}
# For each constant: the part whose source has its table, and what it is.
_MEANINGS = {
    "alpha": ("gust", "inverse exponent of the gust speed"),
    "zg": ("gust", "gradient height"),
    "alpha_bar": ("profile", "exponent of the mean speed"),
    "b_bar": ("profile", "factor of the mean speed"),
    "c": ("turbulence", "turbulence intensity at the reference height"),
    "l": ("length_scale", "length scale at the reference height"),
    "epsilon": ("length_scale", "exponent of the length scale"),
    "z_min": ("turbulence", "least equivalent height"),
}


def _exposure(name: str) -> Terrain:
    row = zip(_COLUMNS, _EXPOSURES[name], strict=True)
    constants = {key: value * (FOOT if key in _IN_FEET else 1) for key, value in row}
    return Terrain(
        description=_GROUND[name],
        least_roughness_length=_LEAST_ROUGHNESS.get(name),
        # In exposure D the gust factor reads the mean wind below the least height of Kz.
        minimum_height=min(LEAST_KZ_HEIGHT, constants["z_min"]),
        exponent=constants["alpha_bar"],
        constants=constants,
    )


TERRAINS = {name: _exposure(name) for name in _EXPOSURES}


def trace_constants(terrain: Terrains, report: Report, *keys: str) -> None:
    if not report.tracing:
        return
    (name,) = (each for each in terrain.names if terrain.is_category(each).all())
    for key in keys:
        part, meaning = _MEANINGS[key]
        # The core's z_min is the least height of the whole profile.
        symbol = "z_bar,min" if key == "z_min" else key
        source, unit = f"{citation(part, report)}, exposure {name}", "m" * (key in _IN_FEET)
        report.trace(symbol, meaning, terrain[key], source, unit)


def gust_speed(
    basic_speed: Array,
    height: Array,
    terrain: Terrains,
    at_gradient: Array | float,
    report: Report,
    limit: tuple[float, str] | None = None,
) -> Array:
    """V √Kz, where Kz = Kz(zg) (z/zg)^(2/alpha), held constant below 15 ft and above zg.

    `limit` is the height to which Kz is defined, with the sentence that says so, if it is not zg.
    """
    zg, alpha = terrain["zg"], terrain["alpha"]
    kz = at_gradient * physics.power_law(height, zg, 2 / alpha, within=(LEAST_KZ_HEIGHT, zg))

    top, sentence = limit or (zg, GRADIENT)
    report.outside_range(
        f"{sentence} Above it the gust speed is held, while the formulas for the mean speed and "
        "the turbulence are continued.",
        physics.exceeds(height, top),
    )
    report.notice(
        "below_minimum_height",
        "Below 4.572 m the gust is held at its value at that height.",
        height < LEAST_KZ_HEIGHT,
    )
    source = report.cite("gust")
    if report.tracing:
        trace_constants(terrain, report, "alpha", "zg")
        held = f"min(max(z, {LEAST_KZ_HEIGHT:g}), zg)"
        formula = f"{np.max(at_gradient):.12g} * ({held} / zg)**(2 / alpha)"
        report.trace("Kz", "exposure coefficient at the roof", kz, source, formula=formula)
        report.returns("V * sqrt(Kz)")
    return basic_speed * np.sqrt(kz)
