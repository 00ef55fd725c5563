"""Cholesky factors of a large sparse matrix, by nested dissection and dense fronts.

SciPy has only a sparse LU, which takes several times the memory and the time on a wide building,
and CHOLMOD's licence is the GPL. The method is George's dissection with Duff and Reid's fronts.
"""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import blas, lapack
from scipy.sparse.csgraph import connected_components, dijkstra

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array

MOST_ENTRIES = 250_000_000  # In the factors and the largest front: 2 GB.
_LEAF = 32  # Nodes that are not worth parting.


class _Front(NamedTuple):
    own: slice  # The rows that it eliminates.
    border: Array  # The later rows that they touch.
    children: int


class Cholesky:
    """Raises `LinAlgError` if the matrix is not positive definite."""

    def __init__(self, matrix: Any) -> None:
        self._order, parts = _dissect(matrix)
        matrix = matrix[self._order][:, self._order]
        self._fronts = _fronts(matrix, parts)
        self._factors: list[tuple[Array, Array]] = []
        waiting: list[tuple[Array, Array]] = []
        for own, border, children in self._fronts:
            rows, count = np.append(np.arange(own.start, own.stop), border), own.stop - own.start
            front = np.zeros((len(rows), len(rows)), order="F")
            front[:, :count] = matrix[own][:, rows].toarray().T
            for _ in range(children):
                at, update = waiting.pop()
                _add(front, np.searchsorted(rows, at), update)
            pivots, below, rest = (
                front[:count, :count],
                front[count:, :count],
                front[count:, count:],
            )
            if count:
                pivots, failed = lapack.dpotrf(pivots, lower=1)
                if failed:
                    raise np.linalg.LinAlgError
                if len(border):
                    below = blas.dtrsm(1, pivots, below, side=1, lower=1, trans_a=1)
                    rest = blas.dsyrk(-1, below, beta=1, c=rest, lower=1)
            self._factors.append((pivots, below) if count else (np.zeros((0, 0)),) * 2)
            waiting.append((border, rest))

    def solve(self, loads: Array) -> Array:
        x = loads[self._order].reshape(len(loads), -1)
        steps = [step for step in zip(self._fronts, self._factors, strict=True) if step[1][0].size]
        for (own, border, _), (pivots, below) in steps:
            x[own] = blas.dtrsm(1, pivots, x[own], lower=1)
            x[border] -= below @ x[own]
        for (own, border, _), (pivots, below) in reversed(steps):
            x[own] = blas.dtrsm(1, pivots, x[own] - below.T @ x[border], lower=1, trans_a=1)
        return x[np.argsort(self._order)].reshape(loads.shape)


def _add(front: Array, places: Array, update: Array) -> None:
    """Add the lower triangle, by runs of adjoining columns."""
    runs = [0, *(np.flatnonzero(np.diff(places) > 1) + 1).tolist(), len(places)]
    for start, end in pairwise(runs) if len(places) else ():
        front[places[start:], places[start] : places[end - 1] + 1] += update[start:, start:end]


def _dissect(matrix: Any) -> tuple[Array, list[tuple[int, int]]]:
    """An order of the rows, and the size and number of children of each part, children first."""
    pattern = matrix.copy()
    pattern.data[:] = 1
    # Adjoining rows with the same columns are the freedoms of one node.
    signature = pattern @ np.random.default_rng(0).integers(2**30, size=matrix.shape[0])
    first = np.flatnonzero(np.diff(signature, prepend=-1))
    sizes = np.diff(first, append=matrix.shape[0])
    parts: list[tuple[Array, int]] = []

    def part(graph: Any, nodes: Array) -> None:
        side = _sides(graph) if len(nodes) > _LEAF else np.zeros(len(nodes))
        halves = [own for own in (side < 0, side > 0) if own.any()]
        for own in halves:
            part(graph[own][:, own], nodes[own])
        parts.append((nodes[side == 0], len(halves)))

    part(pattern[first][:, first], np.arange(len(first)))
    place = np.argsort(np.concatenate([nodes for nodes, _ in parts]))
    order = np.argsort(np.repeat(place, sizes), kind="stable")
    return order, [(int(sizes[nodes].sum()), children) for nodes, children in parts]


def _sides(graph: Any) -> Array:
    """-1 or 1 for the nodes on each side of a small separator, and 0 for those in it."""
    count, piece = connected_components(graph, directed=False)
    if count > 1:
        before = np.cumsum(np.bincount(piece))[:-1]
        return np.where(piece <= np.abs(before - len(piece) / 2).argmin(), -1, 1)
    level = np.zeros(1, dtype=int)
    for _ in range(3):  # Each search starts from the furthest node of the last.
        level = dijkstra(graph, indices=level.argmax(), unweighted=True).astype(int)
    sizes = np.bincount(level)
    after = len(level) - np.cumsum(sizes)
    before = len(level) - after - sizes
    if len(sizes) < 3:
        return np.zeros(len(level))
    return np.sign(level - np.argmax(before * after / sizes))


def _fronts(matrix: Any, parts: list[tuple[int, int]]) -> list[_Front]:
    fronts, start = [], 0
    borders: list[Array] = []
    for size, children in parts:
        end = start + size
        touched = [matrix.indices[matrix.indptr[start] : matrix.indptr[end]]]
        rows = np.unique(np.concatenate(touched + [borders.pop() for _ in range(children)]))
        borders.append(rows[rows >= end])
        fronts.append(_Front(slice(start, end), borders[-1], children))
        start = end
    own = np.array([size for size, _ in parts], dtype=float)
    rows = own + [len(front.border) for front in fronts]
    if own @ rows + 2 * rows.max() ** 2 > MOST_ENTRIES:
        raise InvalidInput(
            tr("The model is too closely knit to be solved in 2 GB of memory. Split it.")
        )
    return fronts
