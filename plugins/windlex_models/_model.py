"""The description and the hooks that the models of the boundary layer share."""

from typing import Any

import numpy as np

from windlex import physics
from windlex.plugin import (
    Array,
    Report,
    Sites,
    Source,
    Standard,
    Terrain,
    Terrains,
    WindField,
    hookimpl,
)

HOLMES = "Holmes, Baker, English and Choi"
OPEN_ROUGHNESS = 0.03
ROUGHNESS = {"sea": 0.003, "open": OPEN_ROUGHNESS, "suburban": 0.3, "city": 3}
SITE_ROUGHNESS = "site.roughness_length, or that of site.terrain"
WIND_ONLY = dict.fromkeys(
    ("along", "across", "torsion", "combination"), "A model of the wind has no response."
)
DERIVED_GUST = Source(citation="Holmes and Allsop, Eq. 7", status="confirmed", basis="secondary")


def model(**fields: Any) -> Standard:
    """A model of the hourly mean wind. Unless it says otherwise, it has the four terrains."""
    usual = {
        "kind": "model",
        "basic_averaging": 3600,
        "mean_averaging": 3600,
        "gust_averaging": 3,
        "air_density": 1.225,
        "terrains": {name: Terrain(roughness_length=z_0) for name, z_0 in ROUGHNESS.items()},
        "terrain_map": {name: name for name in ROUGHNESS},
        "not_provided": WIND_ONLY,
    }
    return Standard.model_validate(usual | fields)


def above_the_obstacles(height: Array, terrain: Terrains, report: Report) -> Array:
    """A logarithmic profile falls to nothing at the roughness length, and means little near it."""
    least = 3 * terrain.roughness_length
    report.notice(
        "below_minimum_height",
        "Below three roughness lengths the wind is held at its value at that height.",
        physics.exceeds(least, height),
    )
    return np.asarray(np.maximum(height, least))


@hookimpl
def windlex_gust(height: Array, wind: WindField, report: Report) -> Array:
    mean, intensity = wind.mean_speed(height), wind.turbulence_intensity(height)
    return physics.three_second_gust(mean, intensity, 3600, report)


@hookimpl
def windlex_displacement(height: Array, site: Sites, report: Report) -> Array:
    d = site.displacement_height
    if report.tracing and d.any():
        report.trace("d", "displacement height", d, "site.displacement_height", "m")
        report.returns("max(z - d, 0)", f"{HOLMES}, section 2.1")
    return np.asarray(np.maximum(height - d, 0))


DISPLACEMENT = Source(
    citation=f"z - d, {HOLMES}, section 2.1", status="confirmed", basis="secondary"
)
