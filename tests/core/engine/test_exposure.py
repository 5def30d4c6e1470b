"""The hook with which a standard chooses its category for the ground upwind."""

import pytest

import windlex
from tests.support import codes, plugin, tower
from windlex.plugin import Terrain

TWO_CATEGORIES = {
    "id": "mine",
    "basic_averaging": 3,
    "air_density": 1.2,
    "terrains": {"smooth": Terrain(constants={"k": 1.5}), "rough": Terrain(constants={"k": 1})},
    "terrain_map": {"sea": "smooth", "city": "rough"},
    "allows_for": ("fetch",),
}


def within_a_kilometre(site):
    nearest = site.fetch[0]
    return {"smooth": nearest.terrain.is_category("smooth") & (nearest.distance < 1000)}


def registry(exposure=within_a_kilometre):
    def gust(basic_speed, terrain):
        return basic_speed * terrain["k"]

    return windlex.Registry([plugin(TWO_CATEGORIES, gust=gust, exposure=exposure)])


def result(distance, hook=within_a_kilometre, **changes):
    site = {"fetch": [{"distance": distance, "terrain": "sea"}]}
    case = tower(wind={"speed": 40}, site=site, **changes)
    return windlex.compare(case, ["mine"], registry=registry(hook))["mine"]


@pytest.mark.parametrize(
    ("distance", "category", "gust"), [(500, "smooth", 60), (2000, "rough", 40)]
)
def test_the_result_and_every_hook_get_the_chosen_category(distance, category, gust):
    found = result(distance)
    assert (found.terrain, found.values["top_gust_speed"]) == (category, pytest.approx(gust))
    assert ("terrain_upwind" in codes(found)) == (category == "smooth")


def test_each_row_of_a_batch_has_its_own():
    fetches = [[{"distance": 500, "terrain": "sea"}], None, [{"distance": 2e3, "terrain": "sea"}]]
    batch = windlex.compare_many(
        {"site.fetch": fetches}, ["mine"], base=tower(), registry=registry()
    )
    assert [batch["mine"].status(row).terrain for row in range(3)] == ["smooth", "rough", "rough"]


def test_naming_the_sites_own_category_does_not_drop_the_fetch():
    assert result(500, options={"mine": {"terrain": "rough"}}).terrain == "smooth"


def test_a_standard_without_a_rule_says_so_before_all_else():
    case = tower(site={"fetch": [{"distance": 500, "terrain": "sea"}]})
    assert windlex.compare(case)["nbcc-1995"].notices[0].code == "fetch_ignored"


def test_a_lent_wind_has_met_the_fetch():
    case = tower(wind={"speed": 40}, site={"fetch": [{"distance": 500, "terrain": "sea"}]})
    (found,) = windlex.compare(
        case | {"wind_field": "mine"}, ["asce7-95"], registry=registry()
    ).results
    assert found.values["top_gust_speed"] == pytest.approx(60)


@pytest.mark.parametrize(("version", "category"), [(1, "IV"), (2, "0")])
def test_a_released_annex_that_meets_the_fetch_itself_does_not_count_it_twice(version, category):
    annex = plugin(
        {"id": "annex", "extends": "en1991-2005", "allows_for": ("fetch",)},
        profile=lambda basic_speed: basic_speed,
    )
    annex.WINDLEX_API = version
    case = tower(site={"fetch": [{"distance": 500, "terrain": "sea"}]})
    (found,) = windlex.compare(case, ["annex"], registry=windlex.Registry([annex])).results
    assert found.terrain == category


@pytest.mark.parametrize("answer", [None, "smooth", {"glass": True}])
def test_nonsense_is_the_plugins_error(answer):
    assert "windlex_exposure" in result(500, lambda: answer).error
