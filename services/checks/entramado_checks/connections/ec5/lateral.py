"""The lateral capacity of one fastener in one shear plane (8.2), and its slip (7.1)."""

import math

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.schemas.materials import FASTENER_MOMENT
from entramado.units.kinds import ANGLE, DENSITY, FORCE, SIZE, STIFFNESS, STRESS
from entramado_checks.connections import words
from entramado_checks.connections.ec5.factors import KG_M3, density
from entramado_checks.connections.joint import Joint, Piece
from entramado_checks.connections.working import JointWorking
from entramado_checks.working import stated

_EMBEDMENT = tr("Embedment strength")
# The most that the rope effect may add, as a share of a mode's own capacity.
_ROPE = {"smooth": 0.15, "square": 0.25, "ring": 0.5, "bolt": 0.25, "dowel": 0.0}


def effective_diameter(joint: Joint) -> float:
    """A screw counts by its shank if that enters the point side by 4d, else by 1.1 of its root."""
    fastener = joint.fastener
    if not joint.is_screw or fastener.approval:
        return fastener.diameter
    root = stated(fastener.root_diameter, "fastener", "root_diameter")
    smooth = joint.reach - (fastener.thread_length or joint.reach)
    if fastener.type == "lag_screw" and within(4 * fastener.diameter, smooth):
        return fastener.diameter
    return min(1.1 * root, fastener.diameter)


def follows_nails(joint: Joint) -> bool:
    """Whether the rules of nails apply, and not those of bolts."""
    if joint.is_screw:
        return bool(joint.fastener.approval) or bool(within(joint.fastener.diameter, 6))
    return joint.is_pointed


def check_scope(w: JointWorking) -> None:
    joint, fastener = w.joint, w.joint.fastener
    if joint.main.kind == "concrete":
        message = tr("Eurocode 5 has no rule for concrete. Describe it as a steel plate.")
        raise InvalidInput(message, "main", "material")
    most = 8 if fastener.type == "nail" else 30
    w.at_most("diameter", words.DIAMETER, "EN 1995-1-1 8.3.1.1, 8.5.1.1", fastener.diameter, most)
    if joint.main.end_grain:
        message = tr("Fasteners in end grain carry no load here.")
        w.limit("end_grain", tr("End grain"), "EN 1995-1-1 8.3.1.2", False, message)
    if joint.side.kind == "plywood" and fastener.type == "nail" and fastener.head_diameter:
        title, head = tr("Diameter of the head"), fastener.head_diameter
        w.at_least("head", title, "EN 1995-1-1 8.3.1.3", head, 2 * fastener.diameter)
    for piece in joint.timbers if fastener.approval else ():
        title, value = tr("Characteristic density"), piece.needs("density_characteristic")
        w.at_most("density", title, "ETA-11/0030", value, 590 * KG_M3, DENSITY)
    w.note_heat()


def characteristic_value(w: JointWorking) -> None:
    """Write Fv,Rk as `Fv`. Member 1 is the side, and member 2 the main one."""
    joint = w.joint
    w.given("d", effective_diameter(joint), SIZE)
    if joint.is_screw and not joint.fastener.approval:
        w.recalled(tr("the effective diameter of a screw"))
    _yield_moment(w)
    for number, piece in (("1", joint.side), ("2", joint.main)):
        if piece.is_wooden:
            w.given(f"t{number}", joint.held_length(piece), SIZE)
            _embedment(w, piece, number)
            w.show(cell=(), **{f"f_h{number}_k": f"f{number}"})
    w.given("p", 1.0 if joint.is_screw else _ROPE[_shank(joint)])
    if joint.main.is_wooden and joint.side.is_wooden:
        _least(w, "Fv", _timber_to_timber(w))
    else:
        _steel_to_timber(w)
    w.show(F_v_Rk="Fv", M_y_Rk="My")


