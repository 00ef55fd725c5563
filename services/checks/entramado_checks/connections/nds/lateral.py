"""The lateral value Z of one fastener: bearing strengths and the yield limit equations (12.3)."""

import math

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.units.kinds import ANGLE, FORCE, SIZE, STIFFNESS, STRESS
from entramado.units.symbols import INCH, PSI
from entramado_checks.connections import words
from entramado_checks.connections.joint import Joint, Piece
from entramado_checks.connections.nds.factors import is_chilean, is_small, load_slip_modulus
from entramado_checks.connections.working import JointWorking
from entramado_checks.working import stated

_MOST_GRAVITY = 0.73
_MODES = "NDS 2018 Table 12.3.1A"
_BEARING = "NDS 2018 Table 12.3.3"
# Table I1: the largest diameter in inches, and Fyb in ksi.
_NAIL_YIELD = ((0.142, 100), (0.177, 90), (0.236, 80), (0.273, 70), (0.344, 60))
_LAG_YIELD = ((1 / 4, 70), (5 / 16, 60))


def reference_value(w: JointWorking) -> None:
    joint = w.joint
    w.given("in", INCH, SIZE)
    w.given("psi", PSI, STRESS)
    w.given("Dy", _diameter_in_yield(joint), SIZE)
    _bending_yield(w)
    for piece in (joint.main, joint.side):
        _bearing_strength(w, piece)
        w.given(f"l{piece.role[0]}", _bearing_length(joint, piece), SIZE)
    modes = _yield_modes(w, *_reduction_terms(w))
    least = min(modes, key=lambda name: w[f"Z_{name}"])
    symbols = [f"Z_{name}" for name in modes]
    w.let("Z", words.LEAST_MODE, f"min({', '.join(symbols)})", w[f"Z_{least}"], _MODES, FORCE)
    w.show("Z", *symbols, "Fem", "Fes", "Fyb", "Re", "k3", "lm", "ls")
    w.answer.values |= {"mode": least, "slip_modulus": STIFFNESS(load_slip_modulus(joint))}


def gravity(w: JointWorking, piece: Piece) -> float:
    """Write a timber's specific gravity, as far as the tables reach."""
    value = piece.needs("specific_gravity")
    if value > _MOST_GRAVITY:
        message = tr(
            "A specific gravity of {given} is beyond the tables; {most} is used.",
            given=value,
            most=_MOST_GRAVITY,
        )
        w.answer.warn("specific_gravity_capped", message)
    return w.given(f"G{piece.role[0]}", min(value, _MOST_GRAVITY))


def tip_length(joint: Joint) -> float:
    """E. A lag screw's is under one diameter (Table L2)."""
    fastener = joint.fastener
    if fastener.tip_length is not None:
        return fastener.tip_length
    return fastener.diameter * (1 if fastener.type == "lag_screw" else 2)


def _bearing_length(joint: Joint, piece: Piece) -> float:
    if joint.is_pointed and piece is joint.point_piece:
        return min(piece.thickness, joint.reach - tip_length(joint) / 2)
    return min(piece.thickness, 6 * INCH) if piece.kind == "concrete" else joint.held_length(piece)


def _diameter_in_yield(joint: Joint) -> float:
    if joint.is_screw or joint.options.threads_in_bearing:
        return stated(joint.fastener.root_diameter, "fastener", "root_diameter")
    return joint.fastener.diameter


def _bending_yield(w: JointWorking) -> None:
    fastener, title = w.joint.fastener, tr("Bending yield strength of the fastener")
    if fastener.bending_yield:
        w.given("Fyb", fastener.bending_yield, STRESS)
    elif is_chilean(w.joint) and not w.joint.is_screw:
        value = max(310.0, 896 - 58 * fastener.diameter) if fastener.type == "nail" else 310.0
        w.read("Fyb", title, value, "NCh1198 9.6", STRESS)
    else:
        table = _LAG_YIELD if fastener.type == "lag_screw" else _NAIL_YIELD
        fits = (ksi for most, ksi in table if within(fastener.diameter, most * INCH))
        ksi = next(fits, 45) if w.joint.is_pointed else 45
        w.read("Fyb", title, ksi * 1000 * PSI, "NDS 2018 Table I1", STRESS)


