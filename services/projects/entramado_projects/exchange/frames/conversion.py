"""Writes a file's analysis model as a frame that our analysis takes."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from entramado.i18n import Text, tr
from entramado.schemas.frames import (
    EndSprings,
    EndStiffness,
    Frame,
    FrameCase,
    FrameMaterial,
    FrameMember,
    MemberLoad,
    Node,
    NodeLoad,
    Releases,
    Springs,
    Support,
)
from entramado.schemas.mapping import Mapping
from entramado.schemas.materials import Section
from entramado.units.kinds import STRESS
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.frames.structure import (
    END_FORCES,
    FIXED,
    FREE,
    FREEDOMS,
    RIGID,
    Bar,
    Case,
    Concentrated,
    Fixity,
    Spread,
    Structure,
    member_axes,
)
from entramado_projects.exchange.plan.rules import rule_for

_ACTIONS = ("fx", "fy", "fz", "mx", "my", "mz")
_PLAUSIBLE_MODULUS = (500.0, 500_000.0)  # MPa: from below the softest timber to above steel.


class _Piece(NamedTuple):
    """The part of a bar between two of its nodes."""

    id: str
    near: float
    far: float


def leave_out(account: Account, id: str, reason: Text, *elements: str) -> None:
    """Leave out something that bears on the forces."""
    account.left_out.add(id, reason, elements)
    account.warnings.add(
        "frame_incomplete",
        tr(
            "The frame lacks parts or loads of the file's model, so its forces will differ. See "
            "what was left out, and add it before any member is checked."
        ),
    )


def as_frame(structure: Structure, mapping: Mapping, account: Account) -> Frame | None:
    """None if it has no bars, or if one lacks its section or material."""
    bars = {name: bar for name, bar in structure.bars.items() if _mapped(bar, mapping, account)}
    lacking = [bar.source.key for bar in bars.values() if not (bar.material and bar.section)]
    if lacking:
        account.warnings.add(
            "bar_unmapped",
            tr(
                "No frame is made: these bars have no section or no modulus in the file. Give "
                "them a rule under “bars” in the mapping."
            ),
            lacking,
        )
    if lacking or not bars:
        return None
    used = {node for bar in bars.values() for node in bar.nodes}
    pieces = {name: _pieces(name, bar, structure) for name, bar in bars.items()}
    return Frame(
        plan_unit="m",
        nodes=[
            Node(id=name, at=[round(value / 1000, 9) + 0.0 for value in at.tolist()])
            for name, at in structure.nodes.items()
            if name in used
        ],
        members=[m for name, bar in bars.items() for m in _members(bar, pieces[name], structure)],
        supports=[
            Support(
                node=node,
                fixed=[name for name, k in zip(FREEDOMS, fixity, strict=True) if k == RIGID],
                springs=_springs(Springs, FREEDOMS, fixity),
            )
            for node, fixity in structure.supports.items()
            if node in used
        ],
        cases=[_case(name, case, pieces, used, account) for name, case in structure.cases.items()],
        combinations=structure.combinations,
    )


def _mapped(bar: Bar, mapping: Mapping, account: Account) -> bool:
    rule = rule_for(bar.source, mapping.bars)
    if rule and rule.skip:
        leave_out(account, "skipped", tr("The mapping skips them."), bar.source.key)
        return False
    if rule:
        material = rule.material
        bar.material = (
            material if isinstance(material, str) else FrameMaterial(**dict(material or ()))
        )
        bar.section = rule.section if isinstance(rule.section, Section) else bar.section
    elif isinstance(bar.material, FrameMaterial) and bar.material.e:
        if not bar.material.basis:
            account.assumed.add(
                "elastic_only",
                tr(
                    "Bars of “{material}” have the file's stiffness and no strength. To check "
                    "them, give them a timber under “bars” in the mapping.",
                    material=bar.source.materials,
                ),
                bar.source.key,
            )
        if not _PLAUSIBLE_MODULUS[0] <= bar.material.e <= _PLAUSIBLE_MODULUS[1]:
            account.warnings.add(
                "modulus_implausible",
                tr(
                    "“{material}” has a modulus of elasticity of {modulus}, which no building "
                    "material has. Its unit in the file is probably wrong.",
                    material=bar.source.materials,
                    modulus=STRESS(bar.material.e),
                ),
                bar.source.key,
            )
    return True


def _pieces(name: str, bar: Bar, structure: Structure) -> list[_Piece]:
    origin = structure.nodes[bar.nodes[0]]
    places = [math.dist(origin, structure.nodes[node]) for node in bar.nodes]
    return [
        _Piece(name if len(places) == 2 else f"{name}/{number}", near, far)
        for number, (near, far) in enumerate(pairwise(places), 1)
    ]


def _members(bar: Bar, pieces: list[_Piece], structure: Structure) -> Iterator[FrameMember]:
    _, y, z = member_axes(structure.span(bar))
    rotation = 0.0 if bar.depth is None else math.atan2(-bar.depth @ y, bar.depth @ z)
    assert bar.material
    assert bar.section
    for piece, (start, end) in zip(pieces, pairwise(bar.nodes), strict=True):
        ends = {
            "start": bar.ends[0] if piece is pieces[0] and not bar.truss else FIXED,
            "end": bar.ends[1] if piece is pieces[-1] and not bar.truss else FIXED,
        }
        free = {
            side: [name for name, k in zip(END_FORCES, fixity, strict=True) if k == FREE]
            for side, fixity in ends.items()
        }
        if all("torsion" in released for released in free.values()):
            free["start"].remove("torsion")  # One free end passes none; two let the bar spin.
        springs = {side: _springs(EndStiffness, END_FORCES, k) for side, k in ends.items()}
        yield FrameMember(
            id=piece.id,
            start=start,
            end=end,
            material=bar.material,
            section=bar.section,
            type="truss" if bar.truss else "frame",
            rotation=round(rotation, 9),
            releases=Releases(**free) if any(free.values()) else None,
            springs=EndSprings(**springs) if any(springs.values()) else None,
            ifc_guid=bar.source.guid,
        )


def _springs(schema: type[Any], names: tuple[str, ...], fixity: Fixity) -> Any:
    elastic = {name: k for name, k in zip(names, fixity, strict=True) if FREE < k < RIGID}
    return schema(**elastic) if elastic else None


def _case(
    name: str, case: Case, pieces: dict[str, list[_Piece]], nodes: set[str], account: Account
) -> FrameCase:
    result = FrameCase(id=name, self_weight=case.self_weight)
    for load in case.loads:
        if isinstance(load, Spread) and load.bar in pieces:
            result.member_loads += _spread(load, pieces[load.bar])
        elif isinstance(load, Concentrated) and load.at is None and load.on in nodes:
            result.node_loads.append(NodeLoad(node=load.on, **_actions(load)))
        elif isinstance(load, Concentrated) and load.at is not None and load.on in pieces:
            piece = next((p for p in pieces[load.on] if load.at <= p.far), pieces[load.on][-1])
            at = min(max(load.at, piece.near), piece.far) - piece.near
            result.member_loads.append(
                MemberLoad(member=piece.id, axes=load.axes, at=at, **_actions(load))
            )
        else:
            reason = tr("Loads on nodes or bars that are not in the frame.")
            leave_out(account, "load_off_frame", reason, name)
    return result


def _actions(load: Concentrated) -> dict[str, Any]:
    return {name: float(v) for name, v in zip(_ACTIONS, load.actions, strict=True) if v} or {
        "fz": 0
    }


def _spread(load: Spread, pieces: list[_Piece]) -> Iterator[MemberLoad]:
    (start, end), (first, last) = load.places, load.values
    for piece in pieces:
        near, far = max(start, piece.near), min(end, piece.far)
        if far - near < 1e-3:
            continue
        at_near, at_far = (
            first + (last - first) * (x - start) / (end - start) for x in (near, far)
        )
        fields: dict[str, Any] = {}
        for axis, one, other in zip("xyz", at_near.tolist(), at_far.tolist(), strict=True):
            if one or other:
                fields[f"w{axis}"] = one
            if not np.isclose(one, other, rtol=1e-12, atol=0):
                fields[f"w{axis}_end"] = other
        if fields:
            yield MemberLoad(
                member=piece.id,
                axes=load.axes,
                start=near - piece.near if near - piece.near > 1e-3 else None,
                end=far - piece.near if piece.far - far > 1e-3 else None,
                **fields,
            )
