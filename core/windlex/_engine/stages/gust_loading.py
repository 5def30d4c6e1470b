"""Every standard's gust loading factor on one footing: the hourly mean."""

from collections.abc import Callable

import numpy as np

from windlex._base.arrays import Array, compact, scaled
from windlex._contract.hook_report import Journal, Report
from windlex._contract.response import Response
from windlex._engine.result_columns import HourlyMean
from windlex._engine.run_state import Run
from windlex._physics.averaging import durst_ratio
from windlex._physics.quadrature import moment_of


def hourly_mean(run: Run, response: Response, journal: Journal, report: Report) -> HourlyMean:
    """Raises `NotProvidedError` for a plugin that has no wind at all."""
    source = run.lender or run
    aside = source.untraced(journal)
    flat = source.wind(aside, flat=True)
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

    over = run.response_wind(journal)._intervals(building.height, response.breaks)
    moment = moment_of(lambda z: averaged(z) ** 2, over, run.table.size)
    moment *= flat.air_density / 2 * building.width / ratio**2
    return HourlyMean(averaged(building.height) / ratio, moment, flat.air_density)
