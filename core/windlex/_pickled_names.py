"""The modules by which earlier releases' pickles name their classes.

A pickled case or result must open in every later release, wherever its class has moved since.
"""

import sys
from importlib import import_module

_NOW_IN = {
    "_audit": "_studies.audit",
    "_batch_results": "_batch.answers",
    "_case": "_model.case",
    "_case_service": "_model.service",
    "_case_site": "_model.site",
    "_case_wind": "_model.wind",
    "_convert": "_studies.speed_conversion",
    "_description": "_contract.description",
    "_errors": "_base.errors",
    "_explanation": "_studies.explanation",
    "_extremes": "_studies.extremes",
    "_gust": "_studies.gust",
    "_maxima_file": "_files.maxima_file",
    "_results": "_model.results",
    "_spectrum_estimate": "_studies.spectrum_estimate",
    "_spectrum_fit": "_studies.spectrum_fit",
}


def keep_pickled_names() -> None:
    for former, present in _NOW_IN.items():
        sys.modules[f"windlex.{former}"] = import_module(f"windlex.{present}")
