"""Even samples from a record's own times, and the start-up that a simulation begins with."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from windlex._base.arrays import Array
from windlex._files.tables import row_fault, rows_named
from windlex._model.results import Notice

Integers = NDArray[np.int64]
_NEGLIGIBLE = 1.02
"""A ratio of two values of the rms."""
_SPIKE = 8
"""Standard deviations."""
_LONGEST_STEP = 10
"""Times the steps on either side. Over a longer one, interpolation would invent a calm."""


class Samples(NamedTuple):
    moments: dict[str, Array]
    times: Array
    rows: Integers
    """For each sample, the number of the row at or before it."""

    def only(self, kept: NDArray[np.bool_]) -> "Samples":
        moments = {name: each[kept] for name, each in self.moments.items()}
        return Samples(moments, self.times[kept], self.rows[kept])


def evenly(samples: Samples) -> tuple[Samples, float, list[Notice]]:
    """With the sample rate."""
    if step := _even_step(samples.times):
        return samples, 1 / step, []
    notices = []
    # A solver that restarts writes some times again, and its later rows are the ones that go on.
    later = np.minimum.accumulate(samples.times[::-1])[::-1]
    kept = samples.times < np.append(later[1:], np.inf)
    if not kept.all():
        rows = samples.rows[~kept]
        if 2 * len(rows) >= len(kept):
            raise row_fault(
                samples.rows[1:][np.diff(samples.times) <= 0][0],
                "the time does not rise here, and half of the rows repeat other rows' times; give "
                "one run, with enough digits in its times",
            )
        named = rows_named(rows[:1000].tolist(), len(rows))
        message = (
            f"Later rows give the times of {named} again, as after a restart, and replace them."
        )
        notices.append(Notice(code="times_repeated", message=message))
        samples = samples.only(kept)
        if step := _even_step(samples.times):
            return samples, 1 / step, notices
    samples, step, notice = _resampled(samples)
    return samples, 1 / step, [*notices, notice]


def _even_step(times: Array) -> float | None:
    """The step, if the times are even but for their rounding."""
    if times[-1] <= times[0]:
        return None
    even, step = np.linspace(times[0], times[-1], len(times), retstep=True)
    steps, error = np.diff(times), np.abs(times - even).max()
    # Rounding that is finer than this cannot hide a lost sample.
    digit = 10.0 ** np.floor(np.log10(0.45 * step))
    tolerance = 0.01 * step + digit * (1 if _is_rounded(times, digit) else 0.1)
    if max(np.abs(steps - step).max(), error) <= tolerance:
        return float(step)
    # Coarser rounding shows in a steady pattern of longer and shorter steps.
    for coarse in (10 * digit, 100 * digit):
        odd = (np.abs(steps - np.median(steps)) > coarse / 2).mean()
        if (
            _is_rounded(times, coarse)
            and error <= 1.01 * coarse
            and steps.min() >= 0
            and odd > 0.02
        ):
            return float(step)
    return None


def _is_rounded(times: Array, digit: float) -> bool:
    return bool(np.abs(times / digit - np.round(times / digit)).max() < 1e-3)


def _resampled(samples: Samples) -> tuple[Samples, float, Notice]:
    from scipy.interpolate import Akima1DInterpolator  # type: ignore[import-untyped]

    times, steps = samples.times, np.diff(samples.times)
    around = np.maximum(np.append(steps[1:], 0), np.append(0, steps[:-1]))
    for y in np.flatnonzero(steps > _LONGEST_STEP * np.maximum(around, np.median(steps)))[:1]:
        raise row_fault(
            samples.rows[y + 1],
            f"the record has a gap of {steps[y]:.4g} s before this row, where its steps are "
            f"{np.median(steps):.4g} s; give the part on one side of it, as by "
            f"--start {times[y + 1]:.9g}",
        )
    even, step = np.linspace(times[0], times[-1], len(times), retstep=True)
    # Unlike a spline, this cubic does not overshoot at the jump between two runs.
    moments = {
        name: np.asarray(Akima1DInterpolator(times, each, method="makima")(even))
        for name, each in samples.moments.items()
    }
    # The step that a tenth of the record's duration exceeds.
    ordered = np.sort(steps)
    long = max(ordered[np.searchsorted(np.cumsum(ordered), 0.9 * steps.sum())], step)
    notice = Notice(
        code="resampled",
        message=f"The time steps are uneven, from {steps.min():.3g} to {steps.max():.3g} s, so the "
        f"record was interpolated at even steps of {step:.3g} s. Above about {0.2 / long:.3g} Hz, "
        "this lowers the spectrum.",
    )
    rows = samples.rows[np.searchsorted(times, even, "right") - 1]
    return Samples(moments, even, rows), float(step), notice


def start_up(moments: Mapping[str, Array], times: Array, rows: Integers) -> Notice | None:
    """Whether the first samples are unlike the rest, enough to change the result.

    The cut is that of White's marginal standard error rule: the one that leaves the rest of the
    record with the least variance over its length.
    """
    cuts = {}
    for name, record in moments.items():
        rest = record[::-1] - record[len(record) // 2 :].mean()
        count = np.arange(1, len(rest) + 1)
        variance = (np.cumsum(rest**2) / count - (np.cumsum(rest) / count) ** 2)[::-1]
        cut = int((variance / count[::-1])[: len(rest) // 2 + 1].argmin())
        steady = record[cut:]
        # A steady record has no such excursion in its first samples, however slow its gusts.
        excursion = np.abs(record[: min(cut, 1 + len(record) // 50)] - steady.mean()).max(initial=0)
        if excursion > 4 * steady.std() > 0 and record.std() > _NEGLIGIBLE * steady.std():
            # The rule goes on to cut off whatever gust comes next. The first cut will do that is
            # past the excursions, and leaves nearly the same variance.
            wild = np.flatnonzero(np.abs(record[:cut] - steady.mean()) > 4 * steady.std())[-1]
            is_enough = variance[wild + 1 : cut + 1] <= _NEGLIGIBLE**2 * variance[cut]
            cuts[name] = int(wild + 1 + is_enough.argmax())
    if not cuts:
        return None
    cut = max(cuts.values())
    ratio, name = max((moments[n].std() / (moments[n][cut:].std() or np.inf), n) for n in cuts)
    first = rows_named(np.unique(rows[:cut]).tolist())
    return Notice(
        code="start_up",
        message=f"The record begins with a start-up, in {first}, "
        f"which makes the rms of {name} {ratio:.3g} times that of the rest. Leave it out with "
        f"--start {times[cut]:.9g}.",
    )


def spikes(samples: Samples) -> Notice | None:
    """Samples so far from the rest that no gust made them, if they change the result."""
    for name, record in samples.moments.items():
        # Of a normal variable, 98 % lies within 2.326 standard deviations.
        low, middle, high = np.quantile(record, [0.01, 0.5, 0.99])
        is_wild = np.abs(record - middle) > _SPIKE * (high - low) / (2 * 2.326)
        if is_wild.any() and record.std() > _NEGLIGIBLE * (rest := record[~is_wild].std()) > 0:
            rows = rows_named(np.unique(samples.rows[is_wild]).tolist())
            return Notice(
                code="outlier",
                message=f"The spike in {rows} makes the rms of {name} {record.std() / rest:.3g} "
                "times that of the rest. If a restart or a knock caused it, remove those rows.",
            )
    return None
