"""The sections of a report as fragments of HTML. Any thread may call these at any time.

A fragment has no heading above h3. `system` is "si" or "us".
"""

from collections.abc import Mapping, Sequence
from typing import Any

from markupsafe import Markup

from windlex import Case, Comparison, Explanation, Result, StandardList
from windlex._contract import BASES
from windlex._model import PARTS
from windlex_report._charts.bars import factor_label, waterfalls
from windlex_report._charts.chart import Charts
from windlex_report._charts.plots import styles_for
from windlex_report._html.templating import MOST_COLUMNS, anchor, blocks, render
from windlex_report._tables import comparison as rows
from windlex_report._tables import loads as load_rows
from windlex_report._tables import remarks
from windlex_report._tables.display_units import UNITS
from windlex_report._tables.inputs import input_rows
from windlex_report._tables.working import part_of, working_parts

_NOTICE_GROUPS = {
    0: ("warnings", "Warnings and exceeded limits"),
    2: ("unconfirmed", "Unconfirmed formulas"),
    1: ("notes", "Notes"),
    3: ("assumptions", "Assumptions and conversions"),
}


def inputs(
    case: Case,
    written: Mapping[str, Any] | None,
    comparison: Comparison,
    standards: StandardList,
    system: str,
) -> Markup:
    """`written` is the valid case as its author gave it, with their units."""
    assumed = [r for r in remarks.notices(comparison.results) if r.code == "assumed_default"]
    found = input_rows(case, written, standards)
    return render("inputs", rows=found, assumed=assumed, us=system == "us")


def cautions(comparison: Comparison) -> Markup:
    """In a few lines, which results must not be used before their notices are read."""
    results = comparison.results
    groups = {("failed", "Failed"): [each for each in results if each.error]}
    groups |= {_NOTICE_GROUPS[rank]: [r for r in results if _count(r, rank)] for rank in (0, 2)}
    names = {
        key: list(dict.fromkeys(r.standard for r in own)) for key, own in groups.items() if own
    }
    over = [r.standard for r in results if any(check.margin < 0 for check in r.comfort)]
    return render("cautions", groups=names, uncomfortable=over, unloaded=comparison.plugin_errors)


def comparison_table(comparison: Comparison, system: str) -> Markup:
    directions = [
        {
            "title": rows.DIRECTIONS.get(direction),
            "results": own,
            "rows": rows.comparison_rows(own, system),
            "counts": {_NOTICE_GROUPS[rank][0]: [_count(r, rank) for r in own] for rank in (0, 2)},
        }
        for direction, own in rows.by_direction(comparison.results).items()
    ]
    return render(
        "comparison",
        directions=directions,
        note=rows.NOTE,
        common=next((each.wind_field for each in comparison.results if each.wind_field), None),
        spreads=rows.spread_rows(comparison.spreads),
        part_of=part_of,
        why_absent=_why_absent,
    )


def notices(comparison: Comparison) -> Markup:
    """With the failures, and why each value is absent."""
    results = comparison.results
    unloaded = [
        remarks.Remark(name, f"The plugin was not loaded: {cause}")
        for name, cause in sorted(comparison.plugin_errors.items())
        if all(each.standard != name or not each.error for each in results)
    ]
    said = remarks.notices(results)
    groups = {("failed", "Failed"): remarks.failures(results) + unloaded}
    for rank, group in _NOTICE_GROUPS.items():
        groups[group] = [each for each in said if remarks.urgency(each.code) == rank]
    groups["bases", remarks.BASES_TITLE] = remarks.bases(results)
    groups["absent", "Not provided"] = remarks.absences(results)
    return render("notices", groups={key: own for key, own in groups.items() if own})


def comfort(comparison: Comparison) -> Markup:
    """Empty without a service wind."""
    tables = [
        (rows.DIRECTIONS.get(direction), block, list(load_rows.comfort_rows(block)))
        for direction, own in rows.by_direction(comparison.results).items()
        for block in blocks([each for each in own if each.comfort])
    ]
    return render("comfort", tables=tables, note=load_rows.COMFORT_NOTE) if tables else Markup()


