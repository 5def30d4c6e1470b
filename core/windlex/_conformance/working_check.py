"""The conformance check of a plugin's working."""

from collections.abc import Iterator

from windlex._conformance.sample_cases import TOWER
from windlex._conformance.trial import FAILED, WARNING, Finding, Trial
from windlex._contract.api_version import version_of

_FIRST_WITH_FORMULAS = 3
_REMEDY = (
    "A formula names earlier lines, and must give the traced value in every case: trace each "
    "input first, and give each branch its own formula."
)


def working(trial: Trial) -> Iterator[Finding]:
    version = version_of(trial.own.plugin)
    has_formulas = isinstance(version, int) and version >= _FIRST_WITH_FORMULAS
    tower = trial.tower
    for case, faults in trial.faults:
        # A parent's formula may no longer fit, once the plugin has replaced what it rests on.
        steps = trial.traced(case, trial.parent).steps if trial.parent else []
        inherited = {step.formula for _, step in steps}
        for symbol, formula, cause in faults:
            status = FAILED if has_formulas and formula not in inherited else WARNING
            fault = f"The formula of {symbol}, {formula}, is left out"
            yield Finding(status, fault, _REMEDY, case, f": {cause}")
    if has_formulas and any("states no formula" in step.source for step in tower.trace):
        remedy = "Give the response a `working`, so that an engineer can check the load."
        yield Finding(WARNING, "A load has no formula", remedy, TOWER)
