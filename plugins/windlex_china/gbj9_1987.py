"""GBJ 9-87, after Kijewski and Kareem, section 2.8, with the tables of GB 50009-2001."""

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
    Walls,
    WindField,
    hookimpl,
)
from windlex_china import _vibration as vibration

# fmt: off
_CATEGORIES = {
    #     alpha c      zG
    "A": (0.12, 1.379, 300, "Sea, coasts, deserts"),
    "B": (0.16, 1.000, 350, "Open country, villages, suburbs with sparse buildings"),
    "C": (0.20, 0.713, 400, "Large cities with dense buildings"),
}

_SLENDERNESS = (0.5, 1, 2, 3, 5, 8)  # height / width: a row each
_HEIGHTS = (30,   50,   100,  150,  200,  250,  300,  350)
_PULSATION = {  # nu
    "A":  ((0.44, 0.42, 0.33, 0.27, 0.24, 0.21, 0.19, 0.17),
           (0.48, 0.47, 0.41, 0.35, 0.31, 0.27, 0.26, 0.24),
           (0.50, 0.51, 0.46, 0.42, 0.38, 0.35, 0.33, 0.31),
           (0.53, 0.51, 0.49, 0.42, 0.41, 0.38, 0.38, 0.36),
           (0.52, 0.53, 0.51, 0.49, 0.46, 0.44, 0.42, 0.39),
           (0.53, 0.54, 0.53, 0.51, 0.48, 0.46, 0.43, 0.42)),
    "B":  ((0.42, 0.41, 0.33, 0.28, 0.25, 0.22, 0.20, 0.18),
           (0.46, 0.46, 0.42, 0.36, 0.36, 0.29, 0.27, 0.26),
           (0.48, 0.50, 0.47, 0.42, 0.40, 0.36, 0.35, 0.33),
           (0.51, 0.50, 0.49, 0.46, 0.43, 0.40, 0.40, 0.38),
           (0.50, 0.53, 0.52, 0.50, 0.48, 0.45, 0.44, 0.42),
           (0.51, 0.53, 0.54, 0.52, 0.50, 0.49, 0.46, 0.44)),
    "C":  ((0.40, 0.40, 0.34, 0.29, 0.27, 0.23, 0.22, 0.20),
           (0.43, 0.44, 0.42, 0.37, 0.34, 0.31, 0.29, 0.28),
           (0.45, 0.49, 0.48, 0.44, 0.42, 0.38, 0.38, 0.36),
           (0.48, 0.49, 0.49, 0.48, 0.46, 0.43, 0.43, 0.41),
           (0.47, 0.50, 0.52, 0.52, 0.50, 0.48, 0.47, 0.45),
           (0.48, 0.51, 0.54, 0.53, 0.52, 0.52, 0.50, 0.48)),
}
# fmt: on

_TABLE = "The table of nu ends at 350 m, and at a height of 8 times the width."
_MEAN_ONLY = "The standard gives only a mean pressure; gusts enter through beta_z."
_ALONG_ONLY = "The standard has no such method for a rectangular building."


