"""The nominal strengths of a row of cast-in anchors (17.6 and 17.7), each for the whole row."""

import math
from typing import NamedTuple

import numpy as np

from entramado.i18n import tr
from entramado.numeric import within
from entramado.schemas.foundations import AnchorCheck
from entramado.units.kinds import AREA, FORCE, SIZE, STRESS
from entramado.units.symbols import INCH
from entramado_checks.working import Working

# Unified coarse threads, which leave less steel than metric ones: inches, and threads per inch.
_DIAMETERS = (0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1, 1.25, 1.5, 2, 2.5)
_THREADS = (20, 16, 13, 11, 10, 9, 8, 7, 6, 4.5, 4)
_EDGE_BARS = {"none": 1.0, "bar": 1.2, "bar_and_stirrups": 1.4}


class Row(NamedTuple):
    """Distances from the outer anchors to the edges; infinite where there is none."""

    front: float
    back: float
    left: float
    right: float
    anchors: int = 1
    spacing: float = 0.0

    @classmethod
    def of(cls, request: AnchorCheck) -> "Row":
        front, back, left, right = (edge or math.inf for _, edge in request.edges)
        return cls(
            front, back, left, right, request.count, (request.count > 1) * (request.spacing or 0)
        )

    def length(self, reach: float) -> float:
        """What the row's cones cover along it, if each reaches so far."""
        between = (self.anchors - 1) * min(self.spacing, 2 * reach)
        return min(self.front, reach) + between + min(self.back, reach)

    def width(self, reach: float) -> float:
        return min(self.left, reach) + min(self.right, reach)


class Cone(NamedTuple):
    depth: float  # hef, or less among three or more edges.
    area: float
    edge_factor: float

    def strength(self, fc: float) -> float:
        """Ncb in cracked concrete."""
        basic = 10 * math.sqrt(fc) * self.depth**1.5
        return self.area / (9 * self.depth**2) * self.edge_factor * basic


def cone(row: Row, embedment: float) -> Cone:
    near = [edge for edge in row[:4] if edge < 1.5 * embedment]
    depth = min(embedment, max(max(near) / 1.5, row.spacing / 3)) if near[2:] else embedment
    reach = 1.5 * depth
    edge_factor = min(1.0, 0.7 + 0.3 * min(row[:4]) / reach)
    return Cone(depth, row.length(reach) * row.width(reach), edge_factor)


def stress_area(diameter: float) -> float:
    pitch = min(INCH / float(np.interp(diameter / INCH, _DIAMETERS, _THREADS)), diameter / 5)
    return math.pi / 4 * (diameter - 0.9743 * pitch) ** 2


def usable_strength(fya: float, futa: float) -> float:
    return min(futa, 1.9 * fya, 860.0)


def describe(w: Working, request: AnchorCheck) -> None:
    """Write Nsa, Ncb, Npn, Vsa and Vcp, and Nsb where an edge is near enough for it."""
    anchor, row = request.anchor, Row.of(request)
    count, da = w.given("na", request.count), w.given("da", anchor.diameter, SIZE)
    if anchor.stress_area is None:
        w.recalled(tr("the stress area of an anchor's thread"))
    Ase = w.given("Ase", anchor.stress_area or stress_area(da), AREA)
    futa = usable_strength(anchor.yield_strength, anchor.tensile_strength)
    w.read("futa", tr("Usable tensile strength"), futa, "ACI 318-19 17.6.1.2", STRESS)
    title = tr("Nominal strength")
    w.let("Nsa", title, "na·Ase·futa", count * Ase * futa, "ACI 318-19 17.6.1", FORCE)
    value = 0.6 * w.given("kg", 0.8 if request.grout_pad else 1.0) * w["Nsa"]
    w.let("Vsa", title, "0.6·kg·Nsa", value, "ACI 318-19 17.7.1", FORCE)

    found, clause = cone(row, anchor.embedment), "ACI 318-19 17.6.2"
    w.read("hef", tr("Effective embedment"), found.depth, clause, SIZE)
    w.read("ANc", tr("Projected area of the cone"), found.area, clause, AREA)
    w.read("ψed", tr("Edge factor"), found.edge_factor, clause)
    ψc = w.read("ψc", tr("Factor for uncracked concrete"), 1.0 if request.cracked else 1.25, clause)
    formula = "ANc/(9·hef^2)·ψed·ψc·10·√(fc)·hef^1.5"
    w.let("Ncb", title, formula, ψc * found.strength(w["fc"]), clause, FORCE)
    value = w.given("kcp", 2 if within(65, anchor.embedment) else 1) * w["Ncb"]
    w.let("Vcp", title, "kcp·Ncb", value, "ACI 318-19 17.7.3", FORCE)

    ψcP = w.given("ψcP", 1.0 if request.cracked else 1.4)
    if anchor.bearing_area:
        formula, value = "8·Abrg·fc", 8 * w.given("Abrg", anchor.bearing_area, AREA) * w["fc"]
        _blowout(w, row, anchor.embedment)
    else:
        hook = w.given("eh", min(anchor.hook_length or 0, 4.5 * da), SIZE)
        formula, value = "0.9·fc·eh·da", 0.9 * w["fc"] * hook * da
    w.let("Npn", title, f"na·ψcP·{formula}", count * ψcP * value, "ACI 318-19 17.6.3", FORCE)


