"""The working and the explanation, by mouse, by keyboard and on a phone."""

import windlex
from tests.page.visitor import PAIR, link, small, values_of
from tests.support import ROOT

MOMENT = '[data-standard="en1991-2005"][data-quantity=base_moment] a'
FITS = "document.documentElement.scrollWidth <= document.documentElement.clientWidth"


def test_a_number_opens_its_working_and_back_returns(visit):
    visitor = visit(link(small()))
    page, moment = visitor.page, visitor.text(MOMENT)
    page.click(MOMENT)
    page.wait_for_selector("#working .reached math")
    assert "en1991-2005" in visitor.text("#working-title")
    assert f"Moment {moment} MN·m" in visitor.text("#working .reached")
    assert "asce7-22" not in visitor.text("#working")
    page.go_back()
    page.wait_for_selector("#working", state="hidden")
    assert page.locator(f"{MOMENT}:focus").count() == 1
    page.click(".cautions .warnings a")
    assert page.evaluate("document.activeElement.id") == "notices-warnings"
    assert page.url.endswith(link(small()))


def test_any_two_standards_are_explained(visit):
    case = small(standards=[*PAIR, "nbcc-2020", "log-law"])
    visitor = visit(link(case))
    assert visitor.text("#first").split() == [*PAIR, "nbcc-2020"]
    for first, second in (PAIR, ("nbcc-2020", PAIR[1])):
        visitor.page.select_option("#first", first)
        visitor.page.select_option("#second", second)
        visitor.wait("current")
        expected = windlex.explain(case, first, second).base_moment
        shown = visitor.text("[data-slot=explanation]")
        assert f"{expected.ratio:#.4g}" in shown
        assert expected.factors[0].sentence in shown
    for name in PAIR:
        visitor.page.uncheck(f'[name=standards][value="{name}"]')
    visitor.wait("current")
    assert visitor.page.is_visible("#no-pair")
    assert visitor.text("[data-slot=explanation]") == ""


def test_the_keyboard_is_enough(visit):
    visitor = visit(link(small()))
    page, keys = visitor.page, visitor.page.keyboard

    def focused(selector):
        return page.evaluate("selector => document.activeElement.matches(selector)", selector)

    def tab_to(selector, key="Tab"):
        assert any(keys.press(key) or focused(selector) for _ in range(150))

    tab_to("[name=units]")
    keys.press("ArrowRight")
    tab_to('[name="building.height"]')
    keys.type("500\n")
    visitor.wait("current")
    assert focused('[name="building.height"]')
    tab_to('[value="asce7-22"]')
    keys.press("Space")
    visitor.wait("current")
    assert focused('[value="asce7-22"]')
    assert visitor.values() == values_of(small(standards=PAIR[1:], building={"height": "500 ft"}))

    tab_to(MOMENT)
    keys.press("Enter")
    page.wait_for_selector("#working .reached:focus")
    keys.press("Escape")
    assert focused(MOMENT)
    tab_to("[data-download=report]", "Shift+Tab")
    with page.expect_download() as coming:
        keys.press("Enter")
    assert "500 ft" in coming.value.path().read_text("utf-8")


def test_nothing_spills_over_the_edge_of_a_phone(visit):
    slab = windlex.load_case(ROOT / "examples" / "slab.toml").model_dump(exclude_defaults=True)
    visitor = visit(link(slab | {"standards": PAIR, "name": "W" * 200}), width=360)
    page = visitor.page
    page.evaluate("document.querySelectorAll('details').forEach(each => { each.open = true })")
    assert page.evaluate(FITS)
    unnamed = "all => all.filter(each => !each.labels.length && !each.ariaLabel).length"
    assert page.locator(":is(input, select, textarea):visible").evaluate_all(unnamed) == 0
    page.locator(MOMENT).first.click()
    page.wait_for_selector("#working .reached")
    assert page.locator("#working").evaluate("each => each.scrollWidth <= each.clientWidth")
    visitor.press("← Back")
    visitor.enter({"wind.speed": "x" * 90})
    assert "Expected a number" in visitor.error_of("wind.speed")
    assert page.evaluate(FITS)
