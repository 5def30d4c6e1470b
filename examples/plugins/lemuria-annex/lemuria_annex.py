"""A fictitious national annex to EN 1991-1-4. All that it does not state is inherited."""

from windlex.plugin import Option, Source, Standard, Terrain, hookimpl

WINDLEX_API = 3
ANNEX = Source.unconfirmed("Eqs 4.1 to 4.5, with NA.1", "The Lemurian annex is fictitious.")
ALTITUDE = Option(description="Of the site. NA.1.", unit="m", default=0, minimum=0, maximum=2000)


@hookimpl
def windlex_standard():
    return Standard(
        id="lemuria-annex",
        title="EN 1991-1-4 with the annex of Lemuria (fictitious)",
        extends="en1991-2005",
        kind="model",  # so that it runs only when it is named
        air_density=1.2,
        terrains={"IV": Terrain(minimum_height=15, constants={"kT": 0.24})},
        options={"altitude": ALTITUDE},
        sources={"profile": ANNEX},
    )


@hookimpl(wrapper=True)
def windlex_profile(options, report):
    report.notice("fictitious", "The Lemurian annex is fictitious. Never design with it.")
    speed = yield
    report.trace("A", "altitude", options["altitude"], "option altitude", "m")
    report.returns("answer * (1 + A / 5000)")
    return speed * (1 + options["altitude"] / 5000)
