"""A faulty plugin is reported by name in every call, and changes no other plugin's numbers."""

import sys
from functools import cache
from types import SimpleNamespace

import numpy as np
import pytest

import windlex
from tests.support import plugin, run, tower
from windlex.plugin import (
    API_VERSION,
    AlongWindResponse,
    LoadCase,
    Source,
    Standard,
    Terrain,
    hookimpl,
)

# The parent has a hook for nearly every part, and this case reaches them all.
PARENT, OTHER = "asnzs1170-2021", "en1991-2005"
CASE = tower(
    building={"storeys": 2},
    site={
        "topography": {"shape": "hill", "height": 50, "half_length": 150},
        "shielding": {"count": 4, "height": 200, "width": 30},
        "displacement_height": 5,
    },
)
TABLE = {"building.height": [150, 160]}


def mine(**hooks):
    return plugin({"id": "mine", "extends": PARENT}, **hooks)


def others_numbers(ids, registry):
    batch = windlex.compare_many(TABLE, ids, base=CASE, registry=registry)
    compared = windlex.compare(CASE, ids, registry=registry)
    profiles = windlex.compute_profiles(CASE, [10, 50], ids, registry=registry)
    numbers = [
        (compared[name], profiles[name], repr(dict(batch[name].values))) for name in (PARENT, OTHER)
    ]
    return numbers, compared, profiles, batch


@cache
def unchanged():
    return others_numbers([PARENT, OTHER], windlex.Registry())[0]


def assert_isolated(faulty, words, *, calls="compare profile explain audit batch"):
    """It runs first, so that anything it spoils is still to be read."""
    registry = windlex.Registry([faulty])
    numbers, compared, profiles, batch = others_numbers(["mine", PARENT, OTHER], registry)
    explained = windlex.explain(CASE, OTHER, "mine", registry=registry)
    errors = {
        "compare": compared["mine"].error,
        "profile": profiles["mine"].error,
        "explain": explained.error,
        "audit": windlex.audit("mine", [10], registry=registry).error,
        "batch": batch["mine"].status(1).error,
    }
    assert numbers == unchanged()
    for call in calls.split():
        assert words in (errors[call] or ""), call
    assert compared["mine"] == windlex.Result(standard="mine", error=errors["compare"])
    assert "explain" not in calls or explained.error.startswith("mine: ")
    assert "batch" not in calls or np.isnan(batch["mine"].values["base_moment"]).all()


def fail():
    raise RuntimeError("no table")


@pytest.mark.parametrize(
    ("hook", "calls"),
    [
        *((hook, "compare profile explain audit batch") for hook in ("gust", "peak_pressure")),
        *((hook, "compare profile explain batch") for hook in ("topography", "displacement")),
        ("turbulence", "compare profile explain audit batch"),
        ("shielding", "compare profile explain batch"),
        ("length_scale", "compare explain batch"),
        ("along_wind", "compare explain batch"),
        *((hook, "compare batch") for hook in ("across_wind", "torsion", "combination")),
        ("load_cases", "compare"),
    ],
)
def test_any_hook_may_raise(hook, calls):
    assert_isolated(mine(**{hook: fail}), "RuntimeError: no table", calls=calls)


def doubling(read):
    def gust(basic_speed, height, terrain, site, options, wind):
        value = read(SimpleNamespace(**locals()))
        value *= 2

    return gust


@pytest.mark.parametrize(
    "read",
    [
        lambda given: given.basic_speed,
        lambda given: given.height,
        lambda given: given.terrain.minimum_height,
        lambda given: given.options["basic_speed"],
        lambda given: given.site.coriolis,
        lambda given: given.site.topography.height,
        lambda given: given.site.building.width,
        lambda given: given.wind.air_density,
        lambda given: given.wind.turbulence_intensity(given.height),
    ],
)
def test_a_wind_hook_cannot_write_to_its_inputs(read):
    assert_isolated(mine(gust=doubling(read)), "read-only")


def _constant(terrain):
    terrain["k"] *= 2


def _field(building):
    building.height = building.height * 2


def _heights(z):
    z *= 2


def _value(values):
    values["base_moment"] = 2 * values["base_moment"]


def test_nor_to_a_terrain_constant():
    terrains = dict.fromkeys(described(PARENT).terrains, Terrain(constants={"k": 1}))
    faulty = plugin({"id": "mine", "extends": PARENT, "terrains": terrains}, gust=_constant)
    assert_isolated(faulty, "read-only")


def described(name):
    return next(each for each in windlex.list_standards().standards if each.id == name)


@pytest.mark.parametrize(
    ("hooks", "words", "calls"),
    [
        ({"along_wind": _field}, "FrozenInstanceError", "compare explain batch"),
        ({"along_wind": lambda: AlongWindResponse(load=_heights)}, "read-only", "compare explain"),
        ({"combination": _value}, "item assignment", "compare batch"),
    ],
)
def test_nor_can_a_response(hooks, words, calls):
    assert_isolated(mine(**hooks), words, calls=calls)