def _bearing_strength(w: JointWorking, piece: Piece) -> None:
    symbol = f"Fe{piece.role[0]}"
    if piece.bearing_strength:
        w.given(symbol, piece.bearing_strength, STRESS)
    elif piece.kind == "timber":
        _timber_bearing_strength(w, piece, symbol)
    else:
        w.read(symbol, words.BEARING_STRENGTH, _listed_strength(w, piece), _BEARING, STRESS)


def _listed_strength(w: JointWorking, piece: Piece) -> float:
    if value := piece.known("dowel_bearing"):
        return value
    is_thin = within(w["D"], INCH / 4)
    if piece.kind == "steel" or (piece.kind == "osb" and not is_thin):
        message = tr("No dowel bearing strength is known for this material. Give it.")
        raise InvalidInput(message, piece.role, "bearing_strength")
    w.recalled(tr("the dowel bearing strength of panels and of concrete"))
    if piece.kind == "concrete":
        return 7500 * PSI
    grade = getattr(piece.material, "grade", None)
    if grade is None:
        message = tr("The panel states no grade. Its bearing strength presumes a structural one.")
        w.answer.warn("panel_grade_unconfirmed", message)
    if not is_thin:
        return 5600 * PSI
    return (4650 if piece.kind == "osb" or grade == "structural_1" else 3350) * PSI


def _timber_bearing_strength(w: JointWorking, piece: Piece, symbol: str) -> None:
    G, g, D = gravity(w, piece), f"G{piece.role[0]}", w["D"]
    if is_chilean(w.joint):
        w.given("MPa", 1.0, STRESS)
        w.given("mm", 1.0, SIZE)
        small = f"115·{g}^1.84·MPa", 115 * G**1.84
        along = f"77.2·{g}·MPa", 77.2 * G
        across = f"212·{g}^1.45/√(D/mm)·MPa", 212 * G**1.45 / math.sqrt(D)
    else:
        small = f"16600·{g}^1.84·psi", 16600 * G**1.84 * PSI
        along = f"11200·{g}·psi", 11200 * G * PSI
        across = f"6100·{g}^1.45/√(D/in)·psi", 6100 * G**1.45 / math.sqrt(D / INCH) * PSI

    def write(name: str, formula: str, value: float) -> float:
        if w.joint.options.round_bearing_strength:
            rounded = round(value / (50 * PSI)) * 50 * PSI
            return w.read(name, words.BEARING_STRENGTH, rounded, _BEARING, STRESS)
        return w.let(name, words.BEARING_STRENGTH, formula, value, _BEARING, STRESS)

    if is_small(w.joint):
        write(symbol, *small)
        return
    angle = piece.stated("angle")
    if not (piece.along and piece.across):
        write(symbol, *(along if piece.along else across))
        return
    p, q, θ = f"{symbol}0", f"{symbol}90", f"θ{piece.role[0]}"
    parallel, perpendicular = write(p, *along), write(q, *across)
    w.given(θ, angle, ANGLE)
    value = parallel * perpendicular / (parallel * piece.across**2 + perpendicular * piece.along**2)
    formula = f"{p}·{q}/({p}·sin({θ})^2 + {q}·cos({θ})^2)"
    w.let(symbol, words.BEARING_STRENGTH, formula, value, "NDS 2018 Eq. 12.3-11", STRESS)