@hookimpl
def windlex_standard() -> Standard:
    return Standard(
        id="gbj9-1987",
        title="GBJ 9-87, Load code for the design of building structures",
        family="gb50009",
        year=1987,
        comfort_criteria=("chinese",),
        basic_averaging=600,
        mean_averaging=600,
        has_basic_pressure=True,
        air_density=1.25,
        terrains={
            name: Terrain(
                description=ground,
                minimum_height=5,
                maximum_height=z_g,
                exponent=alpha,
                constants={"alpha": alpha, "c": c},
            )
            for name, (alpha, c, z_g, ground) in _CATEGORIES.items()
        },
        terrain_map={"sea": "A", "open": "B", "city": "C"},
        profile_law="Power law",
        static_parts=("along",),
        options={
            "importance_factor": Option.factor(
                "On pressure. Usually 1.1 for tall buildings, and 1.2 for very important ones."
            ),
            "vibration_factor": Option(
                description="'auto' computes beta_z above 30 m and 1.5 times the shorter side.",
                choices=("auto", "always"),
                default="auto",
            ),
            "pulsation_factor": Option(
                description="nu, from your copy of the standard. Left out: the table of 2001.",
                minimum=0.05,
                maximum=1.5,
            ),
        },
        limits=(_TABLE,),
        sources={
            "profile": Source.unconfirmed(
                "mu_z = c (z/10)^(2 alpha), Kijewski and Kareem, Eq. 84",
                "The constants of mu_z are recalled for 1987. Those of A and B are confirmed for "
                "2001, from 10 m up.",
                "recall",
            ),
            "along": Source.unconfirmed(
                "beta_z = 1 + xi nu phi_z / mu_z, Kijewski and Kareem, Eqs 83-85",
                "xi, and the limits below which beta_z is 1, are those of later editions, and are "
                "unconfirmed for 1987.",
                "secondary",
            ),
            "pulsation": Source.unconfirmed(
                "Table of nu in GB 50009-2001",
                "The table of nu is that of 2001. It is recalled, and is confirmed only at 100 m "
                "in terrain B. The option pulsation_factor replaces it.",
                "recall",
            ),
            "walls": Source.unconfirmed(
                "GB 50009-2012, Table 8.3.1, item 30",
                "The shape coefficients are those of a later edition, and are unconfirmed for "
                "1987. building.drag_coefficient replaces them.",
                "secondary",
            ),
        },
        not_provided={
            **dict.fromkeys(("turbulence", "gust"), _MEAN_ONLY),
            "topography": "The standard has no formula for a hill.",
            **dict.fromkeys(
                (
                    "along_rms_acceleration",
                    "along_peak_acceleration",
                    "across",
                    "torsion",
                    "combination",
                ),
                _ALONG_ONLY,
            ),
        },
    )


@hookimpl
def windlex_profile(
    basic_speed: Array, height: Array, terrain: Terrains, options: Options, report: Report
) -> Array:
    mu_z = vibration.height_coefficient(height, terrain)
    report.trace("mu_z", "height coefficient at the roof", mu_z, "Kijewski and Kareem, Eq. 84")
    factor = physics.factored(mu_z, {"importance_factor": "k0"}, options, report)
    return basic_speed * np.sqrt(factor)


@hookimpl
def windlex_along_wind(
    building: Buildings, wind: WindField, terrain: Terrains, options: Options, report: Report
) -> AlongWindResponse:
    h, b = building.height, building.width
    w_0 = vibration.basic_pressure(building, wind, terrain)
    tall = vibration.vibrates(building, options, report)
    x_1 = 30 * building.frequency / np.sqrt(terrain["c"] * w_0 / 1000)
    xi = np.sqrt(1 + vibration.resonance(x_1, building.damping))
    tabulated = np.select(
        [terrain.is_category(name) for name in _PULSATION],
        [
            physics.interpolate(rows, _SLENDERNESS, _HEIGHTS, h / b, h)
            for rows in _PULSATION.values()
        ],
        np.nan,
    )
    from_table = np.isnan(options["pulsation_factor"])
    nu = np.where(from_table, tabulated, options["pulsation_factor"])
    swing = np.where(tall, xi * nu * w_0, 0)

    def pressure(z: Array) -> Array:
        """beta_z mu_z w0."""
        return np.asarray(wind.mean_pressure(z) + swing * vibration.mode_shape(z, building))

    beta = pressure(h) / wind.mean_pressure(h)
    windward, leeward = physics.face_coefficients(building, 0.8, 0.5, report, share_drag=True)
    report.cite("pulsation", where=tall & from_table)
    report.outside_range(_TABLE, tall & from_table & ((h > 350) | physics.exceeds(h / b, 8)))
    report.trace("w0", "basic pressure", w_0, "rho V² / 2", "Pa")
    report.trace("xi", "magnification factor", xi, "sqrt(1 + R²), as its table", where=tall)
    report.trace("nu", "pulsation factor", nu, "table, or option pulsation_factor", where=tall)
    report.trace(
        "phi_z",
        "mode shape at the roof",
        1.0,
        "Kijewski and Kareem, Eq. 85, or (z/H)^k",
        where=tall,
    )
    report.trace("beta_z", "wind vibration factor at the roof", beta, "Kijewski and Kareem, Eq. 83")
    return AlongWindResponse(
        gust_factor=beta,
        force_coefficient=windward + leeward,
        load=lambda z: (windward + leeward) * b * pressure(z),
        walls=Walls(lambda z: windward, lambda z: leeward),
    )