def _blowout(w: Working, row: Row, embedment: float) -> None:
    beside, ahead = min(row.left, row.right), min(row.front, row.back)
    in_line = min(row.anchors, 1 + (row.anchors - 1) * row.spacing / (6 * beside))
    faces = [
        (ca1, anchors * min(1.0, (1 + max(ca2 / ca1, 1)) / 4))
        for ca1, ca2, anchors in ((beside, ahead, in_line), (ahead, beside, row.anchors))
        if embedment > 2.5 * ca1
    ]
    if faces:
        ca1, factor = min(faces, key=lambda face: face[0] * face[1])
        value = (
            w.given("ks", factor) * 13 * w.given("cs", ca1, SIZE) * math.sqrt(w["Abrg"] * w["fc"])
        )
        w.let(
            "Nsb", tr("Nominal strength"), "ks·13·cs·√(Abrg·fc)", value, "ACI 318-19 17.6.4", FORCE
        )


def shear_breakout(w: Working, request: AnchorCheck) -> bool:
    """Write Vcb in the direction of each force, if there is an edge to break out.

    At an end of the row, the nearest anchor is taken to carry all the shear.
    """
    row, strengths = Row.of(request), []
    along = np.where(w["Vua"] > 0, w["Vx"] / np.maximum(w["Vua"], 1e-12), 1.0)
    across = np.sqrt(np.maximum(1 - along**2, 0))
    end = Row(row.left, row.right, math.inf, math.inf)
    for x, ca1, line, towards, parallel in (
        ("s", min(row.left, row.right), row, across, along),
        ("e", min(row.front, row.back), end, along, across),
    ):
        if math.isfinite(ca1):
            strengths.append(_edge_strength(w, request, x, ca1, line))
            w.given(f"t{x}", towards)
            w.given(f"p{x}", parallel)
            value = w[f"V{x}"] / (towards / w[f"ψed{x}"] + parallel / 2)
            formula, title = f"V{x}/(t{x}/ψed{x} + p{x}/2)", tr("Strength in the force's direction")
            w.let(f"Vcb{x}", title, formula, value, "ACI 318-19 17.7.2", FORCE)
    if strengths:
        formula = f"min({', '.join(strengths)})" if strengths[1:] else strengths[0]
        value = np.min([w[symbol] for symbol in strengths], axis=0)
        w.let("Vcb", tr("Nominal strength"), formula, value, "ACI 318-19 17.7.2", FORCE)
    return bool(strengths)


def _edge_strength(w: Working, request: AnchorCheck, x: str, ca1: float, line: Row) -> str:
    """Towards one edge, before the factor for a corner. `line` lies along that edge."""
    ha, da, clause = request.thickness, request.anchor.diameter, "ACI 318-19 17.7.2"
    if max(ha, line.front, line.back) < 1.5 * ca1:
        ca1 = min(ca1, max(max(ha, line.front, line.back) / 1.5, line.spacing / 3))
    reach = 1.5 * w.given(f"ca1{x}", ca1, SIZE)
    le = w.given("le", min(request.anchor.embedment, 8 * da), SIZE)
    basic = min(0.6 * (le / da) ** 0.2 * math.sqrt(da), 3.7) * math.sqrt(w["fc"]) * ca1**1.5
    formula = f"min(0.6·(le/da)^0.2·√(da), 3.7)·√(fc)·ca1{x}^1.5"
    w.let(f"Vb{x}", tr("Basic breakout strength in shear"), formula, basic, clause, FORCE)
    area = line.length(reach) * min(ha, reach)
    w.read(f"AVc{x}", tr("Projected area of the cone"), area, clause, AREA)
    corner = min(1.0, 0.7 + 0.3 * min(line.front, line.back) / reach)
    w.read(f"ψed{x}", tr("Edge factor"), corner, clause)
    ψc = _EDGE_BARS[request.edge_bars] if request.cracked else 1.4
    w.read("ψcV", tr("Factor for edge bars or uncracked concrete"), ψc, clause)
    ψh = w.read(f"ψh{x}", tr("Thickness factor"), max(1.0, math.sqrt(reach / ha)), clause)
    formula = f"AVc{x}/(4.5·ca1{x}^2)·ψcV·ψh{x}·Vb{x}"
    value = area / (4.5 * ca1**2) * ψc * ψh * basic
    w.let(f"V{x}", tr("Breakout towards an edge"), formula, value, clause, FORCE)
    return f"Vcb{x}"