def _reduction_terms(w: JointWorking) -> tuple[str, str, str]:
    """Write Rd for the bearing modes I, for the rocking mode II, and for the hinged modes."""
    joint, clause, title = w.joint, "NDS 2018 Table 12.3.1B", tr("Reduction term")
    by_angle, Kθ = "", 1.0
    if not is_small(joint):
        θ = w.given(
            "θ", max((piece.stated("angle") for piece in joint.timbers), default=0.0), ANGLE
        )
        Kθ = w.let("Kθ", tr("Angle to grain factor"), "1 + θ/(2·π)", 1 + θ / math.tau, clause)
        by_angle = "·Kθ"
    if is_small(joint) or not within(INCH / 4, w["Dy"]):
        KD = max(2.2, 10 * w["Dy"] / INCH + 0.5)
        w.let("Rd", title, f"max(2.2, 10·Dy/in + 0.5){by_angle}", KD * Kθ, clause)
        return "Rd", "Rd", "Rd"
    for symbol, constant in (("Rd1", 4), ("Rd2", 3.6), ("Rd3", 3.2)):
        w.let(symbol, title, f"{constant}·Kθ", constant * Kθ, clause)
    return "Rd1", "Rd2", "Rd3"


def _yield_modes(w: JointWorking, Rd1: str, Rd2: str, Rd3: str) -> list[str]:
    D, lm, ls, Fem, Fes, Fyb = (w[name] for name in ("Dy", "lm", "ls", "Fem", "Fes", "Fyb"))
    term, modes = tr("Term of the yield equations"), []

    def mode(name: str, formula: str, value: float, Rd: str, each_plane: bool = True) -> None:
        twice = w.joint.double and each_plane
        formula = f"{'2·' * twice}{formula}/{Rd}"
        w.let(f"Z_{name}", words.mode(name), formula, (1 + twice) * value / w[Rd], _MODES, FORCE)
        modes.append(name)

    Re = w.let("Re", term, "Fem/Fes", Fem / Fes, _MODES)
    mode("Im", "Dy·lm·Fem", D * lm * Fem, Rd1, each_plane=False)
    mode("Is", "Dy·ls·Fes", D * ls * Fes, Rd1)
    if not w.joint.double:
        Rt = w.let("Rt", term, "lm/ls", lm / ls, _MODES)
        root = math.sqrt(Re + 2 * Re**2 * (1 + Rt + Rt**2) + Rt**2 * Re**3)
        formula = "(√(Re + 2·Re^2·(1 + Rt + Rt^2) + Rt^2·Re^3) − Re·(1 + Rt))/(1 + Re)"
        k1 = w.let("k1", term, formula, (root - Re * (1 + Rt)) / (1 + Re), _MODES)
        mode("II", "k1·Dy·ls·Fes", k1 * D * ls * Fes, Rd2)
        root = math.sqrt(2 * (1 + Re) + 2 * Fyb * (1 + 2 * Re) * D**2 / (3 * Fem * lm**2))
        formula = "√(2·(1 + Re) + 2·Fyb·(1 + 2·Re)·Dy^2/(3·Fem·lm^2)) − 1"
        k2 = w.let("k2", term, formula, root - 1, _MODES)
        mode("IIIm", "k2·Dy·lm·Fem/(1 + 2·Re)", k2 * D * lm * Fem / (1 + 2 * Re), Rd3)
    root = math.sqrt(2 * (1 + Re) / Re + 2 * Fyb * (2 + Re) * D**2 / (3 * Fem * ls**2))
    formula = "√(2·(1 + Re)/Re + 2·Fyb·(2 + Re)·Dy^2/(3·Fem·ls^2)) − 1"
    k3 = w.let("k3", term, formula, root - 1, _MODES)
    mode("IIIs", "k3·Dy·ls·Fem/(2 + Re)", k3 * D * ls * Fem / (2 + Re), Rd3)
    root = math.sqrt(2 * Fem * Fyb / (3 * (1 + Re)))
    mode("IV", "Dy^2·√(2·Fem·Fyb/(3·(1 + Re)))", D**2 * root, Rd3)
    return modes
