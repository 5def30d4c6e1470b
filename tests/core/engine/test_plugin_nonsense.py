"""Faults that no hook's answer shows by its type: sizes, what is reported, and what is printed."""

import json
import os

import numpy as np
import pytest

import windlex
from tests.clients.cli.commands.test_plugins import NOISY
from tests.core.engine.test_plugin_faults import assert_isolated, mine
from tests.support import EXAMPLE, codes, plugin, run, says, tower
from windlex.plugin import hookimpl


def scaled(factor):
    @hookimpl(wrapper=True)
    def gust():
        return (yield) * factor

    return mine(gust=gust)


def test_an_impossible_size_is_an_error():
    assert_isolated(scaled(1e30), "absurdly large")


def test_a_size_too_small_to_divide_by_is_an_error():
    tiny = plugin({"id": "tiny", "extends": "asce7-22"}, turbulence=lambda: 1e-310)
    registry = windlex.Registry([tiny])
    explained = windlex.explain(tower(), "asce7-22", "tiny", registry=registry)
    assert explained.error.startswith("asce7-22 or tiny: The plugin failed")
    assert "too near zero" in windlex.audit("tiny", registry=registry).error


def test_a_doubtful_size_gets_a_notice():
    asked = {"standards": ["mine"], "registry": windlex.Registry([scaled(1000)])}
    for result in (
        windlex.compare(tower(), **asked)["mine"],
        windlex.compute_profiles(tower(), [10], **asked)["mine"],
        windlex.compare_many({"building.height": [150]}, base=tower(), **asked)["mine"].status(0),
    ):
        assert says(result, "implausible_result", "_speed is larger")
    assert "implausible_result" not in codes(run("asnzs1170-2021", wind={"speed": 100}))


@pytest.mark.parametrize(
    ("report_it", "words"),
    [
        (lambda report: report.gust_averaging(np.nan), "averaging time"),
        (lambda report: report.gust_averaging(-1.0), "averaging time"),
        (lambda report: report.notice("odd", "\udc80"), "UnicodeEncodeError"),
    ],
)
def test_nonsense_in_a_report_is_an_error(report_it, words):
    assert_isolated(mine(gust=lambda report: report_it(report) or 40.0), words)


def test_what_a_plugin_prints_stays_out_of_json(command, install_plugins):
    site = install_plugins(noisy=NOISY)
    site = os.pathsep.join([site, os.environ.get("PYTHONPATH", site)])
    for arguments in (("compare", EXAMPLE, "--standards", "noisy"), ("audit", "noisy")):
        done = command(*arguments, "--json", PYTHONPATH=site)
        assert json.loads(done.stdout)["plugin_versions"]["noisy"]
        assert {"loading", "computing"} == set(done.stderr.split())
