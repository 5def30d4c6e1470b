"""The peak factors of standards, with what must be said of them."""

import numpy as np

from windlex._base.arrays import Array
from windlex._contract.hook_report import DERIVED_GUST, Report
from windlex._physics.peaks import FEWEST_CYCLES

# Holmes and Allsop, Table 2: the peak factor of a 3 s moving average, by sample time.
_GUST_PEAK_FACTOR = {600: 2.5, 3600: 3.0}


def cycle_count(rate: Array, period: float, report: Report) -> Array:
    """The number of cycles in a period, for a peak factor. It is held at e, with a notice."""
    cycles = rate * period
    report.notice(
        "few_cycles",
        "The response has too few cycles in the averaging period for the peak factor's formula, "
        "which is evaluated at 2.72 cycles instead.",
        cycles < FEWEST_CYCLES,
    )
    return np.asarray(np.maximum(cycles, FEWEST_CYCLES))


def three_second_gust(mean: Array, intensity: Array, period: int, report: Report) -> Array:
    """A gust profile for a standard that has none, from a mean over 600 or 3600 s.

    The result carries a notice that the profile is not the standard's.
    """
    peak = _GUST_PEAK_FACTOR[period]
    report.notice(
        DERIVED_GUST,
        "The standard has no gust profile. Gust speed and peak pressure are derived from its mean "
        "and turbulence by Holmes and Allsop's 3 s peak factor; its loads do not use them.",
    )
    report.trace("g_3s", "peak factor of a 3 s gust", peak, "Holmes and Allsop, Table 2")
    report.returns("V_mean * (1 + g_3s * I)")
    return mean * (1 + peak * intensity)
