"""Page 1, which a partner reads: the job, the building, the results, comfort and the warnings."""

from collections.abc import Iterator, Sequence

from windlex import Case, Comparison, Result, StandardList
from windlex._model import Project
from windlex_report._content import notices
from windlex_report._content.blocks import (
    Block,
    Cell,
    Column,
    Group,
    Heading,
    Paragraph,
    Row,
    Span,
    Table,
    Text,
    anchor,
    numbers,
)
from windlex_report._content.inputs import in_words
from windlex_report._content.loads import comfort, verdict_cell
from windlex_report._content.sketch import sketch
from windlex_report._content.working import UNCHECKED, info_of, link_to
from windlex_report._tables.comfort import comfort_outcome, comfort_verdict
from windlex_report._tables.comparison import Quantity, by_direction
from windlex_report._tables.display_units import UNITS, with_unit
from windlex_report._tables.remarks import Remark
from windlex_report._tables.wording import ABSENT, DISCLAIMER, figure

_SHEAR = Quantity("base_shear", "Base shear", "force")
_MOMENT = Quantity("base_moment", "Base moment", "moment")
_ACROSS = Quantity("across_base_moment", "Across moment", "moment")
_TORQUE = Quantity("base_torque", "Dynamic torque", "moment")
_LOADS = (_SHEAR, _MOMENT, _ACROSS, _TORQUE)
_ALONE = (
    Quantity("top_peak_pressure", "Peak velocity pressure at the roof", "pressure"),
    _SHEAR._replace(label="Base shear along the wind"),
    _MOMENT._replace(label="Base moment along the wind"),
    _ACROSS._replace(label="Base moment across the wind"),
    _TORQUE,
    Quantity("along_peak_acceleration", "Peak acceleration along the wind", "acceleration"),
    Quantity("across_peak_acceleration", "Peak acceleration across the wind", "acceleration"),
    Quantity("torsion_peak_acceleration", "Peak acceleration in torsion", "acceleration"),
)
# A warning that a result may not be used at all comes before one about how it was reached.
_GRAVEST = (
    "",
    "implausible_input",
    "implausible_result",
    "galloping",
    "aeroelastic_instability",
    "vortex_resonance",
    "wind_tunnel_advised",
    "outside_range",
)
# Those that say that the building is, or may be, beyond what a method covers.
_BEYOND = _GRAVEST[3:]
_CHECK = "Check them against the document that governs the project."
_MOST_NOTICES, _MOST_LETTERS = 5, 950


def front(
    case: Case, comparison: Comparison, listing: StandardList, system: str, title: str
) -> list[Block]:
    results = comparison.results
    ids = list(dict.fromkeys(each.standard for each in results))
    if len(ids) == 1:
        info = info_of(ids[0], listing)
        subject = f"Wind loads to {info.title if info else ids[0]}"
    else:
        subject = f"Wind loads under {len(ids)} standards, side by side"
    words = [Row([Span(label), said]) for label, said in in_words(case, system)]
    described = Table("The case in words", [Column(7), Column(25)], [], words, "plain")
    return [
        Heading(title, 1),
        Paragraph(subject, "subject"),
        _title_block(case),
        Group([sketch(case, system), described], "beside"),
        *_flag(comparison, len(ids) > 1),
        Heading("Results"),
        Paragraph(" ".join(_footing(case, results, len(ids) > 1)), "lead"),
        *([_alone(results, system)] if len(ids) == 1 else _side_by_side(results, system)),
        *_governing(results, system, len(ids) > 1),
        Heading("Comfort"),
        *_comfort(comparison, len(ids) > 1),
        *_unused_winds(case, results),
        *_notices(comparison),
        Paragraph(f"{UNCHECKED} {DISCLAIMER} {_CHECK}", "note"),
    ]


def foremost(comparison: Comparison) -> list[Remark]:
    """The failures and warnings that page 1 has room for. The others stand among the notices.

    For one standard, its unconfirmed formulas take any room that is left.
    """
    groups = notices.grouped(comparison)
    grave = [*groups.get(notices.FAILED, ()), *groups.get(notices.GROUPS[0], ())]
    grave.sort(key=lambda each: (*_GRAVEST, each.code).index(each.code))
    if len({each.standard for each in comparison.results}) == 1:
        grave += groups.get(notices.GROUPS[2], ())
    chosen: list[Remark] = []
    for each in grave[:_MOST_NOTICES]:
        if chosen and sum(len(one.text) for one in (*chosen, each)) > _MOST_LETTERS:
            break
        chosen.append(each)
    return chosen


