"""Checks a joint under its code, and finds the fasteners that it needs."""

import math
from collections.abc import Callable
from typing import NamedTuple

from entramado.errors import InvalidInput, choose
from entramado.i18n import Text, tr
from entramado.results import Answer
from entramado.schemas.connections import MOST_IN_A_ROW, ConnectionCheck
from entramado.schemas.materials import Basis
from entramado.stock import Stock, credit
from entramado_checks.connections import ec5, nds, ntc, words
from entramado_checks.connections.joint import Joint, Piece
from entramado_checks.connections.reading import joint_of
from entramado_checks.connections.working import JointWorking, refuse_unread


class JointCode(NamedTuple):
    check: Callable[[JointWorking], None]
    basis: Basis | None  # None if it reads no value of the materials.
    options: tuple[str, ...]
    fastener_values: tuple[str, ...]  # Of `_STRENGTHS`.
    covered: Text


_YIELD_MODEL = ("installed_wet", "toe_nail", "threads_in_bearing", "shrinkage_allowed")
_IN_FULL = tr(
    "Nails, screws, lag screws, bolts and dowels in single and double shear, with timber, panel "
    "or steel side members: yield modes, withdrawal, groups, distances and the wood around them."
)
_OF_EUROCODE = (
    *("tensile_strength", "yield_moment", "withdrawal_strength", "head_strength"),
    *("declared_at", "tensile_capacity", "approval"),
)
_STRENGTHS = ("bending_yield", *_OF_EUROCODE)
_NDS = JointCode(
    nds.check_joint,
    "allowable",
    (*_YIELD_MODEL, "diaphragm", "incised", "round_bearing_strength"),
    ("bending_yield",),
    _IN_FULL,
)
CODES = {
    "nds-2018-asd": _NDS,
    "nds-2018-lrfd": _NDS,
    "nch1198-2024": _NDS._replace(options=_YIELD_MODEL),
    "ec5-2004": JointCode(
        ec5.check_joint,
        "characteristic",
        ("service_class", "gamma_M", "duration_classes", "staggered", "axial_capacity"),
        _OF_EUROCODE,
        _IN_FULL,
    ),
    "ntc-1993": JointCode(
        ntc.check_joint,
        None,
        (
            *("specified_value", "specified_value_across", "specified_withdrawal", "group_factor"),
            *("installed_wet", "toe_nail", "diaphragm", "clinched", "duration_classes"),
        ),
        (),
        tr("Nails, bolts and lag screws, from a specified value that you give."),
    ),
}


def check_connection(request: ConnectionCheck, stock: Stock, trace: bool) -> Answer:
    if request.code == "ntc-1977":
        message = tr("No rule for joints of the 1977 edition is at hand. Use “ntc-1993”.")
        raise InvalidInput(message, "code")
    refuse_unread(request.code, request.options, choose(CODES, request.code, "code").options)
    joint = joint_of(request, stock)
    _refuse_unread_fields(joint)
    w = work(joint)
    if joint.forces:
        w = _count(w, request.layout.per_row == "auto")
    _warn_of_unread_strengths(w.answer, request)
    return finish(w, trace)


def _count(given: JointWorking, is_auto: bool) -> JointWorking:
    """Add the number of fasteners that it needs, and take that many if `is_auto`."""
    least = fewest(given)
    chosen = least if is_auto else given
    chosen.answer.values["per_row"] = chosen.joint.per_row
    chosen.answer.values["fasteners_needed"] = least.joint.count if least.passes else None
    if not (least.passes or given.passes):
        message = tr("No number of fasteners in these rows, at these distances, is known to pass.")
        chosen.answer.warn("no_count_passes", message)
    return chosen


def work(joint: Joint) -> JointWorking:
    code = CODES[joint.code]
    for piece in (joint.main, joint.side):
        _refuse_other_basis(joint, piece, code.basis)
    w = JointWorking(joint)
    code.check(w)
    return w


