"""The standard acme-2030. Every number here is fictitious: replace them all.

Each argument of a hook holds read-only NumPy arrays in SI, with one element for each case. So
branch with np.where, never with `if`, and keep nothing between calls.
"""

import numpy as np

from windlex import physics
from windlex.plugin import (
    AlongWindResponse,
    Array,
    Buildings,
    Option,
    Options,
    Report,
    Source,
    Standard,
    Terrain,
    Terrains,
    WindField,
    hookimpl,
)

# The version of the hook API that this was written for. An older Windlex refuses the plugin.
WINDLEX_API = 1

# fmt: off
TERRAINS = {
    #           k     alpha  I_10  z_min
    "coast":   (1.15, 0.12,  0.14, 2),
    "country": (1.00, 0.15,  0.18, 4),
    "town":    (0.75, 0.20,  0.25, 8),
    "centre":  (0.50, 0.30,  0.36, 15),
}
# fmt: on
GUST_PEAK_FACTOR = 2.5
FORCE_COEFFICIENT = 1.3
HEIGHT_LIMIT = "Heights up to 200 m."
WARNING = "These numbers are fictitious. Never design with them."

# "checked" against a published example, "confirmed" from a source, or else "unconfirmed".
FICTITIOUS = Source(
    citation="Fictitious example",
    status="unconfirmed",
    note="The formulas are a fictitious example, and rest on no source.",
)


@hookimpl
def windlex_standard() -> Standard:
    return Standard(
        id="acme-2030",
        title="Acme 2030 (fictitious example)",
        # A model runs only when it is named. Without this line, the plugin joins the default
        # comparison of everyone who installs it.
        kind="model",
        basic_averaging=600,
        mean_averaging=600,
        gust_averaging=3,
        air_density=1.2,
        terrains={
            name: Terrain(
                minimum_height=z_min,
                exponent=alpha,
                constants={"k": k, "alpha": alpha, "I_10": i_10},
            )
            for name, (k, alpha, i_10, z_min) in TERRAINS.items()
        },
        terrain_map={"sea": "coast", "open": "country", "suburban": "town", "city": "centre"},
        profile_law="Power law",
        options={"direction_factor": Option.factor("On speed.")},
        limits=(HEIGHT_LIMIT,),
        sources={
            "profile": FICTITIOUS,
            "turbulence": FICTITIOUS,
            "gust": FICTITIOUS,
            "along": FICTITIOUS,
        },
        not_provided={
            "across": "The standard has no across-wind procedure.",
            "torsion": "The standard has no torsional procedure.",
        },
    )


@hookimpl
def windlex_profile(
    basic_speed: Array, height: Array, terrain: Terrains, options: Options, report: Report
) -> Array:
    """The 10 min mean speed, in m/s."""
    report.notice("fictitious", WARNING)
    report.outside_range(HEIGHT_LIMIT, where=physics.exceeds(height, 200))
    factor = terrain["k"] * (height / 10) ** terrain["alpha"]
    report.trace("k(h)", "profile factor at the roof", factor, FICTITIOUS.citation)
    return options["direction_factor"] * factor * basic_speed


@hookimpl
def windlex_turbulence(height: Array, terrain: Terrains) -> Array:
    """The standard deviation over the mean."""
    return terrain["I_10"] * (height / 10) ** -terrain["alpha"]


@hookimpl
def windlex_gust(height: Array, wind: WindField) -> Array:
    """The 3 s gust speed, in m/s. Windlex derives the peak pressure from it."""
    return wind.mean_speed(height) * (1 + GUST_PEAK_FACTOR * wind.turbulence_intensity(height))


@hookimpl
def windlex_along_wind(building: Buildings, wind: WindField, report: Report) -> AlongWindResponse:
    """A gust factor on the mean load. All wind comes from `wind`, which may be another's."""
    report.notice("fictitious", WARNING)
    h, b = building.height, building.width
    drag = np.where(building.drag_given, building.drag_coefficient, FORCE_COEFFICIENT)
    intensity = wind.turbulence_intensity(h)
    background = 1 / (1 + (b + h) / 200)
    resonance = (wind.mean_speed(h) / (building.frequency * h)) ** 2 / (100 * building.damping)
    peak_factor = 3.5
    gust_factor = 1 + 2 * peak_factor * intensity * np.sqrt(background + resonance)
    report.trace("B", "background factor", background, FICTITIOUS.citation)
    report.trace("R", "resonant factor", resonance, FICTITIOUS.citation)
    report.trace("G", "gust factor", gust_factor, FICTITIOUS.citation)

    def mean_load(z: Array) -> Array:
        """In N/m."""
        return drag * b * wind.mean_pressure(z)

    # The mean load's work through the mode shape, over the modal mass.
    modal_force, _ = wind.resultants(lambda z: mean_load(z) * (z / h) ** building.mode_exponent, h)
    rms = 2 * intensity * np.sqrt(resonance) * modal_force / building.modal_mass
    return AlongWindResponse(
        gust_factor=gust_factor,
        force_coefficient=drag,
        load=lambda z: gust_factor * mean_load(z),
        rms_acceleration=rms,
        peak_acceleration=peak_factor * rms,
    )
