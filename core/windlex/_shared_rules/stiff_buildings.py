"""Low buildings whose frequency or damping is not known."""

from dataclasses import replace

import numpy as np

from windlex._base.arrays import Mask, exceeds, missing, read_only
from windlex._contract.hook_report import Report
from windlex._contract.inputs import Buildings
from windlex._shared_rules.building_lines import ESTIMATES

_LEAST_DAMPING = 0.01


def _is_low(building: Buildings) -> Mask:
    """The Eurocode's estimate, 46/h, exceeds 1 Hz, and the building is not slender."""
    h, side = building.height, np.minimum(building.width, building.depth)
    return (h < 46) & ~exceeds(h / side, 4)


def assumed_rigid(building: Buildings, report: Report) -> Mask:
    """The buildings without a frequency that may be taken to lie above 1 Hz, with a notice.

    For a standard that draws its line at 1 Hz, and has no approximate frequency of its own.
    """
    rigid = np.isnan(building.frequency) & _is_low(building)
    report.notice(
        "assumed_rigid",
        "building.frequency is not given. The building is taken as rigid, because the Eurocode's "
        "estimate, 46/h, exceeds 1 Hz and its height is at most 4 times its shorter side. A steel "
        "frame above about 15 m may well be more flexible.",
        rigid,
    )
    return np.asarray(rigid)


def with_estimates(building: Buildings, report: Report) -> tuple[Buildings, Mask]:
    """For a plugin with only a dynamic procedure: stiff buildings, completed, and which they are.

    Their resonance is small, so a rough frequency and a low damping serve for the loads.
    """
    if not (lacking := missing(building.frequency) | missing(building.damping)).any():
        return building, lacking
    no_frequency = np.isnan(building.frequency) & _is_low(building)
    frequency = np.where(no_frequency, 46 / building.height, building.frequency)
    no_damping = np.isnan(building.damping) & (frequency >= 1)
    report.notice(
        "approximate_frequency",
        "building.frequency is not given, and the plugin has no static procedure. The along-wind "
        "load comes from its dynamic one, at the Eurocode's estimate of 46/h.",
        no_frequency,
    )
    report.notice(
        "assumed_default",
        "building.damping is not given. For this stiff building the along-wind load takes 1 %.",
        no_damping,
    )
    source = "EN 1991-1-4, Eq. F.2"
    report.trace(
        "n", ESTIMATES["frequency"], frequency, source, "Hz", no_frequency, formula="46 / h"
    )
    damping = np.where(no_damping, _LEAST_DAMPING, building.damping)
    source = "Windlex's default for a stiff building"
    report.trace("zeta_est", ESTIMATES["damping"], damping, source, where=no_damping)
    estimated = no_frequency | no_damping
    completed = replace(
        building,
        # Without a mass, no acceleration from these estimates reaches even the working.
        mass_per_height=read_only(np.where(estimated, np.nan, building.mass_per_height)),
        frequency=read_only(frequency),
        across_frequency=read_only(
            np.where(np.isnan(building.across_frequency), frequency, building.across_frequency)
        ),
        damping=read_only(damping),
    )
    return completed, estimated