def test_a_description_that_is_changed_later_changes_no_result():
    ground = Terrain(roughness_length=0.3, minimum_height=10, constants={"kT": 0.2, "epsilon": 0.6})

    @hookimpl(wrapper=True)
    def profile():
        ground.constants["kT"] *= 2
        return (yield)

    terrains = dict.fromkeys(described(OTHER).terrains) | {"only": ground}
    description = {"terrains": terrains, "terrain_map": {"city": "only"}, "extends": OTHER}
    registry = windlex.Registry([plugin({"id": "mine", **description}, profile=profile)])
    windlex.list_standards(registry=registry).standards[0].terrains.clear()
    first, second = (
        windlex.compare(tower(), ["mine", "aij-1993"], registry=registry) for _ in "12"
    )
    assert first == second
    assert first["mine"].values["base_moment"] > 0
    assert first["aij-1993"] == run("aij-1993")


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (lambda: sys.exit("stop"), "SystemExit: stop"),
        (lambda: "12", "TypeError"),
        (lambda: {"speed": 12}, "TypeError"),
        (lambda height: height > 5, "true or false"),
        (lambda height: height * (1 + 0j), "complex"),
        (lambda: np.ones(9), "shape"),
        (lambda: np.nan, "not a finite number"),
        (lambda: np.inf, "not a finite number"),
        (lambda: -30.0, "negative"),
    ],
)
def test_nonsense_from_a_wind_hook(answer, words):
    assert_isolated(mine(gust=answer), words)


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"gust_factor": "2"}, "TypeError"),
        ({"gust_factor": 2j}, "complex"),
        ({"peak_acceleration": -0.1}, "negative"),
        ({"load": 5.0}, "not callable"),
        ({"load": lambda z: z * np.nan}, "not a finite number"),
        ({"load": lambda z: z * 1j}, "complex"),
        ({"load": lambda z: np.ones(7)}, "shape"),
    ],
)
def test_nonsense_from_a_response(fields, words):
    faulty = mine(along_wind=lambda: AlongWindResponse(**fields))
    assert_isolated(faulty, words, calls="compare explain batch")


def test_a_wrong_shape_from_a_site_hook():
    faulty = mine(topography=lambda: np.ones((3, 3, 3)))
    assert_isolated(faulty, "ValueError", calls="compare profile explain batch")


def test_nonsense_from_load_cases():
    cases = [LoadCase(name="odd", description="", along=np.nan)]
    assert_isolated(mine(load_cases=lambda: cases), "not a finite number", calls="compare")


def describing(hook, **attributes):
    return SimpleNamespace(__name__="mine", windlex_standard=hookimpl(hook), **attributes)


class UnspeakableError(Exception):
    def __str__(self):
        raise ValueError


def _unspeakable():
    raise UnspeakableError


def _later_field():
    return Standard(id="mine", title="Later", extends=PARENT, snow_load=1)


@pytest.mark.parametrize(
    ("faulty", "words"),
    [
        (describing(fail), "RuntimeError: no table"),
        (describing(lambda: sys.exit("no licence")), "SystemExit: no licence"),
        (describing(lambda: sys.exit("a\x1b[2Jb\udc80")), "SystemExit: a [2Jb"),
        (describing(_unspeakable), "UnspeakableError"),
        (describing(lambda: {"id": "mine"}), "returns a Standard"),
        (describing(_later_field), "Standard, snow_load: Extra inputs"),
        (describing(lambda: Standard(id=OTHER, title="Mine")), f"reuses the id {OTHER!r}"),
        (mine(profil=fail), "did you mean 'windlex_profile'?"),
    ],
)
def test_a_fault_in_the_description(faulty, words):
    assert_isolated(faulty, words)


LATER = f"needs version {API_VERSION + 1} of the hook API"


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("import sys; sys.exit(0)", "mine cannot be imported: SystemExit"),
        ("def broken(:", "SyntaxError"),
        (f"from windlex.plugin import Snow\nWINDLEX_API: int = {API_VERSION + 1}  # snow", LATER),
        (f"from windlex.plugin import Snow\nWINDLEX_API = {API_VERSION}", "import name 'Snow'"),
    ],
)
def test_a_module_that_cannot_be_imported(source, words, install_plugins, monkeypatch):
    monkeypatch.syspath_prepend(install_plugins(mine=source))
    answer = windlex.compare(tower(), ["mine", OTHER], registry=windlex.Registry())
    assert words in answer.plugin_errors["mine"]
    assert words in answer["mine"].error
    assert answer[OTHER] == run(OTHER)


@pytest.mark.parametrize(
    ("faulty", "words"),
    [
        (describing(_later_field, WINDLEX_API=API_VERSION + 1), LATER),
        (describing(fail, WINDLEX_API=API_VERSION + 1, windlex_snow=hookimpl(lambda: 1)), LATER),
        (describing(fail, WINDLEX_API="1.0"), "WINDLEX_API must be a whole number"),
    ],
)
def test_a_plugin_for_a_later_api_is_refused_before_it_runs(faulty, words):
    assert (
        words in windlex.list_standards(registry=windlex.Registry([faulty])).plugin_errors["mine"]
    )


def test_a_plugin_for_this_api_loads():
    current = mine()
    current.WINDLEX_API = API_VERSION
    answer = windlex.compare(tower(), ["mine"], registry=windlex.Registry([current, current]))
    assert (answer.plugin_errors, answer["mine"].values) == ({}, run(PARENT).values)


def test_an_unknown_field_of_a_source_reaches_no_answer():
    source = Source(citation="Eq. 1", status="checked", page=object())
    registry = windlex.Registry(
        [plugin({"id": "mine", "extends": PARENT, "sources": {"gust": source}})]
    )
    assert '"page"' not in windlex.list_standards(registry=registry).model_dump_json()