def slip_modulus(w: JointWorking) -> None:
    joint = w.joint
    means = [piece.known("density") for piece in (joint.main, joint.side) if piece.is_wooden]
    known = [mean / KG_M3 for mean in means if mean]
    if len(known) < len(means):
        return
    mean, clause = w.given("ρm", math.prod(known) ** (1 / len(known))), "EN 1995-1-1 Table 7.1"
    if joint.fastener.type == "nail" and not joint.predrilled:
        formula, value = "ρm^1.5·d^0.8/30", mean**1.5 * w["d"] ** 0.8 / 30
    else:
        formula, value = "ρm^1.5·d/23", mean**1.5 * w["d"] / 23
    w.let("K_ser", words.SLIP_MODULUS, formula, value, clause, STIFFNESS)
    w.let("K_u", words.SLIP_MODULUS, "2/3·K_ser", 2 / 3 * value, "EN 1995-1-1 2.2.2", STIFFNESS)
    w.show("K_ser", "K_u")
    w.answer.values["rho_m"] = DENSITY(mean * KG_M3)


def _shank(joint: Joint) -> str:
    return (joint.fastener.shank or "smooth") if joint.is_pointed else joint.fastener.type


def _yield_moment(w: JointWorking) -> None:
    fastener = w.joint.fastener
    if fastener.yield_moment:
        w.given("My", fastener.yield_moment, FASTENER_MOMENT)
        return
    if fastener.tensile_strength is None:
        w.recalled(tr("fu of 600 MPa for nail wire, and of 400 MPa for bolts and screws"))
    fu = w.given("fu", tensile_strength(w.joint), STRESS)
    constant = 0.45 if _shank(w.joint) == "square" else 0.3
    formula, value = f"{constant}·fu·d^2.6", constant * fu * w["d"] ** 2.6
    w.let("My", tr("Yield moment"), formula, value, "EN 1995-1-1 8.3.1.1", FASTENER_MOMENT)


def tensile_strength(joint: Joint) -> float:
    fastener = joint.fastener
    if fastener.type == "dowel":
        return stated(fastener.tensile_strength, "fastener", "tensile_strength")
    return fastener.tensile_strength or (600.0 if fastener.type == "nail" else 400.0)


def _embedment(w: JointWorking, piece: Piece, n: str) -> None:
    if piece.bearing_strength:
        w.given(f"f{n}", piece.bearing_strength, STRESS)
        return
    rule = _in_timber if piece.kind == "timber" else _in_panel
    formula, value = rule(w, piece, n)
    clause = "EN 1995-1-1 8.3.1" if follows_nails(w.joint) else "EN 1995-1-1 8.5.1"
    w.let(f"f{n}", _EMBEDMENT, formula, value, clause, STRESS)


def _in_timber(w: JointWorking, piece: Piece, n: str) -> tuple[str, float]:
    joint, d, ρ = w.joint, w["d"], w.given(f"ρ{n}", density(piece))
    formula, value = f"0.082·(1 − 0.01·d)·ρ{n}", 0.082 * max(1 - 0.01 * d, 0.01) * ρ
    if not follows_nails(joint):
        w.given(f"α{n}", piece.stated("angle"), ANGLE)
        base, clause = 0.9 if piece.timber.wood == "hardwood" else 1.35, "EN 1995-1-1 8.5.1.1"
        title = tr("Ratio of the embedment strengths along and across the grain")
        k90 = w.let(f"k90_{n}", title, f"{base} + 0.015·d", base + 0.015 * d, clause)
        formula += f"/(k90_{n}·sin(α{n})^2 + cos(α{n})^2)"
        value /= k90 * piece.across**2 + piece.along**2
    elif not joint.predrilled:
        formula, value = f"0.082·ρ{n}·d^(−0.3)", 0.082 * ρ * d**-0.3
    if piece.axis_angle is not None:  # The reduction of ETA-11/0030 for an inclined screw.
        ε = w.given(f"ε{n}", piece.axis_angle, ANGLE)
        formula += f"/(2.5·cos(ε{n})^2 + sin(ε{n})^2)"
        value /= 2.5 * math.cos(ε) ** 2 + math.sin(ε) ** 2
    return formula, value


