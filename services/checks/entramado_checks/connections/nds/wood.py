"""The wood around a group of fasteners: Appendix E along the grain, and 3.4.3.3 across it."""

import math
from collections.abc import Sequence

from entramado.i18n import tr
from entramado.numeric import within
from entramado.schemas.materials import TimberValues
from entramado.schemas.members import MemberOptions
from entramado.units.kinds import FORCE, SIZE, STRESS
from entramado.units.symbols import INCH
from entramado_checks.connections import words
from entramado_checks.connections.joint import Piece
from entramado_checks.connections.nds import factors
from entramado_checks.connections.working import JointWorking
from entramado_checks.timber.nch1198.modification import OTHERS, RADIATA
from entramado_checks.timber.nds.adjustments import KF_AND_PHI, WET_DIMENSION, WET_GLULAM
from entramado_checks.timber.nds.sizes import nominal_sizes, rows_by_size
from entramado_checks.working import stated

# For each value: its symbol, and its key in the members' tables of factors.
_VALUES = {"ft": ("Ft", "t"), "fv": ("Fv", "v"), "fc_perp": ("Fc⊥", "p")}
_NO_OPTIONS = MemberOptions()


def check_around(w: JointWorking) -> None:
    joint = w.joint
    for piece in joint.timbers:
        if joint.options.toe_nail or piece.end_grain:
            continue
        if not w.has("tear_out", piece, angle=piece.angle):
            continue
        x = piece.role[0]
        w.given(f"t{x}", piece.thickness * joint.copies(piece), SIZE)
        if pull := w.tension(piece):
            w.given("Dh", joint.drilled, SIZE)
            _check_net_section(w, piece, pull)
            _check_tear_out(w, piece, pull)
        if piece.across and not factors.is_small(joint):
            _check_shear(w, piece)


def adjusted(w: JointWorking, piece: Piece, name: str) -> str:
    """Write one of a member's design values, and return its symbol."""
    joint, (stem, on) = w.joint, _VALUES[name]
    reference = f"{stem}{piece.role[0]}"
    if (symbol := f"{reference}'") in w:
        return symbol
    w.given(reference, _reference(piece, name), STRESS)
    terms, clause = [reference, f"C_{reference}", "Ct"], "NDS 2018 Table 4.3.1"
    value = _service_factor(w, piece, name) * _size_factor(w, piece, name)
    w.read(terms[1], tr("Moisture, size and shear reduction factors"), value, clause)
    if joint.options.incised and name != "fc_perp":
        terms.append("Ci")
        w.read("Ci", tr("Incising factor"), 0.8, "NDS 2018 4.3.8")
    if factors.is_lrfd(joint):
        terms.append(f"KFφ_{stem}")
        title = tr("Format conversion and resistance factors")
        w.read(terms[-1], title, math.prod(KF_AND_PHI[on]), "NDS 2018 N.3")
    if name != "fc_perp":
        terms.append("λ" if factors.is_lrfd(joint) else "CD")
    w.let(symbol, tr("Adjusted design value"), "·".join(terms), w.product(terms), clause, STRESS)
    return symbol


def _service_factor(w: JointWorking, piece: Piece, name: str) -> float:
    joint, on = w.joint, _VALUES[name][1]
    if factors.is_chilean(joint):
        excess = min(max(100 * joint.moisture - 12, 0), 8)
        return 1 - max(RADIATA[name], OTHERS[name]) * excess
    if getattr(piece.material, "product", None) != "glulam":
        return WET_DIMENSION[on] if factors.is_wet(joint) else 1.0
    Cvr = 0.72 if name == "fv" else 1.0
    return Cvr * (WET_GLULAM[on] if within(0.16, joint.moisture) else 1.0)


def _reference(piece: Piece, name: str) -> float:
    """The value for the member's size; for a size that is unknown or unlisted, the least."""
    if piece.kind != "timber":
        return piece.needs(name)
    timber = piece.timber
    rows: Sequence[TimberValues] = timber.by_size or [timber]
    if timber.by_size and piece.width:
        thin, wide = sorted((piece.thickness, piece.width))
        size = nominal_sizes(thin, wide, _NO_OPTIONS)
        if (place := int(rows_by_size(timber, size))) >= 0:
            rows = [timber.by_size[place]]
    values = (getattr(row, field, None) for row in rows for field in (name, f"{name}_weak"))
    return min(value for value in values if value)


