"""The conformance checks that hold a plugin's numbers against what wind does.

Standards differ, so a departure is a warning. Only what no standard could mean is a failure.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from windlex._conformance.sample_cases import HILL, NEIGHBOURS, TOWER, Given, changed
from windlex._conformance.trial import FAILED, SKIPPED, WARNING, Finding, Trial
from windlex._physics.averaging import durst_ratio
from windlex._registry.discovery import cause
from windlex._studies import audit as gust_audit

_NO_TOWER = Finding(SKIPPED, "The reference tower has no answer", "Mend the failures above.")
_IN_SI = "Check the units: hooks take and return m, s, kg and N, and fractions, not percentages."

# For the reference tower. Each range encloses the built-in standards and models, with a margin.
# fmt: off
_USUAL = {
    "top_mean_speed":            (28,    55,    "m/s"),
    "top_turbulence_intensity":  (0.06,  0.2,   ""),
    "top_gust_speed":            (36,    70,    "m/s"),
    "top_peak_pressure":         (800,   3000,  "Pa"),
    "gust_factor":               (0.7,   3,     ""),
    "force_coefficient":         (0.9,   2.2,   ""),
    "base_shear":                (4e6,   2e7,   "N"),
    "base_moment":               (3e8,   1.6e9, "N·m"),
    "across_base_moment":        (2e8,   2e9,   "N·m"),
    "combined_base_moment":      (4e8,   2.5e9, "N·m"),
    "base_torque":               (1e7,   1e8,   "N·m"),
    "along_rms_acceleration":    (0.03,  0.2,   "m/s²"),
    "along_peak_acceleration":   (0.1,   0.7,   "m/s²"),
    "across_rms_acceleration":   (0.07,  0.4,   "m/s²"),
    "across_peak_acceleration":  (0.25,  1.4,   "m/s²"),
    "torsion_rms_acceleration":  (0.04,  0.3,   "m/s²"),
    "torsion_peak_acceleration": (0.15,  1,     "m/s²"),
}
# fmt: on
_BEYOND_USUAL = 3
_SITE_FACTORS: dict[str, tuple[Given, float, float]] = {
    "top_topographic_multiplier": ({"topography": HILL}, 1, 1.8),
    "shielding_multiplier": ({"shielding": NEIGHBOURS}, 0.6, 1),
}
# Of a ratio that should be 1. The least slips, knots for m/s and a lost ½, are 1.94 and 2.
_DEPARTURE, _SLIP = 1.25, 1.8
_AUDIT_DEPARTURE, _AUDIT_NONSENSE = 0.1, 2


class _Trend(NamedTuple):
    change: Given
    keys: tuple[str, ...]
    sign: int
    """1 if the values must rise, and -1 if they must not."""
    status: str
    remedy: str


_ACCELERATIONS = tuple(key for key in _USUAL if key.endswith("acceleration"))
_TRENDS = (
    _Trend(
        {"wind": {"speed": 50}},
        ("top_mean_speed", "top_gust_speed", "top_peak_pressure", "base_shear"),
        1,
        FAILED,
        "Build speeds on basic_speed, and loads on `wind`.",
    ),
    _Trend(
        {"building": {"width": 60}},
        ("base_shear",),
        1,
        FAILED,
        "A load is in N/m: the pressure times building.width, which lies across the wind.",
    ),
    _Trend(
        {"site": {"air_density": 2}},
        ("top_peak_pressure", "base_shear"),
        1,
        FAILED,
        "Take pressures or the air density from `wind`, and not from a constant.",
    ),
    _Trend(
        {"building": {"drag_coefficient": 4}},
        ("base_shear",),
        1,
        WARNING,
        "Use building.drag_coefficient where building.drag_given.",
    ),
    _Trend(
        {"building": {"damping": 0.03}},
        _ACCELERATIONS,
        -1,
        FAILED,
        "Check the resonant term, which divides by the damping.",
    ),
    _Trend(
        {"site": {"terrain": "city"}},
        ("top_mean_speed", "top_gust_speed"),
        -1,
        WARNING,
        "Check terrain_map, and the rows of the terrain table.",
    ),
)


def magnitudes(trial: Trial) -> Iterator[Finding]:
    if trial.tower.error:
        yield _NO_TOWER
        return
    yield from _at_ten_metres(trial)
    values = trial.tower.values
    if values.get("top_gust_speed") and "top_peak_pressure" in values:
        dynamic = trial.info.air_density / 2 * np.square(values["top_gust_speed"])
        what = "top_peak_pressure over the velocity pressure of top_gust_speed"
        yield from _near_one(what, values["top_peak_pressure"] / dynamic, _IN_SI)
    for key, (least, most, unit) in _USUAL.items():
        yield from _within(key, values.get(key), least, most, unit, TOWER, _IN_SI)
    for part in ("along", "across", "torsion"):
        rms, peak = (values.get(f"{part}_{kind}_acceleration") for kind in ("rms", "peak"))
        if rms is not None and peak is not None and peak < rms:
            fault = f"{part}_peak_acceleration is below {part}_rms_acceleration"
            yield Finding(FAILED, fault, "They may have changed places.", TOWER)
    for key, (site, least, most) in _SITE_FACTORS.items():
        case = changed(TOWER, site=site)
        remedy = "Return the whole multiplier on speed, which is 1 where there is no effect."
        yield from _within(key, trial.alone(case).values.get(key), least, most, "", case, remedy)
    yield from _without_the_tower(trial)


def _without_the_tower(trial: Trial) -> Iterator[Finding]:
    """A standard may refuse so tall a building, which must not pass for a clean result."""
    plain = [(case, result.values) for case, result in trial.sound if "options" not in case]
    elsewhere = {key for _, values in plain for key in values} - trial.tower.values.keys()
    if "base_shear" in elsewhere:
        for case, values in plain:
            if "base_shear" in values and (pressure := values.get("top_peak_pressure")):
                face = case["building"]["width"] * case["building"]["height"]
                what = "base_shear over top_peak_pressure times the face"
                ratio = values["base_shear"] / pressure / face
                yield from _within(what, ratio, 0.5, 3, "", case, _IN_SI)
                break
    if unjudged := [key for key in _USUAL if key in elsewhere]:
        fault = f"The reference tower gets no {', '.join(unjudged)}, so the kit cannot judge them"
        yield Finding(WARNING, fault, "Test their size against a worked example.", TOWER)


def _at_ten_metres(trial: Trial) -> Iterator[Finding]:
    """There the case's own wind applies, so each speed is known but for its averaging time."""
    result, wind = trial.profile(TOWER, [10]), TOWER["wind"]
    for name in ("mean_speed", "gust_speed"):
        for speed in getattr(result.profile, name):
            seconds = result.averaging.get(name, 3)
            own, given = durst_ratio(np.array([seconds, wind["averaging"]], dtype=float))
            yield from _near_one(
                f"{name} at 10 m over the case's own wind, both averaged over {seconds:g} s,",
                speed / (wind["speed"] * own / given),
                "Check the unit, which is m/s, and the description's averaging times.",
            )


