"""Zhou and Kareem's proposal: ASCE 7-98 with fluctuations that are constant over the height."""

from windlex.plugin import Array, Report, Source, Standard, Terrains, hookimpl


@hookimpl
def windlex_standard() -> Standard:
    return Standard(
        id="zhou-kareem",
        title="ASCE 7-98 with Zhou and Kareem's turbulence profile",
        extends="asce7-98",
        kind="model",
        allows_for=("fetch",),
        sources={
            "turbulence": Source(
                citation="Zhou and Kareem, Eq. 8", status="checked", basis="secondary"
            )
        },
    )


@hookimpl
def windlex_turbulence(height: Array, terrain: Terrains, report: Report) -> Array:
    source = "ASCE 7-98, for the exposure"
    report.trace("c", "turbulence intensity at 10 m", terrain["c"], source)
    report.trace("d", "its exponent, which is that of the mean speed", terrain["alpha_bar"], source)
    report.returns("c * (z / 10)**-d")
    return terrain["c"] * (height / 10) ** -terrain["alpha_bar"]
