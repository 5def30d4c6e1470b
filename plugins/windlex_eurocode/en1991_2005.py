"""EN 1991-1-4:2005+A1:2010 with its recommended values, which options replace."""

from functools import partial

import numpy as np

from windlex import physics
from windlex.plugin import (
    AlongWindResponse,
    Array,
    Buildings,
    LoadCase,
    Mask,
    Option,
    Options,
    Report,
    Sites,
    Source,
    Standard,
    Terrain,
    Terrains,
    TopographicFactor,
    WindField,
    hookimpl,
)
from windlex_eurocode import _cross_wind_checks as cross_wind
from windlex_eurocode import _structural_factor as structural
from windlex_eurocode import _surroundings as surroundings
from windlex_eurocode import _walls as walls

# fmt: off
_CATEGORIES = {  # Table 4.1
    #       z0     z_min
    "0":   (0.003, 1,  "Sea, or a coast open to it"),
    "I":   (0.01,  1,  "Lakes, and flat country without obstacles"),
    "II":  (0.05,  2,  "Low vegetation with isolated obstacles"),
    "III": (0.3,   5,  "Suburbs, villages, forests"),
    "IV":  (1,     10, "Urban areas with many buildings above 15 m"),
}
# fmt: on
_FACTORS = {"direction_factor": "cdir", "season_factor": "cseason", "altitude_factor": "calt"}

_HEIGHT = "The standard covers heights up to 200 m."
_DISPLACEMENT = "A.5 allows a displacement height only in terrain category IV."

_text = partial(Source, basis="text")
_figure = partial(Source, basis="secondary")
"""The standard's figures were seen only as others describe or read them."""
_SOURCES = {
    "profile": _text(citation="Eqs 4.1 to 4.5", status="checked"),
    "turbulence": _text(citation="Eq. 4.7", status="checked"),
    "length_scale": _text(citation="Eq. B.1", status="checked"),
    "gust": _text(citation="vm sqrt(1 + 7 Iv), from Eq. 4.8", status="checked"),
    "exposure": _text(citation="A.2, Procedure 1", status="confirmed"),
    "topography": _text(citation="A.3", status="checked"),
    "tall_neighbour": _text(citation="4.3.4 and A.4", status="confirmed"),
    "displacement": _text(citation="A.5", status="confirmed"),
    "along": _text(citation="6.2, 6.3.1 and Annex B", status="checked"),
    "annex_c": _text(citation="Annex C", status="confirmed"),
    "acceleration": _text(citation="B.4", status="confirmed"),
    "walls": _text(citation="7.2.2, Table 7.1", status="checked"),
    "force_method": _text(citation="7.2.2(2), Note 2", status="confirmed"),
    "galloping": _text(citation="E.2.2", status="checked"),
    "force_coefficient": _figure(citation="7.6 and 7.13", status="confirmed"),
    "load_cases": _figure(citation="7.1.2, Figure 7.1", status="confirmed"),
    "vortex_shedding": _figure(citation="E.1", status="checked"),
}

_NATIONAL_CHOICES = {
    "return_period": ("In years, for cprob. The wind of the case is the 50-year one.", 50, 2, 1e4),
    "probability_shape": ("K in cprob.", 0.2, 0.01, 0.5),
    "probability_exponent": ("n in cprob.", 0.5, 0.1, 1),
    "turbulence_factor": ("kI.", 1, 0.5, 2),
    "peak_multiplier": ("The 7 of 1 + 7 Iv, in the peak pressure and in cs cd.", 7, 4, 10),
}


@hookimpl
def windlex_standard() -> Standard:
    return Standard(
        id="en1991-2005",
        title="EN 1991-1-4:2005+A1:2010, Eurocode 1, Wind actions",
        extends="env1991-1995",
        family="eurocode",
        year=2005,
        current=True,
        terrains={
            name: Terrain(
                description=ground,
                roughness_length=z_0,
                minimum_height=z_min,
                constants={"kT": 0.19 * (z_0 / 0.05) ** 0.07, "epsilon": 0.67 + 0.05 * np.log(z_0)},
            )
            for name, (z_0, z_min, ground) in _CATEGORIES.items()
        },
        terrain_map={"sea": "0"},
        profile_law="Log law",
        topographic_factor=TopographicFactor(
            name="orography factor", symbol="co", relation="co = M", acts_on="mean"
        ),
        static_parts=("along",),
        options={
            **{
                name: Option.factor(
                    f"{symbol}, on speed. 1 unless a national annex sets it.",
                    design_only=name != "altitude_factor",
                )
                for name, symbol in _FACTORS.items()
            },
            **{
                name: Option(
                    description=text,
                    default=usual,
                    minimum=least,
                    maximum=most,
                    design_only=name == "return_period",
                )
                for name, (text, usual, least, most) in _NATIONAL_CHOICES.items()
            },
            **structural.OPTIONS,
            **walls.OPTIONS,
        },
        allows_for=("fetch",),
        limits=(_HEIGHT, _DISPLACEMENT, structural.ANNEX_C_MODES, cross_wind.STROUHAL_PLANS),
        sources={**_SOURCES, "z_min": None, "reference_height": None},
        not_provided={
            "across": "The standard has no method for a building's across-wind response, only "
            "checks for vortex shedding and galloping, which are in the along-wind working.",
        },
    )


