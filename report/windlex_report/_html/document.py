"""The whole report, as one file that loads nothing."""

from collections.abc import Mapping
from typing import Any

from markupsafe import Markup

from windlex_report._charts.calculation import Calculation
from windlex_report._charts.plots import comparison_charts
from windlex_report._html import sections
from windlex_report._html.templating import render, stylesheet
from windlex_report._tables.wording import DISCLAIMER, printable

_LONGEST_FOOTER = 70


def report(
    calculation: Calculation,
    written: Mapping[str, Any] | None = None,
    system: str = "si",
    file: str | None = None,
) -> bytes:
    """`written` is the case as its author gave it, and `file` is the name of the case's file."""
    case, comparison, standards, _, _, answer = calculation
    ids = dict.fromkeys(each.standard for each in comparison.results)
    workings = (sections.working(comparison, each, standards, system) for each in ids)
    contents = {
        "Inputs": sections.inputs(case, written, comparison, standards, system),
        "Comparison": sections.comparison_table(comparison, system),
        "Notices": sections.notices(comparison),
        "Charts": Markup().join(map(sections.charts, comparison_charts(calculation, system))),
        "Explanation": answer and sections.explanation(answer, comparison, system),
        "Comfort": sections.comfort(comparison),
        "Load cases": sections.load_cases(comparison, system),
        "Working": Markup().join([sections.provenance(), *workings]),
        "Storey loads": sections.storey_loads(comparison, system),
        "Versions": sections.versions(comparison, answer),
    }
    name = printable(case.name or "").strip()
    return render(
        "report",
        name=name,
        file=file,
        footer=_css_text(name or file or ""),
        version=comparison.windlex_version,
        system=system,
        disclaimer=DISCLAIMER,
        stylesheet=Markup(stylesheet()),
        cautions=sections.cautions(comparison),
        sections={title: html for title, html in contents.items() if html},
    ).encode()


def _css_text(text: str) -> Markup:
    """The inside of a CSS string, in which HTML's escapes mean nothing."""
    short = text if len(text) <= _LONGEST_FOOTER else f"{text[: _LONGEST_FOOTER - 1]}…"
    return Markup("".join(f"\\{ord(character):06x}" for character in printable(short)))