def _in_panel(w: JointWorking, piece: Piece, n: str) -> tuple[str, float]:
    d, t, as_nail = w["d"], w[f"t{n}"], follows_nails(w.joint)
    if piece.kind == "osb" or not as_nail:
        w.recalled(tr("the embedment strength of OSB, and of plywood under a bolt"))
    if piece.kind == "osb":
        if as_nail:
            return f"65·d^(−0.7)·t{n}^0.1", 65 * d**-0.7 * t**0.1
        return f"50·d^(−0.6)·t{n}^0.2", 50 * d**-0.6 * t**0.2
    ρ = w.given(f"ρ{n}", density(piece))
    if as_nail:
        return f"0.11·ρ{n}·d^(−0.3)", 0.11 * ρ * d**-0.3
    return f"0.11·(1 − 0.01·d)·ρ{n}", 0.11 * max(1 - 0.01 * d, 0.01) * ρ


def _mode(w: JointWorking, name: str, formula: str, value: float, ropes: bool = False) -> str:
    """Write a failure mode. The rope effect is added before the least is taken."""
    clause = "EN 1995-1-1 8.2.2" if "β" in w else "EN 1995-1-1 8.2.3"
    if ropes and w["p"] and "Frope" in w:
        w.let(
            f"J_{name}", tr("Yield term of mode {mode}", mode=name), formula, value, clause, FORCE
        )
        formula = f"J_{name} + min(Frope/4, p·J_{name})"
        value += min(w["Frope"] / 4, w["p"] * value)
    w.let(f"F_{name}", words.mode(name), formula, value, clause, FORCE)
    w.show(cell=(), **{f"mode_{name}": f"F_{name}"})
    return name


def _least(w: JointWorking, symbol: str, modes: list[str]) -> str:
    least = min(modes, key=lambda name: w[f"F_{name}"])
    formula = f"min({', '.join(f'F_{name}' for name in modes)})"
    w.let(symbol, words.LEAST_MODE, formula, w[f"F_{least}"], "EN 1995-1-1 8.2", FORCE)
    w.answer.values["mode"] = least
    return least


def _timber_to_timber(w: JointWorking) -> list[str]:
    f1, f2, t1, t2, d, M = (w[name] for name in ("f1", "f2", "t1", "t2", "d", "My"))
    β = w.let("β", tr("Ratio of the embedment strengths"), "f2/f1", f2 / f1, "EN 1995-1-1 8.2.2")
    w.show(beta="β")
    root = math.sqrt(2 * β * (1 + β) + 4 * β * (2 + β) * M / (f1 * d * t1**2))
    one_hinge = (
        "1.05·f1·t1·d/(2 + β)·(√(2·β·(1 + β) + 4·β·(2 + β)·My/(f1·d·t1^2)) − β)",
        1.05 * f1 * t1 * d / (2 + β) * (root - β),
    )
    two_hinges = (
        "1.15·√(2·β/(1 + β))·√(2·My·f1·d)",
        1.15 * math.sqrt(2 * β / (1 + β)) * math.sqrt(2 * M * f1 * d),
    )
    if w.joint.double:
        w.recalled(tr("modes j and k of double shear"))
        return [
            _mode(w, "g", "f1·t1·d", f1 * t1 * d),
            _mode(w, "h", "0.5·f2·t2·d", 0.5 * f2 * t2 * d),
            _mode(w, "j", *one_hinge, ropes=True),
            _mode(w, "k", *two_hinges, ropes=True),
        ]
    r = w.let("r", tr("Ratio of the thicknesses"), "t2/t1", t2 / t1, "EN 1995-1-1 8.2.2")
    root = math.sqrt(β + 2 * β**2 * (1 + r + r**2) + β**3 * r**2)
    rocking = (
        "f1·t1·d/(1 + β)·(√(β + 2·β^2·(1 + r + r^2) + β^3·r^2) − β·(1 + r))",
        f1 * t1 * d / (1 + β) * (root - β * (1 + r)),
    )
    root = math.sqrt(2 * β**2 * (1 + β) + 4 * β * (1 + 2 * β) * M / (f1 * d * t2**2))
    hinge_in_side = (
        "1.05·f1·t2·d/(1 + 2·β)·(√(2·β^2·(1 + β) + 4·β·(1 + 2·β)·My/(f1·d·t2^2)) − β)",
        1.05 * f1 * t2 * d / (1 + 2 * β) * (root - β),
    )
    return [
        _mode(w, "a", "f1·t1·d", f1 * t1 * d),
        _mode(w, "b", "f2·t2·d", f2 * t2 * d),
        _mode(w, "c", *rocking, ropes=True),
        _mode(w, "d", *one_hinge, ropes=True),
        _mode(w, "e", *hinge_in_side, ropes=True),
        _mode(w, "f", *two_hinges, ropes=True),
    ]