def _flag(comparison: Comparison, named: bool) -> Iterator[Block]:
    """So that nobody takes a result or a pass without the warning that stands below it."""
    beyond = (r.standard for r in comparison.results for n in r.notices if n.code in _BEYOND)
    if names := ", ".join(dict.fromkeys(beyond)):
        method = f"a method of {names}" if named else "a method of this standard"
        flag: list[Text] = [Span(f"This building is, or may be, outside {method}."), " Read "]
        flag += [Span("the warnings", "", "foremost"), " below before you use a result or verdict."]
        yield Group([Paragraph(flag, "warnings")], "cautions")


def _footing(case: Case, results: Sequence[Result], named: bool) -> Iterator[str]:
    period = case.wind.return_period
    stated = f"is {period:,g} year{'s' * (period != 1)}" if period else "the case does not state"
    yield f"Loads are peaks for the design wind, whose return period {stated}."
    yield "Windlex applies no load factor: the engineer must see that the speed and the factor are"
    yield f"those that {'each' if named else 'the'} standard requires."
    if not named and any(key.endswith("acceleration") for r in results for key in r.values):
        yield "These accelerations are for the design wind too, and say nothing of comfort."


def _unused_winds(case: Case, results: Sequence[Result]) -> Iterator[Paragraph]:
    used = {check.return_period for each in results for check in each.comfort if check.applies}
    periods = [each.return_period for each in case.service.wind] if case.service else []
    if unused := [f"the {each:g}-year" for each in periods if each not in used]:
        winds = " or ".join(unused)
        yield Paragraph(f"No check under a criterion that applies uses {winds} wind.", "note")


def _title_block(case: Case) -> Table:
    project = case.project or Project()

    def box(label: str, value: str | None = None, span: int = 1) -> Cell:
        return Cell([Span(label, "label"), value or " "], span)

    job = [box("Job number", project.job_number), box("Revision", project.revision)]
    body = [
        Row([box("Project", project.name or case.name, 2), *job, box("Date", project.date)]),
        Row([box("Prepared by", project.prepared_by), box("Signature"),
             box("Checked by", project.checked_by), box("Signature", span=2)]),
    ]  # fmt: skip
    columns = [Column(14), Column(14), Column(14), Column(6), Column(9)]
    return Table("The project", columns, [], body, "boxes")


def _value(result: Result, quantity: Quantity, system: str, most: float | None = None) -> Text:
    if (value := result.values.get(quantity.key)) is None:
        return "failed" if result.error else ABSENT
    text = figure(value / UNITS[system][quantity.kind][1])
    return Span(text, "strong" if value == most else "", link_to(result, quantity.key))


def _most(results: Sequence[Result], quantity: Quantity) -> float | None:
    values = [each.values[quantity.key] for each in results if quantity.key in each.values]
    return max(values) if len(values) > 1 else None


def _alone(results: Sequence[Result], system: str) -> Table:
    head = Row(["", *(f"Wind {each.direction or 'x'}" for each in results)])
    body = [
        Row([with_unit(*each[1:3], system), *(_value(r, each, system) for r in results)])
        for each in _ALONE
        if each is _ALONE[1] or any(each.key in result.values for result in results)
    ]
    return Table("Results", [Column(20), *numbers(len(results), 7)], [head], body, "results")


def _side_by_side(results: Sequence[Result], system: str) -> Iterator[Table]:
    if not results:
        return
    shown = [q for q in _LOADS if q is _SHEAR or any(q.key in each.values for each in results)]
    has_comfort = any(each.comfort or each.comfort_verdicts for each in results)
    labels = [with_unit(*each[1:3], system) for each in shown] + ["Comfort"] * has_comfort
    directions = by_direction(results)
    head = [
        Row(["", *(Cell(f"Wind {each or 'x'}", len(labels), "over") for each in directions)]),
        Row(["Standard", *labels * len(directions)]),
    ]
    body = []
    for own in zip(*directions.values(), strict=True):
        cells: list[Cell | Text] = [Span(own[0].standard, "", anchor("working", own[0].standard))]
        for result in own:
            cells += [_value(result, each, system, _most(results, each)) for each in shown]
            cells += [verdict_cell(comfort_outcome(result))] * has_comfort
        body.append(Row(cells))
    columns = (numbers(len(shown), 5.2) + numbers(has_comfort, 6.2)) * len(directions)
    yield Table("Results", [Column(8), *columns], head, body, "results")


