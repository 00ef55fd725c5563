"""Writes a frame as a SAF workbook: metric, with z up."""

import math
from collections import defaultdict
from io import BytesIO
from typing import Any

import numpy as np
import xlsxwriter

from entramado.errors import InvalidInput, choose
from entramado.i18n import tr
from entramado.schemas.frames import (
    Frame,
    FrameCase,
    FrameMaterial,
    FrameMember,
    MemberLoad,
    RoundSection,
)
from entramado.schemas.materials import Section, Timber
from entramado.tabular import write_cell
from entramado.units.symbols import KGF
from entramado_projects.exchange.frames.structure import END_FORCES, FREEDOMS, member_axes
from entramado_projects.exchange.lengths import unit_size
from entramado_projects.exchange.saf.members import (
    APPLICATION,
    DESIGN_PROPERTIES,
    DIRECTIONS,
    STIFFNESSES,
)

_MODEL = {
    "Name": "Frame",
    "Discipline": "Load-bearing structure",
    "Source application": APPLICATION,
    "Global coordinate system": "Z vertical",
    "LCS of cross-section": "ZYX",
    "System of units": "Metric",
    "National code": "EC-Standard-EN",
    "SAF Version": "2.1.0",
}
_OUT_OF_PLANE = {"xz": ("uy", "rx", "rz"), "yz": ("ux", "ry", "rz"), "xy": ("uz", "rx", "ry")}
# From the longest to the shortest, as Eurocode 5 classes them.
_DURATIONS = {
    "permanent": None,
    "storage": "Long",
    "occupancy": "Medium",
    "snow": "Medium",
    "construction": "Short",
    "wind_seismic": "Short",
    "impact": "Instantaneous",
}


def write_saf(frame: Frame, timbers: dict[str, Timber]) -> bytes:
    """`timbers` holds the catalogue entries that the members name."""
    _refuse_what_saf_lacks(frame)
    content = BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        _write_rows(workbook.add_worksheet("Project"), [["Name", "Frame"]])
        _write_rows(workbook.add_worksheet("Model"), [list(pair) for pair in _MODEL.items()])
        for name, rows in _Tables(frame, timbers).sheets.items():
            headings = list(dict.fromkeys(heading for row in rows for heading in row))
            cells = [[row.get(heading) for heading in headings] for row in rows]
            _write_rows(workbook.add_worksheet(name), [headings, *cells])
    return content.getvalue()


def _write_rows(sheet: Any, rows: list[list[Any]]) -> None:
    sheet.set_column(0, len(rows[0]), 20)
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            write_cell(sheet, row, column, cell)


def _refuse_what_saf_lacks(frame: Frame) -> None:
    places: list[tuple[str | int, ...]] = [
        (name,) for name in ("links", "spectra") if getattr(frame, name)
    ]
    places += [
        ("cases", at, "settlements") for at, case in enumerate(frame.cases) if case.settlements
    ]
    places += [
        (name, at, "id")
        for name in ("nodes", "members")
        for at, item in enumerate(getattr(frame, name))
        if ";" in item.id
    ]
    if places:
        raise InvalidInput(
            tr("SAF is written with no links, spectra, settlements or “;” in ids. Remove this."),
            *places[0],
        )


def _duration(case: FrameCase, frame: Frame) -> str | None:
    """A combination lasts as long as its shortest case, so a case lasts as long as any it is in.

    None is permanent, under which timber is weakest: so is a case of which nothing is known.
    """
    stated = [c.duration or "permanent" for c in frame.combinations if c.factors.get(case.id)]
    longest = min(stated, key=list(_DURATIONS).index, default="permanent")
    return None if case.self_weight else _DURATIONS[longest]


def _fixity(free: list[bool], springs: list[float | None]) -> dict[str, Any]:
    cells: dict[str, Any] = {
        name: "Flexible" if spring else "Free" if is_free else "Rigid"
        for name, is_free, spring in zip(DIRECTIONS, free, springs, strict=True)
    }
    for index, (name, spring) in enumerate(zip(STIFFNESSES, springs, strict=True)):
        unit, size = ("MN/m", 1e3) if index < 3 else ("MNm/rad", 1e9)
        cells[f"{name} [{unit}]"] = spring and spring / size
    return cells


