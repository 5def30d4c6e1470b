"""What the core does with a plugin's formulas."""

import math
import re
from types import ModuleType

import pytest

import windlex
from tests.support import ROOT, plugin, run_plugin, tower
from windlex._conformance.trial import Trial
from windlex._conformance.working_check import working
from windlex.plugin import hookimpl
from windlex.testing import check_plugin

ANNEX = {"extends": "asce7-22"}


@pytest.fixture(scope="module")
def manuals():
    page = (ROOT / "docs" / "plugins-working.md").read_text("utf-8")
    module = ModuleType("worked")
    exec(re.search(r"```python\n(.*?)```", page, flags=re.S)[1], vars(module))
    return module


def lines(result):
    return {step.symbol: step for step in result.trace}


def test_the_manuals_plugin_has_an_unbroken_working(manuals):
    """The integral of the power law has a closed form."""
    found = lines(
        windlex.compare(tower(), ["worked"], registry=windlex.Registry([manuals]))["worked"]
    )
    h, b, speed = (found[symbol].value for symbol in ("h", "b", "V"))
    assert (found["Ks"].formula, found["Ks"].inputs) == ("1 / (1 + b / 200)", {"b": b})
    assert found["V_gust(z)"].formula == "V * (z_p_z / 10)**alpha"

    def up_to(z):
        height = z * 0.5**0.2 if z < 5 else 5 * 0.5**0.2 + 10 * ((z / 10) ** 1.2 - 0.5**1.2) / 1.2
        return 1.3 / (1 + b / 200) * b * 0.6 * speed**2 * height

    terms = found["F_base"].integral
    assert terms.edges[-1] == h
    assert [sum(terms.parts[:n]) for n in range(len(terms.edges))] == pytest.approx(
        [up_to(z) for z in terms.edges]
    )
    assert {each.name: each.status for each in check_plugin(manuals).checks}["working"] == "passed"


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("2 * h", "it gives"),
        ("3 * k", "no earlier line is named k"),
        ("h.real * 3", "Attribute"),
        ("open(h)", "open is not a function"),
        ("3 h", "not a Python expression"),
    ],
)
def test_a_formula_that_does_not_give_its_value_is_dropped_and_fails_the_check(
    formula, cause, monkeypatch
):
    def along_wind(building, report):
        report.trace("x", "a length", 3 * building.height, "Eq. 1", "m", formula=formula)

    assert lines(run_plugin(ANNEX, along_wind=along_wind))["x"].formula is None
    mine = plugin({"id": "mine", **ANNEX}, along_wind=along_wind)
    mine.WINDLEX_API = 3
    monkeypatch.setattr("windlex._conformance.trial.mixed_cases", lambda info: [])
    first = next(working(Trial(windlex.Registry([mine]), "mine")))
    assert (first.status, cause in first.line()) == ("failed", True)


def test_an_inherited_formula_is_not_printed_for_an_answer_that_an_annex_changed():
    @hookimpl(wrapper=True)
    def gust():
        return 1.1 * (yield)

    found = lines(run_plugin(ANNEX, gust=gust))
    assert (found["V_gust(h)"].formula, bool(found["Kz"].formula)) == (None, True)

    @hookimpl(wrapper=True)
    def stated(report):
        speed = yield
        report.returns("1.1 * answer")
        return 1.1 * speed

    assert lines(run_plugin(ANNEX, gust=stated))["V_gust(h)"].formula.startswith("1.1 * (V ")


def test_an_integral_and_the_rows_of_a_table():
    def along_wind(report):
        edges = [0, 0.5, 1, 2]
        report.trace("x", "", 1 - math.exp(-2), "Eq. 1", formula="exp(-u)", over=("u", edges))
        for symbol, x in (("a1", 3), ("a2", 5), ("a3", 9)):
            report.trace(symbol, "", 0, report.between("Table 2", "r", x, [1, 5], [0.5, 0.7]))

    found = lines(run_plugin(ANNEX, along_wind=along_wind))
    assert found["x"].integral.parts[1] == pytest.approx(math.exp(-0.5) - math.exp(-1))
    assert [found[symbol].source for symbol in ("a1", "a2", "a3")] == [
        "Table 2, at r = 3, between 1 (0.5) and 5 (0.7)",
        "Table 2, row for r = 5 (0.7)",
        "Table 2, at r = 9, held at the row for 5 (0.7)",
    ]
