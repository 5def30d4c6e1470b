"""ASCE 7-95, as set out by Kijewski and Kareem, section 2.7."""

import numpy as np

from windlex.plugin import (
    AlongWindResponse,
    Array,
    Buildings,
    Option,
    Options,
    Report,
    Sites,
    Source,
    Standard,
    Terrains,
    TopographicFactor,
    WindField,
    hookimpl,
)
from windlex_asce7 import _exposures as exposures
from windlex_asce7 import _topography as topography
from windlex_asce7._buffeting import along_wind, buffeting

_EQ = "Kijewski and Kareem, Eq."
_REFERENCE_HEIGHT = 33 * exposures.FOOT
_EQUATIONS = {"z": 71, "V(z)": 78, "I(z)": 71, "L(z)": 73, "Q": 72, "N1": 76, "Rn": 75, "R": 74}
_SOURCES = {
    symbol: f"{_EQ} {number}"
    for symbol, number in (_EQUATIONS | {"R(eta)": 77, "m1": 81, "K": 82, "sigma_a": 79}).items()
}

_MINIMUM_LOAD = "The standard's minimum design load is not applied."


@hookimpl
def windlex_standard() -> Standard:
    return Standard(
        id="asce7-95",
        title="ASCE 7-95, Minimum Design Loads for Buildings and Other Structures",
        family="asce7",
        year=1995,
        basic_averaging=3,
        mean_averaging=3600,
        gust_averaging=3,
        air_density=1.225,
        terrains=dict(exposures.TERRAINS),
        terrain_map={"sea": "D", "open": "C", "suburban": "B", "city": "A"},
        options={
            "importance_factor": Option.factor(
                "I, on pressure and so on loads, but not on accelerations. Usually 0.87, 1.0 or "
                "1.15."
            )
        },
        profile_law="Power law",
        topographic_factor=TopographicFactor(
            name="topographic factor", symbol="Kzt", relation="Kzt = M²", acts_on="gust"
        ),
        limits=(exposures.GRADIENT, _MINIMUM_LOAD, topography.ISOLATED),
        sources={
            "profile": Source(citation=f"{_EQ} 78", status="checked"),
            "turbulence": Source(citation=f"{_EQ} 71", status="checked"),
            "length_scale": Source(citation=f"{_EQ} 73", status="checked"),
            "gust": Source(citation="V sqrt(Kz), Zhou and Kareem, Table 3", status="confirmed"),
            "peak_pressure": Source(citation="qz = rho Kz V² I / 2", status="confirmed"),
            "topography": Source(
                citation="Kzt = (1 + K1 K2 K3)² of ASCE 7-02 to 7-22",
                status="unconfirmed",
                note="The topographic factor is that of later editions, and is unconfirmed for "
                "this one. Exposure A takes the constants of B.",
            ),
            "along": Source(citation="Kijewski and Kareem, Eqs 70-82", status="checked"),
            "walls": Source(
                citation="Wall coefficients of ASCE 7-10 and 7-16",
                status="unconfirmed",
                note="The wall pressure coefficients are those of later editions, and are "
                "unconfirmed for 7-95. building.drag_coefficient replaces them.",
            ),
            "exposures": Source(
                citation="l, epsilon and z_min of ASCE 7-10 and 7-16",
                status="unconfirmed",
                note="The length scales of exposures B, C and D are those of later editions, and "
                "are unconfirmed for 7-95.",
            ),
            "z_min": Source(
                citation="Least equivalent height",
                status="unconfirmed",
                note="The least equivalent height, z_min, is unconfirmed for 7-95.",
            ),
        },
        not_provided={
            "across": "The standard has no across-wind method.",
            "torsion": "The standard has no method for dynamic torsion.",
            "combination": "The standard has no across-wind response to combine.",
        },
    )


@hookimpl
def windlex_profile(basic_speed: Array, height: Array, terrain: Terrains) -> Array:
    """Hourly mean speed. Eq. 78, which has no upper limit."""
    return basic_speed * terrain["b_bar"] * (height / _REFERENCE_HEIGHT) ** terrain["alpha_bar"]


@hookimpl
def windlex_turbulence(height: Array, terrain: Terrains) -> Array:
    """Eq. 71."""
    return terrain["c"] * (_REFERENCE_HEIGHT / height) ** (1 / 6)


@hookimpl
def windlex_length_scale(height: Array, terrain: Terrains, report: Report) -> Array:
    """Eq. 73."""
    report.cite("exposures", where=~terrain.is_category("A"))
    return terrain["l"] * (height / _REFERENCE_HEIGHT) ** terrain["epsilon"]


@hookimpl
def windlex_gust(
    basic_speed: Array, height: Array, terrain: Terrains, wind: WindField, report: Report
) -> Array:
    """The 3 s speed behind the velocity pressure exposure coefficient, Kz."""
    return exposures.gust_speed(basic_speed, height, terrain, 2.01, wind, report)


@hookimpl
def windlex_topography(height: Array, site: Sites, terrain: Terrains, report: Report) -> Array:
    return topography.multiplier(site.topography, height, terrain, report)


@hookimpl
def windlex_peak_pressure(
    height: Array, wind: WindField, options: Options, report: Report
) -> Array:
    """Velocity pressure, qz."""
    importance = options["importance_factor"]
    report.trace("I", "importance factor", importance, "option importance_factor")
    return importance * wind.air_density / 2 * wind.gust_speed(height) ** 2


@hookimpl
def windlex_along_wind(
    building: Buildings, wind: WindField, terrain: Terrains, report: Report
) -> AlongWindResponse:
    """Gust effect factor and accelerations. Eqs 70 to 82."""
    n = building.frequency
    found = buffeting(building, n, wind, terrain, (7.465, 10.302), _SOURCES, report)
    fluctuation = 2 * 3.5 * found.intensity * np.hypot(found.background, found.resonance)
    gust_factor = (1 + fluctuation) / (1 + 7 * found.intensity)

    report.cite("z_min", where=0.6 * building.height < terrain["z_min"])
    report.notice(
        "static_procedure",
        "The standard treats a building of 1 Hz or more as rigid, and allows a simpler gust "
        "factor. These numbers come from its method for flexible buildings.",
        n >= 1,
    )
    report.trace("G", "gust effect factor", gust_factor, f"{_EQ} 70")
    return along_wind(building, wind, terrain, gust_factor, found, _SOURCES, report)
