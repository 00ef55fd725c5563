"""A requested beam as the statics takes it: its supports, and its loads square to its axis."""

import math

import numpy as np

from entramado.errors import InvalidInput, inside
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.schemas.beams import BeamLoad, BeamRequest
from entramado.schemas.cases import LoadCase
from entramado.units.kinds import LENGTH
from entramado_checks.beams.loading import PATTERNED
from entramado_checks.beams.statics import Beams, Loads

_SLACK = 0.5  # mm: a place typed in other units may miss the beam's end by this much.


def beam_of(request: BeamRequest, cases: list[LoadCase]) -> tuple[Beams, Array]:
    """The beam, and each case's axial force. A rafter's lower end takes all of that force."""
    edges = np.cumsum([0.0, *request.spans])
    supports = edges[int(request.left == "free") : len(edges) - int(request.right == "free")]
    fixed = request.left == "fixed", request.right == "fixed"
    if len(supports) + sum(fixed) < 2:
        raise InvalidInput(
            tr("This beam cannot stand: it needs two supports, or a fixed end."), "spans"
        )
    ids, length = [case.id for case in cases], float(edges[-1])
    placed, by_case = np.zeros((len(request.loads), 2)), np.zeros((len(request.loads), len(ids)))
    axial = np.zeros((1, len(ids)))
    for at, load in enumerate(request.loads):
        with inside("loads", at):
            placed[at] = start, end = _extent(load, length)
            amount, case = _amount(load, request), ids.index(load.case_id)
        vertical = load.kind != "wind"
        by_case[at, case] = amount * (math.cos(request.slope) if vertical else 1)
        total = amount * (end - start if load.point is None else 1)
        axial[0, case] -= vertical * total * math.sin(request.slope)

    def gather(chosen: Array) -> Loads:
        start, end = placed[chosen].T
        return Loads(np.zeros(len(start), dtype=int), start, end, by_case[chosen])

    is_point = np.array([load.point is not None for load in request.loads])
    patterned = np.isin([case.kind for case in cases], PATTERNED) & request.pattern
    beams = Beams(edges[-1:], supports[None], gather(~is_point), gather(is_point), patterned, fixed)
    return beams, axial


def _extent(load: BeamLoad, length: float) -> tuple[float, float]:
    for name in ("at", "start", "end"):
        if (getattr(load, name) or 0) > length + _SLACK:
            message = tr("This lies past the beam's end, at {length}.", length=LENGTH(length))
            raise InvalidInput(message, name)
    if load.at is not None:
        return min(load.at, length), min(load.at, length)
    start, end = load.start or 0.0, length if load.end is None else min(load.end, length)
    if end <= start:
        raise InvalidInput(tr("A spread load must end past its start."), "end")
    return start, end


def _amount(load: BeamLoad, request: BeamRequest) -> float:
    if load.point is not None:
        return load.point
    along = math.cos(request.slope) if load.on_plan else 1.0
    if load.area is None:
        return (load.line or 0.0) * along
    if request.spacing is None:
        raise InvalidInput(tr("A load on an area needs the beam's “spacing”."), "area")
    return load.area * request.spacing * along * (math.cos(request.tilt) if load.on_plan else 1.0)
