"""The audit, on made-up plugins whose inconsistency is known."""

from types import SimpleNamespace

import numpy as np
import pytest

import windlex
from tests.support import codes, plugin
from windlex.plugin import Terrain

DESCRIPTION = {
    "id": "mine",
    "basic_averaging": 3600,
    "mean_averaging": 3600,
    "gust_averaging": 3,
    "air_density": 1.2,
    "terrains": {
        "field": Terrain(constants={"c": 0.2, "slip": 0}),
        "town": Terrain(constants={"c": 0.3, "slip": -0.001}),
    },
    "terrain_map": {"open": "field", "suburban": "town"},
}


def mean(basic_speed, height):
    return basic_speed * (height / 10) ** 0.2


def turbulence(height, terrain):
    return terrain["c"] * (height / 10) ** -0.2


def gust(height, terrain, wind, report):
    """Durst's 1.53 at 10 m in a field. In a town it is 0.1 % too low for each metre."""
    report.outside_range("Up to 200 m.", height > 200)
    consistent = wind.mean_speed(height) * (1 + 2.65 * wind.turbulence_intensity(height))
    return consistent * (1 + terrain["slip"] * height)


def audit(heights=None, peak_factor=None, description=None, **changes):
    hooks = {"profile": mean, "turbulence": turbulence, "gust": gust} | changes
    mine = plugin(DESCRIPTION | (description or {}), **{k: v for k, v in hooks.items() if v})
    return windlex.audit(
        "mine", heights, peak_factor=peak_factor, registry=windlex.Registry([mine])
    )


def test_a_known_inconsistency_is_found_by_height_and_terrain():
    found = audit([10, "0.2 km", 400])
    assert found.peak_factor == pytest.approx(0.53 / 0.2)
    assert [each.terrain for each in found.points] == ["field"] * 3 + ["town"] * 3
    assert [each.ratio for each in found.points] == pytest.approx([1, 1, 1, 0.99, 0.8, 0.6])
    assert [each.in_range for each in found.points] == [True, True, False] * 2
    assert (found.worst.terrain, found.worst.height) == ("town", 200)


def test_a_given_peak_factor():
    assert audit([10], 3.5).points[0].ratio == pytest.approx(1.53 / 1.7)
    assert audit([10], 0).points[0].ratio == pytest.approx(1.53)


def test_a_gust_without_a_duration_is_taken_as_3_s_with_a_notice():
    found = audit([10], description={"gust_averaging": None})
    assert found.peak_factor == pytest.approx(2.65)
    assert "assumed_default" in codes(found)


def test_no_height_in_range_gives_no_worst():
    assert audit([300]).worst is None


def test_a_mean_of_0_at_the_ground_is_left_out():
    found = audit([0, 10], turbulence=lambda terrain: terrain["c"])
    assert [each.height for each in found.points] == [10, 10]


@pytest.mark.parametrize("part", ["profile", "turbulence", "gust"])
def test_a_missing_profile_is_named(part):
    found = audit(description={"not_provided": {part: "It has none."}}, **{part: None})
    assert found.not_provided[part] == "It has none."
    assert (found.points, found.worst, found.error) == ((), None, None)


def test_a_gust_that_is_withheld_in_one_terrain_leaves_the_others():
    def partial(height, terrain, wind, report):
        report.withhold("No gusts in a town.", terrain.is_category("town"))
        return gust(height, terrain, wind, report)

    found = audit([10], gust=partial)
    assert [each.terrain for each in found.points] == ["field"]
    assert "No gusts in a town." in str(found.notices) + str(found.not_provided)


@pytest.mark.parametrize(
    "hook", [lambda: 1 / 0, lambda height: np.where(height > 100, np.nan, 30.0)]
)
def test_a_plugin_that_fails_gives_an_error_and_no_points(hook):
    found = audit(gust=hook)
    assert "gust" in found.error
    assert found.points == ()


def test_a_plugin_that_cannot_be_loaded():
    registry = windlex.Registry([SimpleNamespace(__name__="broken")])
    assert "could not be loaded" in windlex.audit("broken", registry=registry).error


@pytest.mark.parametrize("standard", [each.id for each in windlex.list_standards().standards])
def test_every_installed_plugin_is_audited_or_says_why_not(standard):
    found = windlex.audit(standard, [0, 10, 2000])
    assert found.error is None
    assert bool(found.points) != bool(found.not_provided)


@pytest.mark.parametrize(
    ("arguments", "keywords", "key"),
    [
        (["asce7-89"], {}, "standard"),
        ([None], {}, "standard"),
        (["asce7-98", [-1]], {}, "heights"),
        (["asce7-98"], {"peak_factor": 11}, "peak_factor"),
    ],
)
def test_bad_input(arguments, keywords, key):
    with pytest.raises(windlex.CaseError, match=f"^{key}"):
        windlex.audit(*arguments, **keywords)


def test_the_reasons_have_one_order_although_protobuf_maps_have_none():
    reasons = [("turbulence", "None."), ("profile", "None.")]
    first, second = (
        windlex.Audit(standard="mine", not_provided=dict(each)) for each in (reasons, reasons[::-1])
    )
    assert first.model_dump_json() == second.model_dump_json()