def _size_factor(w: JointWorking, piece: Piece, name: str) -> float:
    """Only the reductions: the increases of small sizes are not relied on at a joint."""
    if name != "ft" or not piece.width:
        return 1.0
    side = max(piece.width, piece.thickness)
    if factors.is_chilean(w.joint):
        holes = 0.8 if factors.is_small(w.joint) else 0.7
        return holes * min(1.0, (90 / side) ** 0.2)
    if piece.timber.size_factor_grade == "Utility" and side < 3.4 * INCH:
        return 0.4
    return 0.9 if piece.timber.size_factor != "none" and side > 12 * INCH else 1.0


def _check_net_section(w: JointWorking, piece: Piece, pull: str) -> None:
    if not (w.has("net_section", piece, ft=piece.known("ft"), width=piece.width) and piece.width):
        return
    x, Ft = piece.role[0], adjusted(w, piece, "ft")
    left = w.given(f"w{x}", piece.width, SIZE) - w["rows"] * w["Dh"]
    if within(left, 0):
        message = tr("The holes leave no wood. Use a larger section.")
        w.limit("net_section", words.NET_SECTION, "NDS 2018 E.2", False, message)
        return
    formula, value = f"{Ft}·t{x}·(w{x} − rows·Dh)", w[Ft] * w[f"t{x}"] * left
    w.let(f"ZNT{x}", words.NET_SECTION, formula, value, "NDS 2018 E.2", FORCE)
    w.compare("net_section", words.NET_SECTION, "NDS 2018 E.2", pull, f"ZNT{x}")


def _check_tear_out(w: JointWorking, piece: Piece, pull: str) -> None:
    joint, x = w.joint, piece.role[0]
    needed = {"fv": piece.known("fv"), "end_distance": piece.end_distance}
    if joint.per_row > 1:
        needed["spacing"] = joint.spacing
    if not w.has("tear_out", piece, **needed):
        return
    end = piece.stated("end_distance")
    critical = w.given(f"sc{x}", min(end, needed.get("spacing") or end), SIZE)
    # Only the wood that the fastener reaches is torn out.
    t = w.given(f"tr{x}", joint.held_length(piece) * joint.copies(piece), SIZE)
    Fv, title = adjusted(w, piece, "fv"), tr("Row tear-out")
    formula, row = f"n·{Fv}·tr{x}·sc{x}", joint.per_row * w[Fv] * t * critical
    w.let(f"Zrow{x}", tr("Tear-out of one row"), formula, row, "NDS 2018 E.3", FORCE)
    w.let(f"ZRT{x}", title, f"rows·Zrow{x}", joint.rows * row, "NDS 2018 E.3", FORCE)
    w.compare("row_tear_out", title, "NDS 2018 E.3", pull, f"ZRT{x}")
    if joint.rows > 1 and w.has(
        "tear_out", piece, ft=piece.known("ft"), row_spacing=joint.row_spacing
    ):
        Ft, title = adjusted(w, piece, "ft"), tr("Group tear-out")
        between = w.given("sr", stated(joint.row_spacing, "layout", "row_spacing"), SIZE) - w["Dh"]
        formula = f"Zrow{x} + {Ft}·tr{x}·(rows − 1)·max(sr − Dh, 0)"
        value = row + w[Ft] * t * (joint.rows - 1) * max(between, 0)
        w.let(f"ZGT{x}", title, formula, value, "NDS 2018 E.4", FORCE)
        w.compare("group_tear_out", title, "NDS 2018 E.4", pull, f"ZGT{x}")


def _check_shear(w: JointWorking, piece: Piece) -> None:
    """The whole force is taken as the shear on one side of the joint."""
    joint, x = w.joint, piece.role[0]
    needed = {"fv": piece.known("fv"), "width": piece.width, "edge_distance": piece.edge_distance}
    if not w.has("shear", piece, **needed):
        return
    d = w.given(f"d{x}", piece.stated("width"), SIZE)
    depths = {s: d - (joint.facing(piece, s).unloaded_edge or 0) for s in joint.senses}
    de, Fv = w.given(f"de{x}", w.by_sense(depths), SIZE), adjusted(w, piece, "fv")
    formula, value = f"2/3·{Fv}·t{x}·de{x}", 2 / 3 * w[Fv] * w[f"t{x}"] * de
    if not within(5 * d, piece.end_distance or 0):
        formula, value = f"{formula}·(de{x}/d{x})^2", value * (de / d) ** 2
    title, clause = tr("Shear at the connection"), "NDS 2018 3.4.3.3"
    w.let(f"Vr{x}", title, formula, value, clause, FORCE)
    w.compare("shear", title, clause, w.crossing(piece), f"Vr{x}")