@hookimpl
def windlex_profile(
    basic_speed: Array,
    height: Array,
    terrain: Terrains,
    site: Sites,
    options: Options,
    report: Report,
) -> Array:
    """10 min mean speed."""
    report.outside_range(_HEIGHT, physics.exceeds(height, 200))
    c_prob = _probability_factor(site, options, report)
    c_r = terrain["kT"] * physics.log_law(height, terrain.roughness_length)
    speed = physics.factored(basic_speed, _FACTORS, options, report) * c_r
    report.trace("cprob", "probability factor", c_prob, "Eq. 4.2")
    report.trace("kr", "terrain factor", terrain["kT"], "Eq. 4.5")
    report.trace("cr", "roughness factor at the roof", c_r, "Eq. 4.4")
    return speed * c_prob if np.ndim(c_prob) else speed


def _probability_factor(site: Sites, options: Options, report: Report) -> Array | float:
    """cprob, which is 1 at 50 years. Eq. 4.2."""
    rescaled = options["return_period"] != 50
    if not rescaled.any():
        return 1.0
    report.notice(
        "implausible_input",
        "The option return_period rescales a 50-year wind, but wind.return_period says that the "
        "speed is for another period already. It would count twice.",
        rescaled & (site.return_period > 0) & (site.return_period != 50),
    )

    def level(years: Array | float) -> Array:
        return 1 - options["probability_shape"] * np.log(-np.log(1 - 1 / years))

    return (level(options["return_period"]) / level(50)) ** options["probability_exponent"]


@hookimpl
def windlex_turbulence(
    height: Array, terrain: Terrains, wind: WindField, options: Options
) -> Array:
    """Eq. 4.7. Below zmin the whole of it is held, co included."""
    logarithm = physics.log_law(height, terrain.roughness_length)
    if wind.flat_and_open:
        return options["turbulence_factor"] / logarithm
    held, z = wind.raised_to(terrain.minimum_height)
    return options["turbulence_factor"] / (held.topographic_multiplier(z) * logarithm)


@hookimpl
def windlex_length_scale(height: Array, terrain: Terrains) -> Array:
    return 300 * (height / 200) ** terrain["epsilon"]


@hookimpl
def windlex_gust(
    height: Array, site: Sites, wind: WindField, options: Options, report: Report
) -> Array:
    """The speed whose pressure is the standard's peak pressure."""
    z_n = None if wind.flat_and_open else surroundings.least_reference_height(site, report)
    if z_n is not None:
        wind, height = wind.raised_to(z_n)
    peak = 1 + options["peak_multiplier"] * wind.turbulence_intensity(height)
    return np.sqrt(peak) * wind.mean_speed(height)


@hookimpl
def windlex_exposure(site: Sites, terrain: Terrains, report: Report) -> dict[str, Mask]:
    return surroundings.smoothest_within_reach(site, terrain, report)


@hookimpl
def windlex_displacement(height: Array, site: Sites, terrain: Terrains, report: Report) -> Array:
    allowed = terrain.is_category("IV")
    h_dis = np.fmin(site.displacement_height, 0.6 * site.building.height) * allowed
    report.notice("displacement_ignored", f"{_DISPLACEMENT} Heights are from the ground.", ~allowed)
    report.notice(
        "displacement_limited",
        "The displacement height is held at 0.6 times the building's height.",
        allowed & (h_dis < site.displacement_height),
    )
    report.trace("hdis", "displacement height", h_dis, "as given, within A.5", "m", allowed)
    return np.asarray(np.maximum(height - h_dis, 0))


@hookimpl
def windlex_along_wind(
    building: Buildings,
    wind: WindField,
    terrain: Terrains,
    site: Sites,
    options: Options,
    report: Report,
) -> AlongWindResponse:
    # The gust has A.4 already, unless the wind is an annex's own or another standard's.
    z_n = surroundings.least_reference_height(site, report)
    pressures = walls.pressures(building, wind, z_n, options, report)
    c_f = pressures.coefficient
    found = structural.response(building, c_f, wind, terrain, site, options, report)
    cross_wind.check(building, found.frequency, found.decrement, wind, report)
    surroundings.check_the_wake(building, found.frequency, site, report)
    return AlongWindResponse(
        gust_factor=found.factor,
        force_coefficient=c_f,
        load=lambda z: found.factor * building.width * pressures.walls.net(z),
        walls=pressures.walls,
        breaks=pressures.breaks,
        rms_acceleration=found.rms_acceleration,
        peak_acceleration=found.peak_acceleration,
    )


@hookimpl
def windlex_load_cases(building: Buildings) -> list[LoadCase]:
    """7.1.2. The triangle of Figure 7.1 has half the force, a sixth of the width off centre."""
    return [
        LoadCase(name="full", description="The whole along-wind load", along=1),
        LoadCase(
            name="torsional",
            description="The windward pressure falls linearly to nothing across the width",
            along=1,
            windward=0.5,
            windward_eccentricity=building.width / 6,
        ),
    ]
