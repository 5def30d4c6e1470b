"""The power law for mean speed and turbulence. Holmes, Eqs 1 and 5; Zhou and Kareem, 2 and 4."""

import numpy as np

from windlex.plugin import (
    Array,
    Option,
    Options,
    Report,
    Source,
    Standard,
    Terrain,
    Terrains,
    hookimpl,
)
from windlex_models._model import (
    DERIVED_GUST,
    DISPLACEMENT,
    HOLMES,
    model,
    windlex_displacement,
    windlex_gust,
)

__all__ = ["windlex_displacement", "windlex_gust"]

# alpha and b² are ISO 4354:1997's, and c is ASCE 7's.
# fmt: off
_TERRAINS = {
    #            alpha b²    c
    "sea":      (0.11, 1.4,  0.15),
    "open":     (0.14, 1.0,  0.20),
    "suburban": (0.22, 0.5,  0.30),
    "city":     (0.31, 0.16, 0.45),
}
# fmt: on
_OPTIONS = {
    "exponent": ("alpha. Left out: ISO 4354's for the terrain.", 0.01, 0.6),
    "speed_ratio": ("b, the speed at 10 m over that in open terrain. Left out: ISO's.", 0.1, 2),
    "intensity": ("c, the turbulence intensity at 10 m. Left out: ASCE 7's.", 0.01, 0.8),
    "intensity_exponent": ("d. Left out: alpha, which keeps the fluctuations constant.", 0.01, 0.6),
}
_LINES = {
    "exponent": ("alpha", "exponent", f"{HOLMES}, Table 2"),
    "speed_ratio": ("b", "speed at 10 m over that in open terrain", "ISO 4354, for the terrain"),
    "intensity": ("c", "turbulence intensity at 10 m", "ASCE 7, for the terrain"),
    "intensity_exponent": ("d_I", "exponent of the intensity", "alpha, as no option is given"),
}


@hookimpl
def windlex_standard() -> Standard:
    return model(
        id="power-law",
        title="Power law",
        terrains={
            name: Terrain(
                minimum_height=1, exponent=alpha, constants={"alpha": alpha, "b": b**0.5, "c": c}
            )
            for name, (alpha, b, c) in _TERRAINS.items()
        },
        profile_law="Power law",
        options={
            name: Option(description=text, minimum=least, maximum=most)
            for name, (text, least, most) in _OPTIONS.items()
        },
        limits=("The law has no gradient height, and fits poorly near the ground.",),
        sources={
            "profile": Source(
                citation=f"b (z/10)^alpha, {HOLMES}, Eq. 1", status="confirmed", basis="secondary"
            ),
            "speed_ratio": Source(
                citation="B of ISO 4354:1997",
                status="unconfirmed",
                basis="recall",
                note="The speed at 10 m over this terrain is ISO 4354's, which is unconfirmed. The "
                "option speed_ratio replaces it.",
            ),
            "turbulence": Source(
                citation="c (z/10)^-d, Zhou and Kareem, Eq. 4",
                status="confirmed",
                basis="secondary",
            ),
            "gust": DERIVED_GUST,
            "displacement": DISPLACEMENT,
        },
    )


def _setting(name: str, otherwise: Array, options: Options, report: Report) -> Array:
    """The option, or else the terrain's constant."""
    unset = np.isnan(options[name])
    value = np.where(unset, otherwise, options[name])
    if report.tracing:
        symbol, meaning, table = _LINES[name]
        report.trace(symbol, meaning, value, table if unset.all() else f"option {name}")
    return value


@hookimpl
def windlex_profile(
    basic_speed: Array, height: Array, terrain: Terrains, options: Options, report: Report
) -> Array:
    alpha = _setting("exponent", terrain["alpha"], options, report)
    b = _setting("speed_ratio", terrain["b"], options, report)
    report.cite("speed_ratio", np.isnan(options["speed_ratio"]) & ~terrain.is_category("open"))
    report.returns("V * b * (z / 10)**alpha", f"{HOLMES}, Eq. 1")
    return basic_speed * b * (height / 10) ** alpha


@hookimpl
def windlex_turbulence(height: Array, terrain: Terrains, options: Options, report: Report) -> Array:
    alpha = _setting("exponent", terrain["alpha"], options, report)
    c = _setting("intensity", terrain["c"], options, report)
    d = _setting("intensity_exponent", alpha, options, report)
    report.returns("c * (z / 10)**-d_I", "Zhou and Kareem, Eq. 4")
    return c * (height / 10) ** -d
