"""Natural modes with lumped masses, and the peak response to a spectrum."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from entramado.errors import InvalidInput, choose
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.schemas.frames import Modes, Spectrum
from entramado.units.kinds import TIME
from entramado.units.symbols import KGF, METRE
from entramado_analysis.frames.loads import Loads, own_weight
from entramado_analysis.frames.response import Response, respond
from entramado_analysis.frames.spans import Segments, evaluate
from entramado_analysis.frames.statics import Stiffness

GRAVITY = KGF * METRE
_MOST_FOR_DENSE = 500


@dataclass(frozen=True)
class Vibration:
    omega: Array
    shapes: Array  # (freedom, mode), of unit modal mass.
    participation: Array  # (mode, direction)
    mass: Array  # That can move, by direction.

    @property
    def periods(self) -> Array:
        return 2 * np.pi / self.omega

    @property
    def mass_shares(self) -> Array:
        return self.participation**2 / np.where(self.mass > 0, self.mass, 1)


def vibrate(stiffness: Stiffness, loads: Loads, asked: Modes) -> Vibration:
    structure = stiffness.structure
    by_freedom = np.zeros(structure.held.shape)
    by_freedom[:, :3] = _weights(stiffness, loads, asked)[:, None] / GRAVITY
    by_freedom[structure.held] = 0
    mass = by_freedom.ravel()[stiffness.free]
    massive = np.flatnonzero(mass)
    if not len(massive):
        raise InvalidInput(tr("No mass is free to move. Give the nodes a “weight”."), "modes")
    root = np.sqrt(mass[massive])[:, None]

    def deflect(vectors: Array) -> Array:
        forces = np.zeros((len(mass), vectors.size // len(massive)))
        forces[massive] = root * vectors.reshape(len(massive), -1)
        return stiffness.solve(forces)

    # The flexibility of the freedoms that have mass: its largest eigenvalues are 1/ω².
    size, count = len(massive), min(asked.count, len(massive))
    if size <= _MOST_FOR_DENSE:
        values, vectors = np.linalg.eigh(root * deflect(np.eye(size))[massive])
    else:
        operator = LinearOperator((size, size), lambda v: root * deflect(v)[massive], dtype=float)
        try:
            start = np.random.default_rng(0).standard_normal(size)
            values, vectors = eigsh(operator, count, which="LA", v0=start)
        except ArpackError:
            raise InvalidInput(tr("The modes did not converge. Ask for fewer."), "modes") from None
    kept = np.argsort(-values)[:count]
    kept = kept[values[kept] > 1e-13 * values.max()]
    shapes = np.zeros((by_freedom.size, len(kept)))
    shapes[stiffness.free] = deflect(vectors[:, kept]) / values[kept]
    participation = np.einsum("nd,ndm->md", by_freedom, shapes.reshape(-1, 6, len(kept)))
    return Vibration(values[kept] ** -0.5, shapes, participation[:, :3], by_freedom.sum(0)[:3])


def _weights(stiffness: Stiffness, loads: Loads, asked: Modes) -> Array:
    structure, frame = stiffness.structure, stiffness.structure.frame
    weights = np.zeros(len(structure.points))
    weights[: len(frame.nodes)] = [node.weight or 0 for node in frame.nodes]
    if asked.mass:
        cases = {case.id: index for index, case in enumerate(frame.cases)}
        used = [choose(cases, name, "modes", "mass", name) for name in asked.mass]
        applied = stiffness.applied(loads.on_nodes[:, used], loads.on_ends[:, :, used])
        weights += np.maximum(0, -applied[2::6] @ list(asked.mass.values()))
    elif not (weights.any() and np.isnan(structure.member_weight).all()):
        halves = own_weight(structure)[structure.member] * structure.beams.length / 2
        np.add.at(weights, structure.nodes, halves[:, None])
    return weights


def correlation(omega: Array, damping: float) -> Array:
    """Der Kiureghian's coefficients for the complete quadratic combination."""
    r = omega[:, None] / omega
    return 8 * damping**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * damping**2 * r * (1 + r) ** 2)


def peak_response(
    stiffness: Stiffness, segments: Segments, vibration: Vibration, spectrum: Spectrum
) -> Response:
    """Each result is combined over the modes on its own, and is linear between the cuts."""
    periods, omega = vibration.periods, vibration.omega
    for period in periods[(periods < spectrum.periods[0]) | (periods > spectrum.periods[-1])]:
        raise InvalidInput(
            tr("A mode has a period of {period}. Extend the spectrum to it.", period=TIME(period)),
            "periods",
        )
    Sa = GRAVITY * np.interp(periods, spectrum.periods, spectrum.accelerations)
    gamma = vibration.participation[:, "xyz".index(spectrum.direction)]
    structure, modal = stiffness.structure, []
    ends = np.stack([0 * segments.length, segments.length])[:, :, None]
    for shape in (vibration.shapes * gamma * Sa / omega**2).T:
        response = respond(structure, segments, stiffness.deformed(shape))
        modal.append((*response[:4], *(evaluate(along, ends) for along in response[4:])))
    # Modes of one period are an arbitrary mix of each other, so even SRSS must add them first.
    same = np.isclose(omega[:, None], omega, rtol=1e-6).astype(float)
    rho = correlation(omega, spectrum.damping) if spectrum.rule == "cqc" else same
    peaks = [
        np.sqrt(np.maximum(0, (values * np.tensordot(rho, values, 1)).sum(axis=0)))
        for values in map(np.array, zip(*modal, strict=True))
    ]
    for index in range(4, len(peaks)):
        (start, end), line = peaks[index], np.zeros_like(response[index])
        line[..., 0], line[..., 1] = start, (end - start) / ends[1]
        peaks[index] = line
    return Response(*peaks)
