"""Integration over height."""

from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from windlex._base.arrays import Array, as_real, read_only, stretched

_NODES, _WEIGHTS = (column[:, np.newaxis] for column in np.polynomial.legendre.leggauss(12))
_FEW_CASES = 16


def panels(top: Array) -> list[Array]:
    """Breaks for a load whose kinks are not known, evenly spaced in √z."""
    return [top * share for share in np.linspace(0, 1, 25)[1:-1] ** 2]


class Interval(NamedTuple):
    """The nodes between two breaks, each array of shape (k, n)."""

    height: Array
    length: Array
    """Of wall that each node stands for. Compact, if the cases share it."""
    lever: Array
    """That length times the height."""


def edges_of(top: Array, breaks: Iterable[Array | float]) -> Array:
    """The ground, the `breaks` that lie below any `top`, and the top, in rising order."""
    inner = (
        np.minimum(np.maximum(each, 0), top)
        for each in breaks
        if not np.greater_equal(each, top).all()
    )
    edges = np.array([np.zeros_like(top), *inner, top])
    if (edges[1:] < edges[:-1]).any():
        edges.sort(axis=0)
    return edges


def intervals(edges: Array) -> list[Interval]:
    """Gauss's rule in √z, which evens out the steep foot of a power law or a logarithm."""
    if edges.shape[1] <= _FEW_CASES:  # then a call of the hooks costs more than their arithmetic
        return [_as_one_interval(edges)]
    found = []
    for lower, upper in pairwise(np.sqrt(edges)):
        half = (upper - lower) / 2
        if not half.any():
            continue
        if half[0] and (lower == lower[0]).all() and (upper == upper[0]).all():
            lower, half = lower[:1], half[:1]
        empty = half == 0
        # A case with an empty interval is sampled at its roof, where any load is defined.
        root = half * (1 + _NODES)
        root += lower * ~empty
        height = root**2
        if empty.any():
            height += edges[-1] * empty
        root *= 2 * _WEIGHTS
        root *= half
        found.append(Interval(stretched(height, (len(root), len(upper))), root, root * height))
    return found


def _as_one_interval(edges: Array) -> Interval:
    """The nodes between all the edges, from the ground up."""
    roots = np.sqrt(edges)[:, np.newaxis]
    half = np.diff(roots, axis=0) / 2
    used = half.any(axis=(1, 2))
    root = roots[:-1][used] + half[used] * (1 + _NODES)
    height = np.where(half[used] == 0, edges[-1], root**2).reshape(-1, edges.shape[1])
    length = (2 * root * half[used] * _WEIGHTS).reshape(height.shape)
    return Interval(read_only(height), length, length * height)


def resultants(
    load: Callable[[Array], Array], over: Iterable[Interval], size: int
) -> tuple[Array, Array]:
    """The integrals of load(z) and of z·load(z)."""
    force, moment = np.zeros(size), np.zeros(size)
    for height, length, lever in over:
        loads = _loads(load, height)
        force += np.einsum("kn,kn->n", loads, length)
        moment += np.einsum("kn,kn->n", loads, lever)
    return force, moment


def moment_of(load: Callable[[Array], Array], over: Iterable[Interval], size: int) -> Array:
    """The second of the `resultants` alone."""
    moments = (np.einsum("kn,kn->n", _loads(load, each.height), each.lever) for each in over)
    return sum(moments, np.zeros(size))


def _loads(load: Callable[[Array], Array], height: Array) -> Array:
    return stretched(as_real(load(height)), height.shape)


def between_levels(
    load: Callable[[Array], Array], levels: Array, breaks: Iterable[Array | float]
) -> tuple[Array, Array]:
    """The same integrals between each pair of `levels`, which rise from the ground to the roof."""
    top = levels[-1]
    edges = np.concatenate([levels, [np.clip(each, 0, top) for each in breaks]])
    order = np.argsort(edges, axis=0, kind="stable")
    roots = np.sqrt(np.take_along_axis(edges, order, axis=0))[:, np.newaxis]
    half = np.diff(roots, axis=0) / 2
    root = roots[:-1] + half * (1 + _NODES)
    height = np.where(half == 0, top, root**2)
    flat = read_only(height.reshape(-1, len(top)))
    strips = (
        np.broadcast_to(load(flat), flat.shape).reshape(height.shape) * 2 * root * half * _WEIGHTS
    )

    places = np.argsort(order, axis=0)[: len(levels)]

    def by_storey(values: Array) -> Array:
        running = np.concatenate([[np.zeros_like(top)], np.cumsum(values.sum(axis=1), axis=0)])
        return np.diff(np.take_along_axis(running, places, axis=0), axis=0)

    return by_storey(strips), by_storey(strips * height)
