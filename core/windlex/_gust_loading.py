"""Every standard's gust loading factor on one footing: the hourly mean."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from windlex._arrays import Array, compact, scaled
from windlex._averaging import durst_ratio
from windlex._quadrature import moment_of
from windlex._report import Journal, Report
from windlex._response import Response
from windlex._run import Run
from windlex._wind_samples import Samples


class HourlyMean(NamedTuple):
    speed: Array
    """At the roof."""
    moment: Array
    """At the base, for a force coefficient of 1 on the pressure at each height."""
    air_density: Array


def hourly_mean(
    run: Run, response: Response, journal: Journal, samples: Samples, report: Report
) -> HourlyMean:
    """Raises `NotProvidedError` for a plugin that has no wind at all."""
    source = run.lender or run
    aside = source.untraced(journal)
    has_hills = source.effects.on_a_hill.any()
    flat = source.wind(aside, flat=True, samples=None if has_hills else samples)
    speed: Callable[[Array], Array]
    if "profile" in source.info.provides:
        speed, averaging = flat.mean_speed, np.asarray(source.info.mean_averaging)
    else:
        speed, averaging = flat.gust_speed, np.asarray(source.gust_averaging)
        if source.gust_averaging is None:
            averaging = np.asarray(3.0)
        report.notice(
            "derived_mean",
            f"{source.info.id if run.lender else 'The standard'} has no mean profile. The gust "
            "loading factor is on the gust divided by Durst's ratio, which holds only near the "
            "ground in open terrain.",
        )

    ratio, building = durst_ratio(compact(averaging)), run.table.buildings

    def averaged(z: Array) -> Array:
        """A standard that puts a hill on the gust alone still stands in a faster mean wind."""
        return scaled(speed(z), source.effects.topographic_multiplier(z, aside))

    over = run.response_wind(journal, samples)._intervals(building.height, response.breaks)
    moment = moment_of(lambda z: averaged(z) ** 2, over, run.table.size)
    moment *= flat.air_density / 2 * building.width / ratio**2
    return HourlyMean(averaged(building.height) / ratio, moment, flat.air_density)
