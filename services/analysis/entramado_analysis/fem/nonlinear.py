"""A linear structure held together by nonlinear links, and the paths of its equilibrium."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, Protocol

import numpy as np
from scipy import sparse

from entramado.numeric import Array
from entramado_analysis.fem.sparse import Matrix, NotDefinite, Solve, factor, narrow_order

_TOLERANCE = 1e-7  # On the unbalanced forces, over the forces in play.
_ROUNDING = 1e-15  # Of the forces in very stiff parts, which no iteration can remove.
_MOST_HALVINGS = 4
# Newton's method first. If it circles among a law's corners, or a link has failed, tangents that
# are kept positive converge slowly but surely. Each is a least tangent, and its most iterations.
_ATTEMPTS = ((None, 20), (0.02, 300))


class Law(Protocol):
    def respond(self, slip: Array) -> tuple[Array, Array]:
        """Force and tangent of each link, from the committed state."""

    def commit(self) -> None:
        """Keep the state of the last response."""


class Point(NamedTuple):
    movements: Array
    load_factor: float
    slip: Array
    force: Array


def link_matrix(size: int, freedoms: Array, weights: Array) -> Matrix:
    """Slips from movements: each row of `freedoms` is summed with its row of `weights`."""
    rows = np.repeat(np.arange(len(freedoms)), freedoms.shape[1])
    values = np.broadcast_to(weights, freedoms.shape).ravel()
    return sparse.csr_array((values, (rows, freedoms.ravel())), shape=(len(freedoms), size))


class _Tangent:
    """linear + linksᵀ·diag(k)·links. Its pattern is found once, since a run needs it so often."""

    def __init__(self, linear: Matrix, links: Matrix) -> None:
        own, ties, size = linear.tocoo(), links.tocoo(), linear.shape[0]
        # Each entry of a link's row, with each entry of that same row.
        pairs = (sparse.diags_array(ties.data) @ links[ties.row]).tocoo()
        rows, columns = np.append(own.row, ties.col[pairs.row]), np.append(own.col, pairs.col)
        keys, slot = np.unique(rows.astype(np.int64) * size + columns, return_inverse=True)
        self._steady = np.bincount(slot[: own.nnz], own.data, len(keys))
        self._per_link = sparse.csr_array(
            (pairs.data, (slot[own.nnz :], ties.row[pairs.row])), (len(keys), links.shape[0])
        )
        self._matrix = sparse.coo_array((self._steady, np.divmod(keys, size)), linear.shape)

    def __call__(self, tangent: Array) -> Matrix:
        self._matrix.data = self._steady + self._per_link @ tangent
        return self._matrix


class LinkedModel:
    """`pattern` is the load at a factor of 1, on top of `steady`. `at` is the last equilibrium."""

    def __init__(
        self,
        linear: Matrix,
        links: Matrix,
        law: Law,
        fixed: Array,
        pattern: Array,
        steady: Array | None = None,
    ) -> None:
        self.linear, self.links, self.law, self.pattern = linear, links, law, pattern
        self.steady = np.zeros(len(pattern)) if steady is None else steady
        self.free = np.setdiff1d(np.arange(len(pattern)), fixed)
        self._linear, self._links = linear[self.free][:, self.free], links[:, self.free]
        self._gather = self._links.T.tocsr()
        rest = np.zeros(links.shape[0])
        self._initial = law.respond(rest)[1]
        self._stiffness = _Tangent(self._linear, self._links)
        at_rest = self._stiffness(self._initial).tocsr()
        self._order, self._diagonal = narrow_order(at_rest), at_rest.diagonal()
        self._factored: tuple[Array, Solve, Array] | None = None
        self._largest_factor = 0.0
        self.at = Point(np.zeros(len(pattern)), 0.0, rest, rest)

    def reactions(self, point: Point) -> Array:
        inner = self.linear @ point.movements + self.links.T @ point.force
        return inner - point.load_factor * self.pattern - self.steady

    def follow(self, targets: Iterable[float], control: Array | None = None) -> Iterator[Point]:
        """Take `control`·movements, or else the load factor, through `targets`.

        It stops early, with no error, at the first that cannot be reached.
        """
        for target in targets:
            if not self._reach(target, control, _MOST_HALVINGS):
                return
            yield self.at

    def _reach(self, target: float, control: Array | None, halvings: int) -> bool:
        for least, rounds in _ATTEMPTS:
            if found := self._iterate(target, control, least, rounds):
                self.law.commit()
                self.at = found
                self._largest_factor = max(self._largest_factor, abs(found.load_factor))
                return True
        now = self.at.load_factor if control is None else control @ self.at.movements
        return halvings > 0 and all(
            self._reach(step, control, halvings - 1) for step in ((now + target) / 2, target)
        )

    def _iterate(
        self, target: float, control: Array | None, least: float | None, rounds: int
    ) -> Point | None:
        pattern, u = self.pattern[self.free], self.at.movements[self.free]
        load = target if control is None else self.at.load_factor
        steady = self.steady[self.free]
        for done in range(rounds):
            slip = self._links @ u
            force, tangent = self.law.respond(slip)
            unbalanced = load * pattern + steady - self._linear @ u - self._gather @ force
            size = max(abs(load), self._largest_factor) * np.linalg.norm(pattern)
            size += np.linalg.norm(steady)
            error = np.linalg.norm(unbalanced)
            if done and error <= _TOLERANCE * size + _ROUNDING * np.linalg.norm(self._diagonal * u):
                movements = np.zeros(len(self.pattern))
                movements[self.free] = u
                return Point(movements, float(load), slip, force)
            if done > 1 and not error < 1e9 * size:
                return None
            try:
                solve, per_load = self._factor(tangent, least)
            except NotDefinite:
                return None
            u = u + solve(unbalanced)
            if control is not None:
                own = control[self.free]
                change = (target - own @ u) / (own @ per_load)
                u, load = u + change * per_load, load + change
        return None

    def _factor(self, tangent: Array, least: float | None) -> tuple[Solve, Array]:
        """The solver and the movements under the pattern, kept while no tangent changes."""
        if least is None:
            flat = 1e-6 * self._initial
            tangent = np.where(np.abs(tangent) < flat, flat, tangent)
        else:
            tangent = np.maximum(tangent, least * self._initial)
        if self._factored is None or not np.array_equal(tangent, self._factored[0]):
            solve = factor(
                self._stiffness(tangent), self._order, definite=tangent.min(initial=0) >= 0
            )
            self._factored = tangent, solve, solve(self.pattern[self.free])
        return self._factored[1:]
