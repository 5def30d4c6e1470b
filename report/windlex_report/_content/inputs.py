"""The case: in words for page 1, and key by key for the checker."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from windlex import Building, Case, Site, StandardList, Wind
from windlex._base import BY_SI_UNIT
from windlex_report._content.blocks import (
    Block,
    Cell,
    Column,
    Heading,
    Paragraph,
    Row,
    Span,
    Table,
    heading_row,
)
from windlex_report._tables.display_units import UNITS
from windlex_report._tables.inputs import US_UNITS, input_rows, option_rows
from windlex_report._tables.wording import duration

# Plugins whose defaults are a national choice that the standard only recommends.
_RECOMMENDED = {
    "en1991-2005": "The defaults of en1991-2005 are the standard's recommended values, and are "
    "those of no national annex."
}


def inputs(
    case: Case, written: Mapping[str, Any] | None, listing: StandardList, system: str
) -> list[Block]:
    """`written` is the valid case as its author gave it, with their units."""
    count = 4 if system == "us" else 3
    head = Row(["Key", "As given", "As used, in SI", "In US units"][:count])
    body = [
        Row([key, Span("left out", "soft") if given is None else given, used, in_us][:count])
        for key, given, used, in_us in input_rows(case, written, listing)
    ]
    return [Table("Inputs", [Column(14), *[Column(12)] * (count - 1)], [head], body, "inputs")]


def options(case: Case, ids: Collection[str], listing: StandardList) -> list[Block]:
    """Of these standards, whether or not the case sets them."""
    body, unset = [], Span("default", "soft")
    for info in (each for name in ids for each in listing.standards if each.id == name):
        rows = list(option_rows(case, info))
        body += [heading_row(info.id, 4)] * (len(ids) > 1 and bool(rows))
        body += [
            Row([name, value, Span("the case") if is_chosen else unset, words])
            for name, value, is_chosen, words in rows
            if value
        ]
        if absent := [name for name, value, *_ in rows if not value]:
            body.append(Row([Cell(f"Not set: {', '.join(absent)}.", 4, "soft")]))
    columns = [Column(11.5), Column(6), Column(4.5), Column(36)]
    table = Table("Options", columns, [Row(["Option", "Value", "Set by", "Description"])], body)
    notes = [Paragraph(_RECOMMENDED[each], "note lead") for each in ids if each in _RECOMMENDED]
    return [Heading("Options"), *notes, table] if body else []


def measure(value: float, kind: str, system: str) -> str:
    unit, size = UNITS[system][kind]
    return f"{_figure(value / size)} {unit}"


def in_words(case: Case, system: str) -> Iterator[tuple[str, str]]:
    """Each subject, with what the case says of it."""
    assert case.building
    yield "Building", " ".join(_shape(case.building, system))
    yield "Dynamics", " ".join(_dynamics(case.building))
    yield "Design wind", f"{_wind(case.wind, system)}."
    yield "Site", " ".join(_site(case.site, system))
    if service := case.service:
        winds = ". ".join(_wind(each, system) for each in service.wind)
        use = (service.occupancy or "residential").capitalize()
        yield "In service", f"{use} use, with {_figure(100 * service.damping)} % damping. {winds}."
    if case.wind_field:
        yield "Wind field", f"Every response is run in the wind of {case.wind_field}."
    chosen = [
        f"{standard}: {', '.join(name.replace('_', ' ') for name in own)}"
        for standard, own in case.options.items()
        if own
    ]
    if chosen:
        yield (
            "Options",
            f"These take the place of the defaults, as Inputs lists. {'; '.join(chosen)}.",
        )


def _figure(value: float) -> str:
    return f"{float(f'{value:.5g}'):,.10g}"


def _in_units(value: float, unit: str, system: str) -> str:
    shown = US_UNITS[unit] if system == "us" else unit
    return f"{_figure(value / BY_SI_UNIT[unit].factors[shown])} {shown.replace('3', '³')}"


def _shape(building: Building, system: str) -> Iterator[str]:
    sizes = (building.height, building.width, building.depth)
    height, width, depth = (measure(each, "length", system) for each in sizes)
    count = building.storeys or len(building.storey_heights or ())
    storeys = f", in {count} storey{'s' * (count > 1)}" if count else ""
    yield f"{height} high, {width} wide and {depth} deep{storeys}."
    if building.density:
        yield f"Its mass is {_in_units(building.density, 'kg/m3', system)}."
    if mass := building.mass_per_height:
        yield f"Its mass is {_in_units(mass, 'kg/m', system)}."
    if building.drag_coefficient:
        yield f"Its drag coefficient is {_figure(building.drag_coefficient)}."


def _dynamics(building: Building) -> Iterator[str]:
    modes = {
        "along x": building.frequency,
        "along y": building.across_frequency,
        "in torsion": building.torsion_frequency,
    }
    given = [f"{_figure(each)} Hz {where}" for where, each in modes.items() if each]
    yield f"{', '.join(given)}." if given else "No frequency is given."
    if building.damping:
        yield f"Damping is {_figure(100 * building.damping)} % of critical."
    if (exponent := building.mode_exponent or 1) != 1:
        yield f"The mode shape's exponent is {_figure(exponent)}."


def _ground(terrain: str | None, roughness: float | None, system: str) -> str:
    if roughness:
        return f"ground with a roughness length of {measure(roughness, 'length', system)}"
    return f"{terrain or 'open'} terrain"


def _wind(wind: Wind, system: str) -> str:
    if wind.speed is None:
        speed = f"The fit to {len(wind.annual_maxima or ())} annual maxima"
    else:
        speed = measure(wind.speed, "speed", system)
    if isinstance(wind.averaging, float):
        taken = f"over {duration(wind.averaging)}"
    else:
        taken = "as a fastest mile" if wind.averaging else f"by a {wind.anemometer} anemometer"
    height = measure(wind.height or 10, "length", system)
    ground = _ground(wind.terrain, wind.roughness_length, system)
    period = f"{_figure(wind.return_period)}-year wind: " if wind.return_period else ""
    storm = f", in a {wind.storm}" if wind.storm not in (None, "synoptic") else ""
    return f"{period}{speed} {taken}, at {height} above {ground}{storm}"


def _site(site: Site, system: str) -> Iterator[str]:
    def length(value: float) -> str:
        return measure(value, "length", system)

    ground = _ground(site.terrain, site.roughness_length, system)
    yield f"{ground[0].upper()}{ground[1:]}{'' if site.topography else ', and flat'}."
    if hill := site.topography:
        article = "an" if hill.shape == "escarpment" else "a"
        side = "upwind" if (hill.distance or 0) < 0 else "downwind"
        place = f"{length(abs(hill.distance))} {side} of" if hill.distance else "on"
        yield (
            f"It is {place} the crest of {article} {hill.shape} {length(hill.height)} high, with a "
            f"half-length of {length(hill.half_length)}."
        )
    for change in site.fetch:
        beyond = _ground(change.terrain, change.roughness_length, system)
        yield f"From {length(change.distance)} upwind there is {beyond}."
    if site.displacement_height:
        yield f"The wind is displaced upward by {length(site.displacement_height)}."
    if site.shielding:
        yield f"The buildings upwind are {length(site.shielding.height)} high."
    if site.air_density:
        yield f"The air's density is {_in_units(site.air_density, 'kg/m3', system)}."
