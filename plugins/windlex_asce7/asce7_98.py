"""ASCE 7-98, which recasts the gust-effect factor and adds the directionality factor."""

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
from windlex_asce7 import _exposures as exposures
from windlex_asce7 import _gust_effect as gust_effect
from windlex_asce7._buffeting import along_wind, with_minimum_load_noted

_PAPER = "Zhou and Kareem"


@hookimpl
def windlex_standard() -> Standard:
    return Standard(
        id="asce7-98",
        title="ASCE 7-98, Minimum Design Loads for Buildings and Other Structures",
        extends="asce7-95",
        family="asce7",
        year=1998,
        air_density=exposures.AIR_DENSITY,
        terrains={
            name: Terrain(constants={"Kz_g": 2.01, "least_pressure": 10 * exposures.PSF})
            for name in exposures.TERRAINS
        },
        profile_law="Power law",
        static_parts=("along",),
        options={
            "direction_factor": Option.factor(
                "Kd, on pressure and so on loads, but not on accelerations. Usually 0.85."
            ),
            **gust_effect.OPTIONS,
        },
        sources={
            "profile": Source(citation=f"{_PAPER}, Eq. 2 and Table 1", status="checked"),
            "turbulence": Source(citation=f"{_PAPER}, Eq. 4 and Table 2", status="checked"),
            "length_scale": Source(citation="l (z/10)^epsilon", status="confirmed"),
            "gust": Source(citation=f"V sqrt(Kz), {_PAPER}, Table 3", status="checked"),
            "peak_pressure": Source(citation="qz = 0.613 Kz Kzt Kd V² I", status="confirmed"),
            "along": Source(
                citation="Gust-effect factor of ASCE 7-10 to 7-22",
                status="unconfirmed",
                note="The gust-effect factor and its constants are those of later editions, and "
                "are unconfirmed for this one.",
            ),
            "walls": Source(
                citation="Wall coefficients of ASCE 7-10 and 7-16",
                status="unconfirmed",
                note="The wall pressure coefficients are those of later editions, and are "
                "unconfirmed for this one. building.drag_coefficient replaces them.",
            ),
            "acceleration": Source(
                citation="Commentary, along-wind response",
                status="unconfirmed",
                note="The acceleration has the form of the commentary to ASCE 7-95, and is "
                "unconfirmed for this edition.",
            ),
            "frequency": Source(
                citation="Approximate frequencies of ASCE 7-10 and later",
                status="unconfirmed",
                note="The approximate frequency is that of ASCE 7-10 and later, and is unconfirmed "
                "for this edition.",
            ),
            "exposures": None,
            "z_min": None,
        },
    )


def _power_law(height: Array, exponent: Array | float, wind: WindField) -> Array:
    """(z / 10 m)^exponent, as in the standard's SI form and the paper. The US form has 33 ft."""
    return np.asarray(np.exp(exponent * wind.once(exposures.log_height, height)))


@hookimpl
def windlex_profile(basic_speed: Array, height: Array, terrain: Terrains, wind: WindField) -> Array:
    """Hourly mean speed."""
    return basic_speed * terrain["b_bar"] * _power_law(height, terrain["alpha_bar"], wind)


@hookimpl
def windlex_turbulence(height: Array, terrain: Terrains, wind: WindField) -> Array:
    return terrain["c"] * _power_law(height, -1 / 6, wind)


@hookimpl
def windlex_length_scale(height: Array, terrain: Terrains, wind: WindField) -> Array:
    return terrain["l"] * _power_law(height, terrain["epsilon"], wind)


@hookimpl
def windlex_gust(
    basic_speed: Array, height: Array, terrain: Terrains, wind: WindField, report: Report
) -> Array:
    return exposures.gust_speed(basic_speed, height, terrain, terrain["Kz_g"], wind, report)


@hookimpl
def windlex_peak_pressure(
    height: Array, wind: WindField, options: Options, report: Report
) -> Array:
    """Velocity pressure, qz."""
    pressure = wind.air_density / 2 * wind.gust_speed(height) ** 2
    factors = {"importance_factor": "I", "direction_factor": "Kd"}
    return physics.factored(pressure, factors, options, report)


@hookimpl
def windlex_along_wind(
    building: Buildings, wind: WindField, terrain: Terrains, options: Options, report: Report
) -> AlongWindResponse:
    factor, found, *_ = gust_effect.gust_effect(building, wind, terrain, options, report)
    report.cite("acceleration", ~np.isnan(found.resonance * building.frequency * building.density))
    response = along_wind(building, wind, terrain, factor, found, gust_effect.SOURCES, report)
    return with_minimum_load_noted(response, building, terrain, report)
