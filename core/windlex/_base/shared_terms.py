"""Computing a term once, though several formulas need it.

The engine opens a scope for each stage of a calculation. Outside one, nothing is kept.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

import numpy as np

from windlex._base.arrays import Array, as_real, read_only

# Only the latest are kept, to bound the memory.
_MOST_TERMS = 32

_terms: ContextVar[dict[tuple[object, ...], tuple[Array, object]] | None]
_terms = ContextVar("shared terms", default=None)


@contextmanager
def sharing_terms() -> Iterator[None]:
    token = _terms.set({})
    try:
        yield
    finally:
        _terms.reset(token)


def once(function: Callable[..., Array], *arguments: Array | float) -> Array:
    """``function(*arguments)``, read-only, and kept if none of the arguments can change."""
    terms = _terms.get()
    if terms is None or not all(map(is_fixed, arguments)):
        return read_only(as_real(function(*arguments)))
    key = (function, *map(id, arguments))
    if key not in terms:
        # The arguments are held, so that no other object takes their identity.
        terms[key] = read_only(as_real(function(*arguments))), arguments
        if len(terms) > _MOST_TERMS:
            del terms[next(iter(terms))]
    return terms[key][0]


def is_fixed(argument: object) -> bool:
    """Whether it can be known by its identity: a number, or a read-only array."""
    if isinstance(argument, np.ndarray):
        return not argument.flags.writeable
    return isinstance(argument, int | float)
