"""Each beam's worst deflection under each criterion, before its section is known."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from entramado.numeric import Array
from entramado_checks.beams.statics import Beams, Diagrams
from entramado_checks.timber.code import Criterion
from entramado_checks.timber.rows import Sag

Limits = Callable[[Array], dict[Criterion, Array]]  # From spans, which are zones by beams.


class ServiceLoads(NamedTuple):
    permanent: Array  # For each case, 1 or 0.
    variable: Array  # Cases by situations: those that act together.
    lasting: Array  # For each case, the part of it that creeps.
    creep: float


def zones_of(beams: Beams) -> tuple[Array, Array, Array]:
    """Beams by zones: where each starts, its length, and the span that sets its limits."""
    edges = np.column_stack([np.zeros_like(beams.length), beams.supports, beams.length])
    lengths = np.diff(edges)
    spans = lengths.copy()
    spans[:, [0, -1]] *= 2
    return edges[:, :-1], lengths, spans


def shear_sags(beams: Beams, diagrams: Diagrams, x: Array) -> Array:
    """GA times the deflection by shear: the moment, less its chord between the supports."""
    supports = beams.supports[diagrams.beam]
    moments, at_supports = diagrams.forces_at(x)[1], diagrams.forces_at(supports)[1]
    if supports.shape[1] == 1:
        return moments - at_supports
    span = ((x[..., None] >= supports[:, None]).sum(axis=2) - 1).clip(0, supports.shape[1] - 2)
    copy = np.arange(len(x))[:, None]
    left, right = supports[copy, span], supports[copy, span + 1]
    along = ((x - left) / (right - left))[..., None]
    return moments - (1 - along) * at_supports[copy, span] - along * at_supports[copy, span + 1]


def worst_sags(
    beams: Beams, diagrams: Diagrams, loads: ServiceLoads, limits: Limits, points: int, shear: bool
) -> dict[str, Sag]:
    """Look at `points` places in each span, and a quarter as many on each overhang."""
    starts, lengths, spans = zones_of(beams)
    zones = [zone for zone in range(lengths.shape[1]) if lengths[:, zone].any()]
    ends = (0, lengths.shape[1] - 1)
    shares = [np.linspace(0, 1, points // 4 if zone in ends else points) for zone in zones]
    zone = np.repeat(zones, [len(own) for own in shares])
    x = (starts[:, zone] + lengths[:, zone] * np.concatenate(shares))[diagrams.beam]

    lasting = loads.variable * loads.lasting[:, None]
    columns = np.column_stack([loads.permanent, lasting, loads.variable - lasting])
    # Many columns are alike, or nil, and each distinct one is worked out once.
    distinct, column = np.unique(columns, axis=1, return_inverse=True)
    service, column = diagrams.combined(distinct), column.ravel()
    bending = service.sag_at(x)[..., column]
    sheared = shear_sags(beams, service, x)[..., column] if shear else None
    situations = loads.variable.shape[1]
    copies = np.arange(len(x))
    # An overhang rises as the span beside it sags. Only its drop is limited.
    rides = (np.isin(zone, ends) & (beams.supports.shape[1] > 1))[:, None]
    found: dict[str, Sag] = {}
    for criterion, limit in limits(np.where(lengths > 0, spans, np.inf).T).items():
        limit = limit.T[:, zone][diagrams.beam]
        parts = _parts(bending, situations, criterion)
        creep = loads.creep if criterion == "total" else 1.0
        sag = creep * parts[0] + parts[1]
        share = (np.where(rides, sag, np.abs(sag)) / limit[..., None]).reshape(len(x), -1)
        place = share.argmax(axis=1)
        order = np.lexsort((-share[copies, place], diagrams.beam))
        copy = order[np.flatnonzero(np.diff(diagrams.beam[order], prepend=-1))]
        point, situation = np.divmod(place[copy], situations)
        if sheared is not None:
            parts += _parts(sheared, situations, criterion)
        values = [part[copy, point, situation] for part in parts] + [0.0, 0.0]
        allowed = np.nan_to_num(limit[copy, point], posinf=1.0)  # Where nothing deflects at all.
        found[criterion] = Sag(values[0], values[1], values[2], values[3], allowed)
    return found


def _parts(values: Array, situations: int, criterion: Criterion) -> tuple[Array, ...]:
    """The lasting and the brief part of a deflection, in each situation."""
    lasting, brief = values[..., 1 : 1 + situations], values[..., 1 + situations :]
    return (lasting if criterion == "live" else lasting + values[..., :1]), brief
