"""The wind by which Kijewski and Kareem scale their wind-tunnel results. Eqs 93 and 94."""

from typing import Any

from windlex.plugin import Array, Report, Source, Standard, Terrain, Terrains, hookimpl
from windlex_models._model import model
from windlex_models.davenport import FOOT

# fmt: off
_TERRAINS = {
    #            exponent  gradient height, ft
    "sea":      (1 / 10,   700),
    "open":     (1 / 7,    900),
    "suburban": (1 / 4.5,  1200),
    "city":     (1 / 3,    1500),
}
# fmt: on
_MEAN_ONLY = "The model needs only the mean speed."


def in_the_tunnel_wind(
    sources: dict[str, Source], not_provided: dict[str, str], **fields: Any
) -> Standard:
    own = {
        "profile": Source(
            citation="Kijewski and Kareem, Eqs 93-94", status="checked", basis="secondary"
        ),
        "other_terrains": Source.unconfirmed(
            "Power laws of ASCE 7-93",
            "The paper has power laws for open country and for a city. Those for the sea and for "
            "suburbs are recalled from the same table, and are unconfirmed.",
            "recall",
        ),
    }
    return model(
        air_density=1.25,
        gust_averaging=None,
        terrains={
            name: Terrain(
                minimum_height=1,
                maximum_height=feet * FOOT,
                exponent=alpha,
                constants={"alpha": alpha, "zg": feet * FOOT},
            )
            for name, (alpha, feet) in _TERRAINS.items()
        },
        profile_law="Power law",
        sources=own | sources,
        not_provided=dict.fromkeys(("turbulence", "gust"), _MEAN_ONLY) | not_provided,
        **fields,
    )


@hookimpl
def windlex_profile(basic_speed: Array, height: Array, terrain: Terrains, report: Report) -> Array:
    alpha, feet = _TERRAINS["open"]
    gradient = basic_speed / (33 / feet) ** alpha
    recalled = terrain.is_category("sea") | terrain.is_category("suburban")
    report.cite("other_terrains", recalled)
    if report.tracing:
        trace, source = report.trace, "Kijewski and Kareem, Eq. 93"
        trace("U_G", "gradient speed", gradient, source, "m/s", formula="V / (33 / 900)**(1 / 7)")
        source = "ASCE 7-93" if recalled.all() else "Kijewski and Kareem, Eqs 93-94"
        trace("alpha", "exponent", terrain["alpha"], f"{source}, for the terrain")
        trace("zg", "gradient height", terrain["zg"], f"{source}, for the terrain", "m")
        report.returns("U_G * (z / zg)**alpha")
    speed: Array = gradient * (height / terrain["zg"]) ** terrain["alpha"]
    return speed
