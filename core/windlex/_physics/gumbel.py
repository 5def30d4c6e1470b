"""Gumbel's distribution of annual maxima: three fits, and their confidence bounds.

Equation numbers are those of Soboyejo, "Simplified model for wind speed/height relationship". His
Eq. 4, G = exp(-alpha exp(-beta V)), has the mode ln(alpha)/beta and the scale 1/beta.

Every fit moves and stretches with the record. So its error, in units of the fitted scale, has one
distribution for all sites with that many years, and simulated standard records give the bounds.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from windlex._base.arrays import Array, read_only
from windlex._base.errors import quoted, unknown

METHODS = ("regression", "moments", "likelihood")
DEFAULT_CONFIDENCE = 0.95
LONGEST_PERIOD = 1e6
"""Years. A longer return period is reported as this one, which keeps every result finite."""

# The share of records outside a 95 % interval then has a standard error of 0.15 points.
_SIMULATED_RECORDS = 20_000
_SEED = 0


@dataclass(frozen=True)
class Gumbel:
    """The distribution that one method fits to a record of so many years."""

    method: str
    years: int
    mode: float
    scale: float

    def speed(self, return_period: float, confidence: float) -> tuple[float, float, float]:
        """The speed of a return period in years, and its lower and upper bound."""
        variate = reduced_variate(return_period)
        modes, scales = _simulated_fits(self.years, self.method)
        lower, upper = _central((variate - modes) / scales, confidence)
        return self._speed_at(variate), self._speed_at(lower), self._speed_at(upper)

    def return_period(self, speed: float, confidence: float) -> tuple[float, float, float]:
        """The return period of a speed, and the periods whose bounds just reach that speed."""
        variate = (speed - self.mode) / self.scale
        modes, scales = _simulated_fits(self.years, self.method)
        lower, upper = _central(modes + scales * variate, confidence)
        return _period_at(variate), _period_at(lower), _period_at(upper)

    def _speed_at(self, variate: float) -> float:
        # The distribution has no lower end, but a speed has.
        return max(self.mode + self.scale * variate, 0.0)


def design_speed(
    maxima: Sequence[float], return_period: float, method: str
) -> tuple[float, float, float]:
    """The speed of a return period, and its 95 % bounds. `maxima` have passed `parse_maxima`."""
    return fit(maxima, method).speed(return_period, DEFAULT_CONFIDENCE)


def fit(maxima: Sequence[float], method: str) -> Gumbel:
    """Fit a record that has passed `parse_maxima`, by one of `METHODS`."""
    if method not in METHODS:
        raise ValueError(unknown("method", method, METHODS))
    record = np.sort(np.array(maxima, dtype=float))
    mode, scale = _by_scipy(record) if method == "likelihood" else _FITS[method](record)
    return Gumbel(method, len(record), float(mode), float(scale))


def reduced_variate(return_period: float) -> float:
    """-ln(-ln G) for the exact return period 1/(1 - G). Eq. 6 is its limit for long periods."""
    if not 1 < return_period <= LONGEST_PERIOD:
        raise ValueError(
            f"must be above 1 and at most {LONGEST_PERIOD:,.0f} years, not {quoted(return_period)}"
        )
    return -math.log(-math.log1p(-1 / return_period))


def plotted_variates(years: int) -> Array:
    """-ln(-ln G) of each rank, smallest first, at Gringorten's plotting position."""
    rank = np.arange(1, years + 1)
    return -np.log(-np.log((rank - 0.44) / (years + 0.12)))


@lru_cache(maxsize=1)
def standard_records(years: int) -> Array:
    """Simulated records with mode 0 and scale 1: one a row, each sorted."""
    # Unlike the newer generators, RandomState gives the same stream in every release of NumPy.
    records = np.random.RandomState(_SEED).gumbel(size=(_SIMULATED_RECORDS, years))
    return read_only(np.sort(records))


def _period_at(variate: float) -> float:
    if variate >= reduced_variate(LONGEST_PERIOD):
        return LONGEST_PERIOD
    # Below -4 the period is 1 to the last bit, and far below it the exponential overflows.
    return -1 / math.expm1(-math.exp(-max(variate, -4)))


def _central(values: Array, confidence: float) -> tuple[float, float]:
    lower, upper = np.quantile(values, [(1 - confidence) / 2, (1 + confidence) / 2])
    return float(lower), float(upper)


def _by_regression(records: Array) -> tuple[Array, Array]:
    """Eq. 5: ln(-ln G) = ln(alpha) - beta V, by least squares with V as the regressor."""
    ordinate = -plotted_variates(records.shape[-1])
    mean = records.mean(axis=-1)
    deviation = records - mean[..., None]
    beta = -(deviation * ordinate).sum(axis=-1) / (deviation**2).sum(axis=-1)
    log_alpha = ordinate.mean() + beta * mean
    return log_alpha / beta, 1 / beta


def _by_moments(records: Array) -> tuple[Array, Array]:
    """Eqs 7 and 8, whose 0.577 and 1.282 are Euler's constant and π/√6."""
    scale = records.std(axis=-1, ddof=1) * math.sqrt(6) / math.pi
    return records.mean(axis=-1) - np.euler_gamma * scale, scale


def _by_scipy(record: Array) -> tuple[Array, Array]:
    # Importing it takes longer than the rest of the start-up.
    from scipy.stats import gumbel_r  # type: ignore[import-untyped]

    # SciPy's search starts from a scale of 1.
    mean, deviation = record.mean(), record.std()
    mode, scale = gumbel_r.fit((record - mean) / deviation)
    return mean + deviation * mode, deviation * scale


def _by_likelihood(records: Array) -> tuple[Array, Array]:
    """Newton's method on the likelihood equations, as SciPy fits only one record at a time."""
    least = records[..., 0]
    excess = records - least[..., None]
    mean = excess.mean(axis=-1)
    _, scale = _by_moments(records)
    for _step in range(50):
        weight = np.exp(excess / -scale[..., None])
        total = weight.sum(axis=-1)
        weight *= excess
        first = weight.sum(axis=-1) / total
        variance = np.vecdot(weight, excess) / total - first**2
        change = (mean - first - scale) / (1 + variance / scale**2)
        if np.abs(change).max() < 1e-7:
            return least - scale * np.log(total / records.shape[-1]), scale
        scale = scale + change
    raise ArithmeticError("the likelihood equations did not converge")


_FITS = {"regression": _by_regression, "moments": _by_moments, "likelihood": _by_likelihood}


@lru_cache(maxsize=48)
def _simulated_fits(years: int, method: str) -> tuple[Array, Array]:
    # In blocks that stay in the processor's cache.
    fits = [_FITS[method](block) for block in np.array_split(standard_records(years), 40)]
    modes, scales = np.concatenate(fits, axis=-1)
    return read_only(modes), read_only(scales)
