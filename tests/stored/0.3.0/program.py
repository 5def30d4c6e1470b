"""A program written for Windlex 0.3.0. Run as ``program.py [HOST:PORT]``, it prints JSON."""

import json
import sys
from pathlib import Path

import acme_2030
import numpy as np

import windlex
from windlex import physics
from windlex.plugin import Standard, hookimpl
from windlex.testing import check_plugin
from windlex_client import Client


class Annex:
    @hookimpl
    def windlex_standard(self):
        return Standard(id="annex", title="An annex", extends="acme-2030")

    @hookimpl
    def windlex_turbulence(self, height, wind):
        return 1 / wind.once(np.log, height + 10)


def answers(engine, case):
    maxima = [27, 31, 25, 29, 35, 26, 30, 28, 33, 24, 29.5, 27.5]
    record = np.sin(np.arange(4096) ** 2 / 977)
    model = {"speed": 10, "height": 0.6, "width": 0.1, "sample_rate": 300}
    table = {"building.height [ft]": [300, 500], "site.terrain": ["open", "city"]}
    batch = engine.compare_many(table, ["asce7-95"], base=case)
    return {
        "compare": engine.compare(case, ["asce7-95"])["asce7-95"].values["base_moment"],
        "compare_many": batch.columns()["gust_factor"][1],
        "profiles": engine.compute_profiles(case, [50])["asce7-10"].profile.gust_speed[0],
        "explain": engine.explain(case, "asce7-95", "nbcc-1995").base_moment.first,
        "convert": engine.convert_speed({"speed": 40, "averaging": 3}, {"averaging": 600}).speed,
        "gust": engine.compute_gust(30, duration=3).peak_factor,
        "extremes": engine.fit_extremes(maxima, [50]).fits[0].speeds[0].speed,
        "spectrum": engine.estimate_spectrum(record, direction="across", **model).rms,
        "audit": engine.audit("asce7-98").peak_factor,
        "standards": engine.list_standards().standards[0].year,
    }


case = windlex.load_case(Path(__file__).with_name("case.toml"))
if sys.argv[1:]:
    with Client(sys.argv[1]) as client:
        found = answers(client, case)
else:
    found = answers(windlex, case)
    registry = windlex.Registry([acme_2030, Annex()])
    for result in windlex.compare(case, ["acme-2030", "annex"], registry=registry).results:
        found |= {f"{result.standard} {key}": value for key, value in result.values.items()}
    found["conforms"] = check_plugin(acme_2030).passed
    found["admittance"] = physics.admittance(np.array([2.0]))[0]
print(json.dumps(found, indent=2))
