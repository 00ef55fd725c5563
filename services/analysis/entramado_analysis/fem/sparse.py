"""Assembles and factors a symmetric stiffness matrix, and tells a structure from a mechanism."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse
from scipy.linalg import lapack
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu

from entramado.numeric import Array
from entramado_analysis.fem.dissection import Cholesky

Matrix = Any  # A SciPy sparse array.
Solve = Callable[[Array], Array]

# Up to this many operations, n·b², LAPACK's band solver beats a general sparse one.
_MOST_BAND_WORK = 2e10
# With a unit diagonal, a mechanism's least eigenvalue is rounding noise, about 1e-16. Below this
# one, fewer than three digits of a solution could be trusted.
_LEAST_EIGENVALUE = 1e-13


class NotDefinite(Exception):
    """The matrix cannot be factored."""


class Mechanism(Exception):
    """`motion` meets no resistance."""

    def __init__(self, motion: Array) -> None:
        self.motion = motion


def assemble(size: int, *groups: tuple[Array, Array]) -> Matrix:
    """Sum blocks (n, k, k) at their degrees of freedom (n, k).

    Zeros stay in the pattern: whole blocks order and factor faster.
    """
    rows, columns, values = [], [], []
    for freedoms, blocks in groups:
        index, width = freedoms.astype(np.int32), freedoms.shape[1]
        rows.append(np.repeat(index, width, axis=1).ravel())
        columns.append(np.tile(index, width).ravel())
        values.append(blocks.ravel())
    places = (np.concatenate(rows), np.concatenate(columns))
    return sparse.csr_array((np.concatenate(values), places), shape=(size, size))


def narrow_order(matrix: Matrix) -> Array:
    """An order of the rows with a narrow band: reverse Cuthill-McKee, or the one they have."""
    orders = (np.arange(matrix.shape[0]), reverse_cuthill_mckee(matrix, symmetric_mode=True))
    entries = matrix.tocoo()

    def width(order: Array) -> int:
        place = np.argsort(order)
        return (place[entries.row] - place[entries.col]).max(initial=0)

    return min(orders, key=width)


def factor(matrix: Matrix, order: Array | None = None, *, definite: bool = True) -> Solve:
    """Return a function that solves for one load or for columns of them.

    A `definite` matrix that turns out not to be raises `NotDefinite`; so does any singular one.
    """
    size = matrix.shape[0]
    if not size:
        return lambda loads: loads
    order = narrow_order(matrix) if order is None else order
    place, entries = np.argsort(order), matrix.tocoo()
    column = place[entries.col]
    below = place[entries.row] - column
    width = int(below.max(initial=0))
    if size * width**2 > _MOST_BAND_WORK:
        return _factor_sparse(matrix.tocsr(), definite)
    if definite:
        lower = below >= 0
        band = np.zeros((width + 1, size), order="F")
        band[below[lower], column[lower]] = entries.data[lower]
        band, failed = lapack.dpbtrf(band, lower=1, overwrite_ab=1)
    else:
        band = np.zeros((3 * width + 1, size), order="F")
        band[2 * width + below, column] = entries.data
        band, pivots, failed = lapack.dgbtrf(band, width, width, overwrite_ab=1)
    if failed:
        raise NotDefinite
    if definite:
        return lambda loads: lapack.dpbtrs(band, loads[order], lower=1)[0][place]
    return lambda loads: lapack.dgbtrs(band, width, width, loads[order], pivots)[0][place]


def _factor_sparse(matrix: Matrix, definite: bool) -> Solve:
    try:
        if definite:
            return Cholesky(matrix).solve
        symmetric = {"SymmetricMode": True}
        return splu(matrix.T, "MMD_AT_PLUS_A", diag_pivot_thresh=0.01, options=symmetric).solve
    except (RuntimeError, np.linalg.LinAlgError):
        raise NotDefinite from None


def factor_stable(matrix: Matrix) -> Solve:
    """Factor an elastic stiffness, or raise `Mechanism`.

    Pivots alone do not tell: rounding can leave a mechanism's pivot larger than that of a sound,
    slender frame. Inverse iteration finds the softest motion itself.
    """
    diagonal = matrix.diagonal()
    if (diagonal <= 0).any():
        raise Mechanism((np.arange(len(diagonal)) == np.argmax(diagonal <= 0)).astype(float))
    try:
        solve = factor(matrix)
    except NotDefinite:
        eased = factor(matrix + sparse.diags_array(diagonal * 1e-11))
        raise Mechanism(_softest(eased, diagonal, 4)[1]) from None
    if len(diagonal):
        eigenvalue, motion = _softest(solve, diagonal, 2)
        if not eigenvalue > _LEAST_EIGENVALUE:
            raise Mechanism(motion)
    return solve


def _softest(solve: Solve, diagonal: Array, rounds: int) -> tuple[float, Array]:
    scale = np.sqrt(diagonal)
    shape = np.random.default_rng(0).standard_normal(len(diagonal))
    for _ in range(rounds):
        shape = scale * solve(scale * shape / np.linalg.norm(shape))
    return 1 / float(np.linalg.norm(shape)), shape / scale
