"""Checking a record of annual maximum speeds."""

import math
import statistics
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from itertools import islice, pairwise

import numpy as np

from windlex._base.errors import quoted
from windlex._base.units import SPEED, to_si
from windlex._model.fields import SPEED_RANGE

FEWEST_YEARS = 10
MOST_YEARS = 200
YEARS = range(1700, 2200)
"""Numbers that are taken for calendar years."""


def parse_maxima(values: object) -> tuple[float, ...]:
    """A record that can be fitted, in m/s. Raises ValueError with the cause."""
    maxima = parse_list(values, parse_maximum, MOST_YEARS, "annual maxima, one for each year")
    if len(maxima) < FEWEST_YEARS:
        raise ValueError(f"a fit needs at least {FEWEST_YEARS} years, not {len(maxima)}")
    if max(maxima) - min(maxima) < 1e-3 * max(maxima):
        raise ValueError(f"the speeds have no spread: all are {maxima[0]:.3g} m/s")
    if is_counter(maxima) or sorted(maxima) == list(range(1, len(maxima) + 1)):
        raise ValueError("the values run in equal steps, like row numbers or years, not speeds")
    median = statistics.median(maxima)
    for place, speed in enumerate(maxima, 1):
        if speed in (99, 99.9, 99.99) and speed > 2 * median:
            raise ValueError(f"item {place}: {_marker(speed)}")
    return maxima


def parse_maximum(value: object) -> float:
    """One year's largest speed in m/s. Raises ValueError with the likely cause."""
    speed = to_si(value, SPEED)
    least, most = SPEED_RANGE
    if least <= speed <= most:
        return speed
    if speed <= 0 or str(value).strip().startswith("999"):
        raise ValueError(_marker(value))
    if speed.is_integer() and int(speed) in YEARS:
        raise ValueError(f"{quoted(value)} looks like a year, not a speed")
    raise ValueError(f"must be between {least} and {most} m/s, not {quoted(value)}")


def is_counter(values: Sequence[float]) -> bool:
    """Whether the values rise or fall in equal steps."""
    steps = [after - before for before, after in pairwise(values)]
    return len(steps) > 1 and steps[0] != 0 and all(math.isclose(s, steps[0]) for s in steps)


def parse_list(
    values: object, parse: Callable[[object], float], most: int, kind: str
) -> tuple[float, ...]:
    # A set has lost the years that tie, and a mapping would give its keys.
    misleading = isinstance(values, str | bytes | bytearray | Mapping | Set)
    if misleading or not isinstance(values, Iterable) or getattr(values, "ndim", 1) != 1:
        raise ValueError(f"expected a list of {kind}, not {quoted(values)}")
    items = list(islice(values, most + 1))
    if len(items) > most:
        raise ValueError(f"give at most {most} {kind}")
    numbers = []
    for place, item in enumerate(items, 1):
        try:
            numbers.append(parse(item.item() if isinstance(item, np.generic) else item))
        except ValueError as error:
            raise ValueError(f"item {place}: {error}") from None
    return tuple(numbers)


def _marker(value: object) -> str:
    return f"{quoted(value)} is not a year's largest speed; if it marks a gap, leave that year out"
