"""Puts one loading's results into the answer's tables."""

from dataclasses import dataclass

import numpy as np

from entramado.numeric import Array
from entramado.schemas.arrays import Column, Columns, Table
from entramado.schemas.frame_results import LoadingResult, MemberForces, NodeMovement, Reaction
from entramado.schemas.frames import Actions
from entramado.units.kinds import FORCE, LENGTH, MOMENT, SIZE, Kind
from entramado.units.rotations import ROTATION
from entramado_analysis.frames.loads import ACTIONS
from entramado_analysis.frames.response import Extremes, Response, largest_sag, stations
from entramado_analysis.frames.spans import Segments
from entramado_analysis.frames.structure import END_FORCES, FREEDOMS, Structure

FORCE_KINDS = (FORCE,) * 3 + (MOMENT,) * 3
_MOVEMENT_KINDS = (SIZE,) * 3 + (ROTATION,) * 3
_NOISE = 1e-10


def without_noise(values: Array, arm: float, size: float | None = None) -> Array:
    """Zero what is only rounding. The last three columns are the first three's kind times `arm`."""
    scales = np.repeat([1.0, arm], 3)
    size = np.abs(values / scales).max(initial=0) if size is None else size
    return np.where(np.abs(values) > _NOISE * size * scales, values, 0.0)


@dataclass(frozen=True)
class Listing:
    """`nodes` and `members` are those that the answer lists, in rising order."""

    structure: Structure
    segments: Segments
    nodes: Array
    members: Array

    @property
    def arm(self) -> float:
        return float(self.structure.member_length.max())

    def movements(self, movements: Array) -> Table[NodeMovement]:
        values = without_noise(movements, 1 / self.arm)[self.nodes]
        columns = _columns(FREEDOMS, values, _MOVEMENT_KINDS)
        return Table(NodeMovement, {"id": self._node_ids(self.nodes), **columns})

    def loading(self, id: str, response: Response, found: Extremes) -> LoadingResult:
        structure, arm = self.structure, self.arm
        actions = np.vstack([found.min, found.max, response.reactions])
        size = float(np.abs(actions / np.repeat([1, arm], 3)).max())

        def table(ids: list[str], values: Array) -> Table[Reaction]:
            columns = _columns(ACTIONS, without_noise(values, arm, size), FORCE_KINDS)
            return Table(Reaction, {"id": ids, **columns})

        total = without_noise(response.total_reaction, arm, 100 * size)
        supported = structure.supported
        return LoadingResult(
            id=id,
            nodes=self.movements(response.movements),
            reactions=table(self._node_ids(supported), response.reactions[supported]),
            links=table([link.id for link in structure.frame.links], response.link_forces),
            members=Table(MemberForces, self._member_columns(response, found, size)),
            total_reaction=Actions(**dict(zip(ACTIONS, total.tolist(), strict=True))),
        )

    def _member_columns(self, response: Response, found: Extremes, size: float) -> Columns:
        members, frame = self.members, self.structure.frame
        columns: Columns = {"id": [frame.members[index].id for index in members.tolist()]}
        ranges = [without_noise(values[members], self.arm, size) for values in found[:4]]
        for force, (name, kind) in enumerate(zip(END_FORCES, FORCE_KINDS, strict=True)):
            own: Columns = {
                key: Column(values[:, force], kind)
                for key, values in zip(Extremes._fields, ranges, strict=False)
            }
            if name.startswith("moment"):
                own["min_at"] = Column(found.min_at[members, force], LENGTH)
                own["max_at"] = Column(found.max_at[members, force], LENGTH)
            columns[name] = own
        sag = largest_sag(self.segments, response.sag)[members]
        sag[np.abs(sag) < _NOISE * np.abs(response.shape[:, :, 0]).max() + 1e-12] = 0
        columns |= _columns(("deflection_strong", "deflection_weak"), sag, (SIZE, SIZE))
        if frame.diagrams and len(members):
            along = stations(self.segments, response, members)
            forces = without_noise(along.forces, self.arm, size)
            values = np.hstack([along.at[:, None], forces, along.movements.round(10)])
            pieces = np.split(values, np.flatnonzero(np.diff(along.member)) + 1)
            names, kinds = ("at", *END_FORCES, *FREEDOMS[:3]), (LENGTH, *FORCE_KINDS, *[SIZE] * 3)
            columns["diagram"] = {
                name: Column([piece[:, index] for piece in pieces], kind)
                for index, (name, kind) in enumerate(zip(names, kinds, strict=True))
            }
        return columns

    def _node_ids(self, nodes: Array) -> list[str]:
        return [self.structure.frame.nodes[index].id for index in nodes.tolist()]


def _columns(names: tuple[str, ...], values: Array, kinds: tuple[Kind, ...]) -> Columns:
    return {
        name: Column(column, kind)
        for name, column, kind in zip(names, values.T, kinds, strict=True)
    }
