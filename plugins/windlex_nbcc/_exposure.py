"""The exposure factor Ce of the 2020 code, which differs between its two procedures."""

import numpy as np

from windlex import physics
from windlex.plugin import Array, Mask, Report, Sites, Terrains

# Ce = Ce_ref (z / z_ref)^alpha, and at least `least`. 4.1.7.8(2) and (3), and 4.1.7.3(5).
_COLUMNS = ("Ce_ref", "z_ref", "alpha", "least")
# fmt: off
_DYNAMIC = {"open": (1.0, 10, 0.28, 1.0), "rough": (0.5, 12.7, 0.5, 0.5)}
_STATIC =  {"open": (1.0, 10, 0.2,  0.9), "rough": (0.7, 12,   0.3, 0.7)}
# fmt: on
_GREATEST_DYNAMIC = 2.5
# K, from 4.1.7.8(4).
_ROUGHNESS = {
    "open": (0.08, "Open terrain, open water or a shoreline"),
    "rough": (0.10, "Suburbs, cities, woods"),
}

TERRAINS = {
    name: (
        ground,
        {"K": k}
        | dict(zip(_COLUMNS, _DYNAMIC[name], strict=True))
        | {f"static_{key}": value for key, value in zip(_COLUMNS, _STATIC[name], strict=True)},
    )
    for name, (k, ground) in _ROUGHNESS.items()
}
KINKS = (
    *(z * (least / c) ** (1 / a) for c, z, a, least in (*_DYNAMIC.values(), *_STATIC.values())),
    *(z * (_GREATEST_DYNAMIC / c) ** (1 / a) for c, z, a, _ in _DYNAMIC.values()),
)


def factor(
    height: Array, static: Mask | bool, terrain: Terrains, report: Report | None = None
) -> Array:
    """Ce. A `report` is told where it is held at a limit."""
    c_ref, z_ref, alpha, least = (
        np.where(static, terrain[f"static_{key}"], terrain[key]) for key in _COLUMNS
    )
    c_e = c_ref * (height / z_ref) ** alpha
    most = np.where(static, np.inf, _GREATEST_DYNAMIC)
    if report:
        report.notice(
            "below_minimum_height", "Near the ground Ce is held at its least.", c_e < least
        )
        report.notice("above_maximum_height", "High up Ce is held at 2.5.", c_e > most)
    return np.asarray(np.clip(c_e, least, most))


def category(terrain: Terrains) -> str:
    """For the working, whose table has one case."""
    (name,) = (each for each in terrain.names if terrain.is_category(each).all())
    return f"terrain {name}" if len(name) == 1 else f"{name} terrain"


def law(terrain: Terrains, at: str, prefix: str = "") -> str:
    """The formula of Ce without its limits. The code prints one for each terrain, in numbers."""
    c_ref, z_ref, alpha = (terrain[prefix + key].item() for key in _COLUMNS[:3])
    return f"{c_ref:.12g} * ({at} / {z_ref:.12g})**{alpha:.12g}".removeprefix("1 * ")


def trace(
    symbol: str, height: Array, at: str, static: Mask | bool, terrain: Terrains, report: Report
) -> None:
    """Ce of one procedure, at the height that has the line `at`."""
    is_static = bool(np.all(static))
    prefix, clause = ("static_", "4.1.7.3(5)") if is_static else ("", "4.1.7.8(2) and (3)")
    formula = f"max({law(terrain, at, prefix)}, {terrain[prefix + 'least'].item():.12g})"
    formula = formula if is_static else f"min({formula}, {_GREATEST_DYNAMIC})"
    meaning = f"{'static' if is_static else 'dynamic'} exposure factor at the roof"
    source = f"{clause}, {category(terrain)}"
    report.trace(symbol, meaning, factor(height, static, terrain), source, formula=formula)


def open_ground_is_near(site: Sites) -> Mask:
    """Within the 1 km or 20 heights over which rough terrain must be unbroken. 4.1.7.3(5)(b)."""
    reach = np.fmax(1000, 20 * site.building.height)
    near = [ground.is_category("open") & physics.exceeds(reach, at) for at, ground in site.fetch]
    return np.asarray(np.any(near, axis=0))