def _near_one(what: str, ratio: float, remedy: str) -> Iterator[Finding]:
    if not 1 / _DEPARTURE <= ratio <= _DEPARTURE:
        status = WARNING if 1 / _SLIP <= ratio <= _SLIP else FAILED
        yield Finding(status, f"{what} is {ratio:.3g}, where about 1 is expected", remedy, TOWER)


def _within(
    key: str, value: float | None, least: float, most: float, unit: str, case: Given, remedy: str
) -> Iterator[Finding]:
    if value is not None and not least <= value <= most:
        status = WARNING if least / _BEYOND_USUAL <= value <= most * _BEYOND_USUAL else FAILED
        shown = f"{value:.3g} {unit}".strip()
        fault = f"{key} is {shown}, where {least:g} to {most:g} is usual"
        yield Finding(status, fault, remedy, case)


def trends(trial: Trial) -> Iterator[Finding]:
    if trial.tower.error:
        yield _NO_TOWER
        return
    before = trial.tower.values
    for change, keys, sign, status, remedy in _TRENDS:
        case = changed(TOWER, **change)
        after = trial.alone(case).values
        ((name, value),) = (
            (f"{table}.{key}", value) for table in change for key, value in change[table].items()
        )
        for key in (key for key in keys if key in before and key in after):
            if (after[key] > before[key] * (1 + 1e-9)) != (sign > 0):
                fault = f"With {name} = {value}, a value {'does not rise' if sign > 0 else 'rises'}"
                detail = f": {key} goes from {before[key]:.4g} to {after[key]:.4g}"
                yield Finding(status, fault, remedy, case, detail)


def audit(trial: Trial) -> Iterator[Finding]:
    name = trial.info.id
    command = f"`windlex audit {name}` shows every height."
    try:
        found = gust_audit.audit(name, registry=trial.registry)
    except Exception as error:
        found = gust_audit.Audit(standard=name, error=cause(error))
    if found.error:
        yield Finding(FAILED, trial.located(found.error), f"Run `windlex audit {name}`.")
    elif not (worst := found.worst):
        yield Finding(SKIPPED, "The audit needs a mean profile, turbulence and a gust")
    else:
        for point in found.points:
            if point.in_range and point.gust_ratio < 1:
                place = f", at {point.height:g} m in terrain {point.terrain}"
                remedy = f"Check both profiles. {command}"
                yield Finding(FAILED, "The gust is slower than the mean", remedy, detail=place)
        fault = (
            f"The gust departs by {100 * (worst.ratio - 1):+.1f} % from the mean times 1 + g I, "
            f"at {worst.height:g} m in terrain {worst.terrain}"
        )
        if not 1 / _AUDIT_NONSENSE <= worst.ratio <= _AUDIT_NONSENSE:
            yield Finding(FAILED, fault, f"Check that terrain's constants. {command}")
        elif abs(worst.ratio - 1) > _AUDIT_DEPARTURE:
            yield Finding(WARNING, fault, f"The standard itself may do so. {command}")