def _steel_to_timber(w: JointWorking) -> None:
    joint = w.joint
    n, steel = ("2", joint.side) if joint.main.is_wooden else ("1", joint.main)
    f, t, d, M = w[f"f{n}"], w[f"t{n}"], w["d"], w["My"]
    ftd = f"f{n}·t{n}·d"
    clamped = (
        f"{ftd}·(√(2 + 4·My/(f{n}·d·t{n}^2)) − 1)",
        f * t * d * (math.sqrt(2 + 4 * M / (f * d * t**2)) - 1),
    )
    one_hinge = f"1.15·√(2·My·f{n}·d)", 1.15 * math.sqrt(2 * M * f * d)
    two_hinges = f"2.3·√(My·f{n}·d)", 2.3 * math.sqrt(M * f * d)

    def held_by_plate(names: str) -> list[str]:
        return [
            _mode(w, names[0], ftd, f * t * d),
            _mode(w, names[1], *clamped, ropes=True),
            _mode(w, names[2], *two_hinges, ropes=True),
        ]

    if joint.double and steel is joint.main:
        _least(w, "Fv", held_by_plate("fgh"))
        return
    if joint.double:
        half = f"0.5·{ftd}", 0.5 * f * t * d
        thin = [_mode(w, "j", *half), _mode(w, "k", *one_hinge, ropes=True)]
        thick = [_mode(w, "l", *half), _mode(w, "m", *two_hinges, ropes=True)]
    else:
        thin = [_mode(w, "a", f"0.4·{ftd}", 0.4 * f * t * d), _mode(w, "b", *one_hinge, ropes=True)]
        thick = held_by_plate("cde")
    _between_plates(w, steel, _least(w, "F_thin", thin), _least(w, "F_thick", thick))


def _between_plates(w: JointWorking, steel: Piece, thin: str, thick: str) -> None:
    """A plate is thin up to D/2 and thick from D, but never thick if its hole has play."""
    D, hole = w["D"], w.joint.hole
    is_tight = hole is not None and not within(1.1 * D, hole)
    share = min(1.0, max(0.0, 2 * steel.thickness / D - 1)) if is_tight else 0.0
    w.given("η", share)
    if share:
        w.recalled(tr("the play that a thick plate's holes may have"))
    value = w["F_thin"] + share * (w["F_thick"] - w["F_thin"])
    title, formula = tr("Capacity for this plate"), "F_thin + η·(F_thick − F_thin)"
    w.let("Fv", title, formula, value, "EN 1995-1-1 8.2.3", FORCE)
    w.show("F_thin", "F_thick")
    w.answer.values["mode"] = thick if within(1, share) else f"{thin}/{thick}" if share else thin