def load_cases(comparison: Comparison, system: str) -> Markup:
    """Empty without storeys."""
    tables = []
    for direction, own in rows.by_direction(comparison.results).items():
        header, *body = load_rows.load_case_rows(own, system)
        described = [case.description for result in own for case in result.load_cases]
        if body:
            lines = list(zip(body, described, strict=True))
            tables.append((rows.DIRECTIONS.get(direction), header, lines))
    return render("load_cases", tables=tables) if tables else Markup()


def storey_loads(comparison: Comparison, system: str) -> Markup:
    """Empty without storeys."""
    unit, size = UNITS[system]["length"]
    tables = []
    for direction, own in rows.by_direction(comparison.results).items():
        pages: list[list[Sequence[load_rows.StoreyColumn]]] = []
        for group in (b for each in load_rows.storey_columns(own, system) for b in blocks(each)):
            if not pages or sum(map(len, pages[-1])) + len(group) > MOST_COLUMNS:
                pages.append([])
            pages[-1].append(group)
        tops = next((each.storeys.top for each in own if each.storeys), ())
        levels = [top / size for top in tops]
        tables += [(rows.DIRECTIONS.get(direction), levels, groups) for groups in pages]
    return render("storeys", tables=tables, unit=unit) if tables else Markup()


def provenance() -> Markup:
    """How far to trust the clauses and sources of any working."""
    return render("provenance")


def working(comparison: Comparison, standard: str, standards: StandardList, system: str) -> Markup:
    """Of one of the comparison's standards, in every direction, with its sources."""
    results = [each for each in comparison.results if each.standard == standard]
    return render(
        "working",
        standard=standard,
        info=next((each for each in standards.standards if each.id == standard), None),
        results=results,
        parts=working_parts(results, system),
        doubts=[each for each in remarks.notices(results) if remarks.urgency(each.code) in (0, 2)],
        urgency=remarks.urgency,
        bases=BASES,
    )


def charts(group: Charts) -> Markup:
    """The slow one: it takes its turn with matplotlib."""
    from windlex_report._charts.drawing import inline_svg, marker_outline

    name = anchor("chart", group.id)
    pictures = [
        Markup(inline_svg(panel, f"{name}_{place}", f"{group.title}: {panel.title}"))
        for place, panel in enumerate(group.panels)
    ]
    return render("charts", id=name, group=group, pictures=pictures, outline=marker_outline)


def explanation(answer: Explanation, comparison: Comparison, system: str) -> Markup:
    """With those of its notices that the comparison beside it lacks."""
    shown = {f"{r.standard}: {n.message}" for r in comparison.results for n in r.notices}
    found = [(each, getattr(answer, each.key)) for each in rows.EXPLAINED]
    tables = [(each.label, *UNITS[system][each.kind], own) for each, own in found if own]
    pictures = charts(waterfalls(answer, styles_for(comparison, answer), system))
    return render(
        "explanation",
        answer=answer,
        charts=pictures,
        tables=tables,
        label=factor_label,
        notices=[each for each in answer.notices if each.message not in shown],
        turned=any(each.direction for each in comparison.results),
    )


def versions(comparison: Comparison, answer: Explanation | None = None) -> Markup:
    packages: dict[str, list[str]] = {}
    used = (answer.plugin_versions if answer else {}) | comparison.plugin_versions
    for name, package in sorted(used.items()):
        packages.setdefault(package, []).append(name)
    return render("versions", version=comparison.windlex_version, packages=packages)


def _count(result: Result, rank: int) -> int:
    return sum(remarks.urgency(notice.code) == rank for notice in result.notices)


def _why_absent(result: Result, key: str) -> str:
    reasons = result.not_provided
    return result.error or reasons.get(key) or reasons.get(PARTS[key]) or "Not provided."