class _Tables:
    def __init__(self, frame: Frame, timbers: dict[str, Timber]) -> None:
        self.sheets: dict[str, list[dict[str, Any]]] = defaultdict(list)
        self._timbers = timbers
        self._named: dict[tuple[str, str], str] = {}
        self._lengths: dict[str, float] = {}
        scale = unit_size(frame.plan_unit) / 1000
        self._nodes = {node.id: np.array(node.at) * scale for node in frame.nodes}
        for name, at in self._nodes.items():
            self._add("StructuralPointConnection", _coordinates(at), name)
        for index, member in enumerate(frame.members):
            self._member(member, index)
        self._supports(frame)
        for index, case in enumerate(frame.cases):
            self._case(case, index, _duration(case, frame))
        for index, combination in enumerate(frame.combinations):
            cells: dict[str, Any] = {"Category": "Not defined", "Type": "Linear"}
            for n, (name, factor) in enumerate(combination.factors.items(), 1):
                choose({c.id: c for c in frame.cases}, name, "combinations", index, "factors", name)
                cells |= {
                    f"Load factor {n}": factor,
                    f"Multiplier {n}": 1,
                    f"Load case name {n}": name,
                }
            self._add("StructuralLoadCombination", cells, combination.id)

    def _add(self, sheet: str, cells: dict[str, Any], name: str = "", prefix: str = "") -> str:
        name = name or f"{prefix}{len(self.sheets[sheet]) + 1}"
        self.sheets[sheet].append({"Name": name, **cells})
        return name

    def _once(self, sheet: str, cells: dict[str, Any], prefix: str) -> str:
        if (key := (sheet, repr(cells))) not in self._named:
            self._named[key] = self._add(sheet, cells, prefix=prefix)
        return self._named[key]

    def _material(self, material: str | FrameMaterial) -> str:
        own = FrameMaterial(id=material) if isinstance(material, str) else material
        entry = self._timbers.get(own.id or "")
        values = {name: value for source in (entry or (), own) for name, value in source if value}
        strengths = DESIGN_PROPERTIES.items() if values.get("basis") == "characteristic" else ()
        modulus, density = values.get("e"), values.get("density")
        cells = {
            "Type": "Timber" if entry or values.get("basis") else "Other",
            "Subtype": APPLICATION if isinstance(material, str) else None,
            "Quality": material if isinstance(material, str) else "Custom",
            "Unit mass [kg/m3]": density and density / KGF * 1e9,
            "E modulus [MPa]": modulus,
            "G modulus [MPa]": own.g or (modulus and modulus / 16),
            "Design properties": ";".join(
                f"{n}|{values[f]:.6g}" for n, f in strengths if f in values
            ),
        }
        return self._once("StructuralMaterial", cells, "MAT")

    def _section(self, member: FrameMember) -> str:
        section = member.section
        cells: dict[str, Any] = {"Material": self._material(member.material)}
        if isinstance(section, Section | RoundSection):
            is_round = isinstance(section, RoundSection)
            sizes = (
                [section.diameter]
                if isinstance(section, RoundSection)
                else [section.d, section.b * section.plies]
            )
            cells |= {
                "Cross-section type": "Parametric",
                "Shape": "Circle" if is_round else "Rectangle",
                "Parameters [mm]": ";".join(f"{size:.10g}" for size in sizes),
            }
        else:
            inertias = {"Iy": section.i_strong, "Iz": section.i_weak, "It": section.j}
            cells |= {"Cross-section type": "General", "A [m2]": section.area / 1e6}
            cells |= {f"{name} [m4]": value and value / 1e12 for name, value in inertias.items()}
        return self._once("StructuralCrossSection", cells, "CS")

    def _member(self, member: FrameMember, index: int) -> None:
        start, end = (
            choose(self._nodes, getattr(member, side), "members", index, side)
            for side in ("start", "end")
        )
        self._lengths[member.id] = math.dist(start, end)
        if not self._lengths[member.id]:
            raise InvalidInput(tr("Its two ends are at one point."), "members", index)
        cells = {
            "Type": "General",
            "Cross section": self._section(member),
            "Nodes": f"{member.start};{member.end}",
            "Segments": "Line",
            "Begin node": member.start,
            "End node": member.end,
            "Length [m]": self._lengths[member.id],
            "Geometrical shape": "Line",
            "LCS": "Z by vector",
            "LCS Rotation [deg]": 0,
            **_coordinates(member_axes(end - start, member.rotation)[2]),
            "System line": "Centre",
            **{
                f"Analysis {axis} Eccentricity of {side} Node [mm]": 0
                for axis in "YZ"
                for side in ("Beg", "End")
            },
            "Behaviour in analysis": "Axial force only" if member.type == "truss" else "Standard",
        }
        self._add("StructuralCurveMember", cells, member.id)
        for side, position in (("start", "Begin"), ("end", "End")):
            released, springs = (
                getattr(member.releases, side, ()),
                getattr(member.springs, side, None),
            )
            if released or springs:
                free = [name in released for name in END_FORCES]
                fixity = _fixity(free, [getattr(springs, name, None) for name in END_FORCES])
                hinge = {"Member": member.id, "Position": position, **fixity}
                self._add("RelConnectsStructuralMember", hinge, prefix="H")

    def _supports(self, frame: Frame) -> None:
        held = _OUT_OF_PLANE[frame.plane] if frame.plane else ()
        fixed: dict[str, set[str]] = {node: set(held) for node in self._nodes if held}
        springs = {}
        for index, support in enumerate(frame.supports):
            choose(self._nodes, support.node, "supports", index, "node")
            fixed.setdefault(support.node, set()).update(support.fixed)
            springs[support.node] = support.springs
        for node, names in fixed.items():
            free = [name not in names for name in FREEDOMS]
            own = [None if n in names else getattr(springs.get(node), n, None) for n in FREEDOMS]
            cells = {"Type": "Custom", "Boundary condition": "In node", "Node": node}
            self._add("StructuralPointSupport", cells | _fixity(free, own), prefix="S")

    def _case(self, case: FrameCase, index: int, duration: str | None) -> None:
        action = "Variable" if duration else "Permanent"
        group = {"Load group type": action, "Relation": "Standard"}
        if duration:
            group["Load type"] = "Storage"  # A category is required; none is reduced less.
        cells = {
            "Action type": action,
            "Load group": self._once("StructuralLoadGroup", group, "LG"),
            "Load type": "Static" if duration else "Self weight" if case.self_weight else "Others",
            "Duration": duration,
        }
        self._add("StructuralLoadCase", cells, case.id)
        for at, load in enumerate(case.node_loads):
            choose(self._nodes, load.node, "cases", index, "node_loads", at, "node")
            place = {"Force action": "In node", "Reference node": load.node}
            self._point(load, {**place, "Load case": case.id, "Coordinate system": "Global"})
        for at, spread in enumerate(case.member_loads):
            length = choose(
                self._lengths, spread.member, "cases", index, "member_loads", at, "member"
            )
            common = {
                "Force action": "On beam",
                "Load case": case.id,
                "Coordinate system": "Local" if spread.axes == "local" else "Global",
                "Origin": "From start",
                "Coordinate definition": "Absolute",
            }
            if spread.at is None:
                self._line(spread, common, length)
            else:
                where = {"Reference member": spread.member, "Position x [m]": spread.at / 1000}
                self._point(spread, {**common, **where, "Repeat (n)": 1})

    def _point(self, load: Any, cells: dict[str, Any]) -> None:
        for axis in "xyz":
            if force := getattr(load, f"f{axis}"):
                own = {"Direction": axis.upper(), "Value [kN]": force / 1e3}
                self._add("StructuralPointAction", own | cells, prefix="F")
            if couple := getattr(load, f"m{axis}"):
                own = {"Direction": f"M{axis}", "Value [kNm]": couple / 1e6}
                self._add("StructuralPointMoment", own | cells, prefix="M")

    def _line(self, load: MemberLoad, cells: dict[str, Any], length: float) -> None:
        for axis in "xyz":
            first, last = getattr(load, f"w{axis}") or 0.0, getattr(load, f"w{axis}_end")
            if first or last:
                own = {
                    "Distribution": "Uniform" if last is None else "Trapez",
                    "Direction": axis.upper(),
                    "Value 1 [kN/m]": first,
                    "Value 2 [kN/m]": last,
                    "Member": load.member,
                    "Location": "Projection" if load.axes == "projected" else "Length",
                    "Extent": "Full",
                    "Start point [m]": (load.start or 0) / 1000,
                    "End point [m]": length if load.end is None else load.end / 1000,
                    "Eccentricity ey [mm]": 0,
                    "Eccentricity ez [mm]": 0,
                }
                self._add("StructuralCurveAction", cells | own, prefix="LF")


def _coordinates(vector: Any) -> dict[str, float]:
    return {f"Coordinate {axis} [m]": float(v) for axis, v in zip("XYZ", vector, strict=True)}