def fewest(start: JointWorking, most: int = MOST_IN_A_ROW, least: int = 1) -> JointWorking:
    """The same joint with the fewest fasteners in a row that pass; or else the last one tried."""
    w, per_row = start, least
    while per_row <= most:
        try:
            w = start if per_row == start.joint.per_row else work(start.joint.with_per_row(per_row))
        except InvalidInput:  # The row has outgrown the member, or lacks what a group needs.
            break
        unmet = {check.id: check.utilization for check in w.checks if check.verdict != "pass"}
        is_barred = any(id != "count" and not ratio for id, ratio in unmet.items())
        if not unmet or is_barred or "net_section" in unmet:
            break
        # No fastener adds more than its share, so none of the counts that are skipped can pass.
        per_row = max(per_row + 1, math.ceil(per_row * (unmet.get("fasteners") or 0) - 1e-6))
    return w


def finish(w: JointWorking, trace: bool) -> Answer:
    joint, answer = w.joint, w.answer
    answer.cite([joint.code])
    for entry in joint.entries:
        credit(answer, entry)
    basis = CODES[joint.code].basis
    for piece in joint.timbers if basis else ():
        if piece.timber.basis is None and any(map(piece.known, ("ft", "fv", "fc_perp"))):
            message = tr(
                "The material states no basis. Its values are taken as {basis}.", basis=basis
            )
            answer.warn("basis_assumed", message)
        made_for = piece.timber.made_for or joint.code
        if not (piece.timber.basis_confirmed and joint.code.startswith(made_for)):
            message = tr(
                "It is unconfirmed that the values of “{id}” share the basis of {code}: its load "
                "duration, moisture and grading.",
                id=piece.timber.id,
                code=joint.code,
            )
            answer.warn("basis_unconfirmed", message)
    if joint.presumed:
        message = tr(
            "The screw's {names} are presumed, from the standard size of NDS Appendix L.",
            names=list(joint.presumed),
        )
        answer.warn("standard_screw", message)
    kinds = {joint.main.kind, joint.side.kind}
    if "steel" in kinds:
        answer.skip("steel", words.STEEL_PARTS)
    if "concrete" in kinds:
        answer.skip("anchorage", words.ANCHORAGE)
    if joint.forces and kinds & {"plywood", "osb"}:
        answer.skip("panel", tr("The panel's edge distances and its own strength are not checked."))
    return w.finish(trace)


def _warn_of_unread_strengths(answer: Answer, request: ConnectionCheck) -> None:
    """One fastener may be described for several codes, so these are not refused."""
    unread = [
        name
        for name in _STRENGTHS
        if getattr(request.fastener, name, None) and name not in CODES[request.code].fastener_values
    ]
    if unread:
        message = tr(
            "{code} does not read these values of the fastener, so they have no effect: {names}.",
            code=request.code,
            names=unread,
        )
        answer.warn("unread_value", message)


def _refuse_other_basis(joint: Joint, piece: Piece, needed: Basis | None) -> None:
    given = getattr(piece.material, "basis", None)
    has_strengths = piece.kind == "timber" or given == "mean"
    if needed and given and given != needed and has_strengths:
        message = tr(
            "{code} needs values whose basis is “{needed}”, and this material's is “{given}”. "
            "Choose another material, or another code.",
            code=joint.code,
            needed=needed,
            given=given,
        )
        raise InvalidInput(message, piece.role, "material")


def _refuse_unread_fields(joint: Joint) -> None:
    for piece in (joint.main, joint.side):
        if piece.axis_angle is not None and not (joint.is_screw and joint.code.startswith("ec5")):
            message = tr("Inclined fasteners are covered as screws under Eurocode 5 only.")
            raise InvalidInput(message, piece.role, "axis_angle")
        if piece.bearing_strength and CODES[joint.code].basis is None:
            message = tr("{code} never reads this. Remove it.", code=joint.code)
            raise InvalidInput(message, piece.role, "bearing_strength")