def _governing(results: Sequence[Result], system: str, named: bool) -> Iterator[Paragraph]:
    def largest(label: str, *quantities: Quantity) -> list[Text]:
        found = [(r.values[q.key], r, q) for q in quantities for r in results if q.key in r.values]
        if not found:
            return []
        value, result, quantity = max(found, key=lambda each: each[0])
        unit, size = UNITS[system][quantity.kind]
        where = f"for wind {result.direction or 'x'}" + f" under {result.standard}" * named
        where = f"across the wind, {where}" if quantity is _ACROSS else where
        return [f" The largest {label} is ", Span(f"{figure(value / size)} {unit}"), f", {where}."]

    said = [*largest("shear along the wind", _SHEAR), *largest("base moment", _MOMENT, _ACROSS)]
    said += largest("dynamic torque", _TORQUE)
    twists = [(c.base_torque, r, c.name) for r in results for c in r.load_cases if c.base_torque]
    if twists:
        torque, result, name = max(twists, key=lambda each: each[0])
        unit, size = UNITS[system]["moment"]
        where = f"in case “{name}” for wind {result.direction or 'x'}"
        said += [" The largest torque of a load case is ", Span(f"{figure(torque / size)} {unit}")]
        said.append(f", {where}{f' under {result.standard}' * named}.")
    if said and not all(_ACROSS.key in each.values for each in results):
        lacking = "Where a moment across the wind is not given, it"
        said.append(f" {lacking if named else 'A moment across the wind that is not given'}")
        said.append(" can still govern.")
    if said and not results[0].direction:
        said.append(" The wind on the other face is not calculated here.")
    if said:
        yield Paragraph([Span("What governs."), *said])


def _comfort(comparison: Comparison, named: bool) -> Iterator[Block]:
    results = comparison.results
    if not any(each.comfort or each.comfort_verdicts for each in results):
        why = next((each for each in results if not each.error), results[0] if results else None)
        yield Paragraph(comfort_verdict(why) if why else "Comfort is not checked.")
    elif not named:
        verdicts = {comfort_verdict(each): each.direction for each in results}
        for verdict, direction in verdicts.items():
            wind = f"Wind {direction}. " if len(verdicts) > 1 else ""
            yield Paragraph([Span(wind), verdict] if wind else Span(verdict), "lead")
        yield from comfort(comparison)
    else:
        # A standard's verdict is that of its worse direction.
        ranks = {"fail": "fails", "not checked": "is not fully checked", "pass": "passes"}
        words: list[Text] = []
        seen: set[str] = set()
        for outcome, verb in ranks.items():
            own = (r.standard for r in results if comfort_outcome(r) == outcome)
            if names := [name for name in dict.fromkeys(own) if name not in seen]:
                words += [Span(f"Comfort {verb}"), f" under {', '.join(names)}. "]
                seen |= set(names)
        more = Span("The section on comfort", "", "comfort-checks")
        yield Paragraph([*words, more, " has each motion, and what would meet a limit that fails."])


def _notices(comparison: Comparison) -> Iterator[Block]:
    chosen, groups = foremost(comparison), notices.grouped(comparison)
    blocks: list[Block] = []
    more: list[Text] = []
    for group, noun in (
        (notices.FAILED, "more failure"),
        (notices.GROUPS[0], "more warning"),
        (notices.GROUPS[2], "unconfirmed formula"),
    ):
        kind, own = group[0], groups.get(group, [])
        label = [Span("Unconfirmed. ")] * (group == notices.GROUPS[2])
        here = [
            Paragraph([*label, *notices.said(each, comparison, coded=False)], kind)
            for each in chosen
            if each in own
        ]
        if rest := len(own) - len(here):
            noun = f"more {noun}" if here and label else noun
            more += [", ", Span(f"{rest} {noun}{'s' * (rest > 1)}", link=f"notices-{kind}")]
        # With none left for the notices, the comparison's links lead here.
        blocks += [Group(here, id="" if rest else f"notices-{kind}")] if here else []
    if more:
        blocks.append(Paragraph(["Read also, under Notices: ", *more[1:], "."], "lead"))
    if blocks:
        yield from (Heading("Notices that matter"), Group(blocks, "cautions", "foremost"))
