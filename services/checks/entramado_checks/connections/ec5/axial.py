"""The axial capacity of nails (8.3.2), bolts (8.5.2) and screws (8.7.2)."""

import math

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.units.kinds import ANGLE, FORCE, SIZE, STRESS
from entramado_checks.connections import words
from entramado_checks.connections.ec5.factors import KG_M3, density, is_lasting
from entramado_checks.connections.ec5.lateral import tensile_strength
from entramado_checks.connections.joint import Joint, Piece
from entramado_checks.connections.working import JointWorking
from entramado_checks.working import stated

_POINT = tr("Withdrawal of the point")
_HEAD = tr("Resistance on the side of the head")
_STEEL = tr("Tensile capacity of the fastener")


def is_smooth_nail(joint: Joint) -> bool:
    return joint.fastener.type == "nail" and joint.fastener.shank != "ring"


def clause(joint: Joint) -> str:
    number = "8.7.2" if joint.is_screw else "8.3.2" if joint.is_pointed else "8.5.2"
    return f"EN 1995-1-1 {number}"


def characteristic_value(w: JointWorking) -> None:
    """Write one fastener's Fax,Rk as `Fax`, and what the rope effect may count on as `Frope`.

    A joint that is not pulled may lack the values for it. It then has no rope effect.
    """
    joint = w.joint
    try:
        _write_parts(w)
    except InvalidInput:
        if joint.is_withdrawn:
            raise
    if (known := joint.options.axial_capacity) is not None:
        w.given("Frope", known, FORCE)
    elif "Fax" in w and ("Ftens" in w or not joint.is_screw):
        w.given("Frope", min(w[limit] for limit in ("Fax", "Ftens") if limit in w), FORCE)


def capacity(w: JointWorking) -> None:
    joint = w.joint
    if is_smooth_nail(joint):
        message = tr("Smooth nails may not be withdrawn by a permanent or long-term load.")
        lasts = (is_lasting(w) & (w["T"] > 0)).any()
        w.limit("withdrawal", words.WITHDRAWAL, clause(joint), not lasts, message)
    one, value = "kmod·Fax", w["kmod"] * w["Fax"]
    if "Ftens" in w:
        one, value = "min(kmod·Fax, Ftens)", np.minimum(value, w["Ftens"])
    elif joint.is_screw:
        w.answer.lacks_input(
            "steel", tr("To check the screw's steel, give its “tensile_capacity”.")
        )
    power = 0.9 if joint.is_screw else 1
    title = tr("Effective number of fasteners")
    count = w.let("Nef", title, f"N^{power}", joint.count**power, clause(joint))
    value = count * value / w["γM"]
    w.let("Fax_Rd", words.WITHDRAWAL_CAPACITY, f"Nef·{one}/γM", value, clause(joint), FORCE)
    w.show(n_ef_axial="Nef")


def _write_parts(w: JointWorking) -> None:
    joint, fastener = w.joint, w.joint.fastener
    if fastener.type == "dowel" or joint.main.end_grain:
        if joint.is_withdrawn:
            message = tr("Dowels, and fasteners in end grain, carry no axial load.")
            w.limit("withdrawal", words.WITHDRAWAL, clause(joint), False, message)
        return
    if fastener.tensile_capacity:
        w.given("Ftens", fastener.tensile_capacity, FORCE)
    if not joint.is_pointed:
        parts = _bolt(w)
    elif joint.point_piece.kind != "timber":
        raise InvalidInput(tr("Withdrawal is covered from timber only."), "main", "material")
    else:
        parts = _smooth_nail(w) if is_smooth_nail(joint) else _threaded(w)
    value = min(w[part] for part in parts)
    if within(value, 0):
        if joint.is_withdrawn:
            message = tr(
                "To resist withdrawal the point must be held deeper, and a screw must lie at 30° "
                "or more to the grain."
            )
            w.limit("withdrawal", words.WITHDRAWAL, clause(joint), False, message)
        return
    formula = f"min({', '.join(parts)})" if parts[1:] else parts[0]
    w.let("Fax", tr("Axial capacity of one fastener"), formula, value, clause(joint), FORCE)
    w.show(*parts, F_ax_Rk="Fax")


def _bolt(w: JointWorking) -> list[str]:
    """Its washer bears on the outer wood; between two steel plates, on the middle member."""
    joint = w.joint
    w.recalled(tr("the axial capacity of a bolt"))
    w.given("fub", tensile_strength(joint), STRESS)
    value = 0.9 * w["fub"] * 0.75 * math.pi * w["D"] ** 2 / 4
    if "Ftens" not in w:
        w.let("Ftens", _STEEL, "0.9·fub·0.75·π·D^2/4", value, clause(joint), FORCE)
    outer = [joint.side] if joint.double else [joint.side, joint.main]
    bearing = [piece for piece in outer if piece.is_wooden] or [joint.main]
    washer = w.given("Dw", stated(joint.washer, "layout", "washer"), SIZE)
    stress = w.given("fc90", min(piece.needs("fc_perp") for piece in bearing), STRESS)
    value = 3 * stress * math.pi / 4 * (washer**2 - w.given("Dh", joint.drilled, SIZE) ** 2)
    title, formula = tr("Bearing under the washer"), "3·fc90·π/4·(Dw^2 − Dh^2)"
    w.let("F_head", title, formula, value, clause(joint), FORCE)
    return ["F_head"]


