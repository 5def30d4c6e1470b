"""The two laws for the speed-up over a hill that standards share."""

import numpy as np

from windlex._base.arrays import Array
from windlex._contract.hook_report import Report
from windlex._contract.sites import Hills

# The fits of EN 1991-1-4, A.3, highest power first.
# fmt: off
_CREST =   (0.1552, -0.8575,  1.8133, -1.9115,  1.0124)
_UPWIND =                   ( 0.3542, -1.0577,  2.6456)
_LEE =                      (-0.3056,  1.0212, -1.7637)
_PLATEAU = (       (-1.3420, -0.8222,  0.4609, -0.0791),
                   (-1.0196, -0.8910,  0.5343, -0.1156),
                   ( 0.8030,  0.4236, -0.5738,  0.1606))
# fmt: on


def exponential_speed_up(hills: Hills, height: Array, gain: Array, report: Report) -> Array:
    """The speed-up gain x slope at the crest, fading linearly with distance and exponentially
    with height. The multiplier is one more than this.

    Holmes, Baker, English and Choi, Eq. 11, in the form of ASCE 7, the NBCC and ISO 4354.
    """
    length = np.maximum(hills.half_length, 2 * hills.height)
    reach = np.where(hills.is_escarpment & (hills.distance > 0), 4, 1.5) * length
    decay = hills.by_shape(hill=4, ridge=3, escarpment=2.5)
    at_crest = gain * hills.height / (2 * length)
    with_distance = np.maximum(1 - np.abs(hills.distance) / reach, 0)
    with_height = np.exp(-decay * height / length)

    report.notice(
        "steep_slope",
        "The slope exceeds 0.25, so the half length is taken as twice the feature's height.",
        length > hills.half_length,
    )
    source = report.cite("topography")
    report.trace("K1", "speed-up on the ground at the crest", at_crest, source)
    report.trace("K2", "its share at this distance", with_distance, source)
    report.trace("K3", "its share at the roof", with_height, source)
    return np.asarray(at_crest * with_distance * with_height)


def location_factor(hills: Hills, height: Array, report: Report) -> Array:
    """The product of effective slope and location factor s, by the fits of EN 1991-1-4, A.3.

    A standard's multiplier is one plus its own constant times this.
    """
    x, slope = hills.distance, np.minimum(hills.slope, 0.3)
    effective_length = hills.height / slope
    t = np.minimum(height / effective_length, 2)
    crest = np.polyval(_CREST, t)

    ahead, behind = x / (2 * hills.half_length), x / (2 * hills.downwind_half_length)
    upwind = crest * np.exp(np.polyval(_UPWIND, t) * np.minimum(ahead, 0)) * (ahead >= -1.5)
    lee = crest * np.exp(np.polyval(_LEE, t) * np.maximum(behind, 0)) * (behind <= 2)
    along = x / effective_length
    w, y = np.log10(np.maximum(t, 0.1)), np.log10(np.maximum(along, 0.1))
    a, b, c = (np.polyval(row, w) for row in _PLATEAU)
    plateau = np.maximum(a * y**2 + b * y + c, 0) * (along <= 3.5)
    plateau = crest + np.minimum(along / 0.1, 1) * (plateau - crest)
    s = np.where(x <= 0, upwind, np.where(hills.is_escarpment, plateau, lee))
    s = s * (height <= 2 * effective_length)

    gentle = hills.slope < 0.05 * (1 - 1e-9)
    report.notice("topography_negligible", "The standard ignores slopes below 0.05.", gentle)
    report.notice(
        "steep_slope", "The slope exceeds 0.3, which is used instead.", hills.slope > slope
    )
    source = report.cite("topography")
    report.trace("Phi", "effective slope", slope, source)
    report.trace("Le", "effective length", effective_length, source, "m")
    report.trace("s", "location factor at the roof", s, source)
    return np.where(gentle, 0, slope * s)