def _smooth_nail(w: JointWorking) -> list[str]:
    joint, D, where = w.joint, w["D"], clause(w.joint)
    ρ, held = w.given("ρp", density(joint.point_piece)), w.given("tpen", joint.penetration, SIZE)
    value = 20e-6 * ρ**2 * D * held * min(1, max(0, held / (4 * D) - 2))
    formula = "20·10^(−6)·ρp^2·D·tpen·min(1, max(0, tpen/(4·D) − 2))"
    w.let("F_point", _POINT, formula, value, where, FORCE)
    if not joint.side.is_wooden:
        return ["F_point"]
    head = w.given("dh", stated(joint.fastener.head_diameter, "fastener", "head_diameter"), SIZE)
    ρ, t = w.given("ρh", density(joint.side)), w.given("th", joint.side.thickness, SIZE)
    value = 20e-6 * ρ**2 * D * t + 70e-6 * ρ**2 * head**2
    w.let("F_head", _HEAD, "20·10^(−6)·ρh^2·D·th + 70·10^(−6)·ρh^2·dh^2", value, where, FORCE)
    return ["F_point", "F_head"]


def _threaded(w: JointWorking) -> list[str]:
    """A ringed nail or a screw: its thread in the point side, and its head or its upper thread."""
    joint, fastener = w.joint, w.joint.fastener
    thread = stated(fastener.thread_length, "fastener", "thread_length")
    _thread(w, "F_point", joint.point_piece, joint.threaded(thread))
    if not joint.side.is_wooden:
        return ["F_point"]
    upper = min(thread - joint.reach, joint.side.thickness)
    is_fully_threaded = joint.is_screw and not joint.double and joint.side.kind == "timber"
    if is_fully_threaded and within(4 * w["D"], upper) and not fastener.head_strength:
        _thread(w, "F_head", joint.side, upper)
        return ["F_point", "F_head"]
    strength = w.given("fhead", stated(fastener.head_strength, "fastener", "head_strength"), STRESS)
    head = w.given("dh", stated(fastener.head_diameter, "fastener", "head_diameter"), SIZE)
    scaled, by_density = _by_density(w, joint.side, "h")
    value = strength * head**2 * by_density
    w.let("F_head", _HEAD, f"fhead·dh^2·{scaled}", value, clause(joint), FORCE)
    return ["F_point", "F_head"]


def _by_density(w: JointWorking, piece: Piece, x: str) -> tuple[str, float]:
    """What takes a declared strength from the density of its tests to that of the member."""
    fastener = w.joint.fastener
    tested = w.given("ρa", stated(fastener.declared_at, "fastener", "declared_at") / KG_M3)
    own = w.given(f"ρ{x}", min(density(piece), 500 if fastener.type == "nail" else 590))
    return f"(ρ{x}/ρa)^0.8", (own / tested) ** 0.8


def _thread(w: JointWorking, symbol: str, piece: Piece, length: float) -> None:
    joint, fastener, D, x = w.joint, w.joint.fastener, w["D"], symbol[2]
    l, ε = f"lef_{x}", f"εax_{x}"
    w.given(l, length, SIZE)
    angle = w.given(ε, math.pi / 2 if piece.axis_angle is None else piece.axis_angle, ANGLE)
    if fastener.withdrawal_strength or not joint.is_screw:
        declared = stated(fastener.withdrawal_strength, "fastener", "withdrawal_strength")
        scaled, by_density = _by_density(w, piece, x)
        formula = f"fax·D·{l}·{scaled}"
        value = w.given("fax", declared, STRESS) * D * length * by_density
    else:
        _refuse_unusual_screw(joint)
        ρ = w.given(f"ρ{x}", density(piece))
        formula = f"0.52·D^0.5·{l}^0.9·ρ{x}^0.8·min(D/8, 1)"
        value = 0.52 * D**0.5 * length**0.9 * ρ**0.8 * min(D / 8, 1)
    if not joint.is_screw:
        formula += f"·min(1, max(0, {l}/(2·D) − 3))"
        value *= min(1, max(0, length / (2 * D) - 3))
    elif fastener.approval:
        formula += f"·min(1, 0.3 + 0.7·{ε}/(π/4))"
        value *= min(1, 0.3 + 0.7 * angle / (math.pi / 4))
    else:
        formula += f"/(1.2·cos({ε})^2 + sin({ε})^2)"
        value /= 1.2 * math.cos(angle) ** 2 + math.sin(angle) ** 2
    is_too_flat = not (fastener.approval or within(math.pi / 6, angle))
    if joint.is_screw and (is_too_flat or not within(6 * D, length)):
        w.read(symbol, _POINT if x == "p" else _HEAD, 0.0, clause(joint), FORCE)
    else:
        w.let(symbol, _POINT if x == "p" else _HEAD, formula, value, clause(joint), FORCE)


def _refuse_unusual_screw(joint: Joint) -> None:
    D = joint.fastener.diameter
    root = stated(joint.fastener.root_diameter, "fastener", "root_diameter")
    if not (within(6, D) and within(D, 12) and within(0.6 * D, root) and within(root, 0.75 * D)):
        message = tr(
            "The code's withdrawal formula is for screws of 6 to 12 mm whose root is 0.6 to 0.75 "
            "of that. Give the declared strength."
        )
        raise InvalidInput(message, "fastener", "withdrawal_strength")
