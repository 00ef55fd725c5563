"""Reads the nodes, bars, hinges and supports of a SAF workbook."""

import math
import re
from collections import defaultdict
from contextlib import suppress

import numpy as np

from entramado.i18n import tr
from entramado.schemas.frames import FrameMaterial, RoundSection, SectionProperties
from entramado.schemas.materials import Section
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.frames import sections
from entramado_projects.exchange.frames.conversion import leave_out
from entramado_projects.exchange.frames.structure import FREE, RIGID, Bar, Fixity, Shape, Structure
from entramado_projects.exchange.plan.shapes import Source, Vector
from entramado_projects.exchange.saf import sheets
from entramado_projects.exchange.saf.sheets import Row, Workbook, by_name

APPLICATION = "Entramado"
DIRECTIONS = ("ux", "uy", "uz", "fix", "fiy", "fiz")
STIFFNESSES = tuple(f"Stiffness {name}" for name in ("X", "Y", "Z", "Fix", "Fiy", "Fiz"))
DESIGN_PROPERTIES = {15: "e_min", 17: "fb", 18: "ft", 20: "fc", 21: "fc_perp", 22: "fv"}
# Rotations that turn the file's vertical axis into our z.
UPRIGHT = {
    "Z vertical": [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
    "minus Z vertical": [[1, 0, 0], [0, -1, 0], [0, 0, -1]],
    "Y vertical": [[1, 0, 0], [0, 0, -1], [0, 1, 0]],
    "minus Y vertical": [[1, 0, 0], [0, 0, 1], [0, -1, 0]],
    "X vertical": [[0, 1, 0], [0, 0, 1], [1, 0, 0]],
    "minus X vertical": [[0, 1, 0], [0, 0, -1], [-1, 0, 0]],
}
_EN338 = re.compile(r"([CD]\d\d)\b(?: *\(EN ?338.*\))?", re.I)
_EN14080 = re.compile(r"GL ?(\d\d[hc])\b(?: *\(EN ?14080.*\))?", re.I)
_ECCENTRICITIES = ["Eccentricity ey", "Eccentricity ez"] + [
    f"Analysis {axis} Eccentricity of {end} Node" for axis in "YZ" for end in ("Beg", "End")
]


class Members:
    def __init__(self, workbook: Workbook, account: Account) -> None:
        self._workbook, self._account = workbook, account
        self.turn = np.array(workbook.setting("Global coordinate system", UPRIGHT), dtype=float)
        self.structure = Structure()
        self.omitted: set[str] = set()
        for name, row in by_name(workbook.rows("StructuralPointConnection")):
            self.structure.nodes[name] = self._coordinates(row)
        if bars := workbook.rows("StructuralCurveMember"):
            self._read_bars(bars)

    def _coordinates(self, row: Row, measure: sheets.Measure | None = sheets.LENGTH) -> Vector:
        return self.turn @ [row.number(f"Coordinate {axis}", measure) for axis in "XYZ"]

    def _read_bars(self, rows: list[Row]) -> None:
        workbook = self._workbook
        # Under these two the depth lies along the member's z.
        workbook.setting("LCS of cross-section", dict.fromkeys(("ZYX", "MinusZMinusYX")))
        materials = dict(by_name(workbook.rows("StructuralMaterial")))
        profiles = dict(by_name(workbook.rows("StructuralCrossSection")))
        shapes = {name: self._section(row) for name, row in profiles.items()}
        self._note_shared_properties(profiles)
        for name, row in by_name(rows):
            if row.word("Segments") not in ("", "line") or len(row.items("Nodes")) > 2:
                reason = tr("Bars that are curved, or have no length.")
                leave_out(self._account, "curved_bar", reason, name)
                self.omitted.add(name)
                continue
            profile = row.one_of("Cross section", profiles)
            material = profile.one_of(
                "Material", materials, next(iter(profile.items("Material")), "")
            )
            nodes = self._nodes(row)
            self.structure.bars[name] = Bar(
                Source(name, name, materials=[material.name], layers=[row.text("Layer")]),
                nodes,
                self._depth(row, *(self.structure.nodes[nodes[end]] for end in (0, -1))),
                shapes[profile.name],
                self._material(material),
                truss=row.word("Behaviour in analysis") not in ("", "standard"),
            )
            self._note_simplified(row)
        for row in workbook.rows("RelConnectsStructuralMember"):
            if row.text("Member") not in self.omitted:
                bar = row.one_of("Member", self.structure.bars)
                for end in row.meaning("Position", {"Begin": [0], "End": [1], "Both": [0, 1]}):
                    bar.ends[end] = self._fixity(row)
        for row in workbook.rows("StructuralPointSupport"):
            self._support(row)

    def _nodes(self, row: Row) -> list[str]:
        places = self.structure.nodes
        ends = row.items("Nodes") or [row.text("Begin node"), row.text("End node")]
        start, end = (row.one_of("Nodes", places, name) for name in (ends[0], ends[-1]))
        if math.dist(start, end) < 1:
            raise row.fault("Nodes", tr("the bar has no length."))
        inner = sorted(
            set(row.items("Internal nodes")) - set(ends),
            key=lambda name: math.dist(start, row.one_of("Internal nodes", places, name)),
        )
        return [ends[0], *inner, ends[-1]]

    def _depth(self, row: Row, start: Vector, end: Vector) -> Vector:
        options = {f"{axis} by {way}": (axis, way) for axis in "YZ" for way in ("vector", "point")}
        axis, way = row.meaning("LCS", options)
        x = (end - start) / math.dist(start, end)
        aim = self._coordinates(row) - start if way == "point" else self._coordinates(row, None)
        aim = aim - (aim @ x) * x
        if np.linalg.norm(aim) < 1e-9:
            raise row.fault("LCS", tr("the direction lies along the bar, and sets no axis."))
        z = aim if axis == "Z" else np.cross(x, aim)
        angle = row.number("LCS Rotation", sheets.ANGLE, blank=0)
        return math.cos(angle) * z + math.sin(angle) * np.cross(x, z)

    def _note_simplified(self, row: Row) -> None:
        if row.word("System line") not in ("", "centre", "center") or any(
            row.number(name, blank=0) for name in _ECCENTRICITIES
        ):
            reason = tr("The eccentricity of these bars: they lie on their nodes.")
            leave_out(self._account, "eccentric", reason, row.name)
        if row.text("Arbitrary definition"):
            reason = tr("The taper of these bars: they keep one section.")
            leave_out(self._account, "tapered_bar", reason, row.name)
        if row.word("Behaviour in analysis") in ("tensiononly", "compressiononly"):
            reason = tr("That these bars act in tension or in compression only: they act in both.")
            leave_out(self._account, "one_way_bar", reason, row.name)

    def _section(self, row: Row) -> Shape | None:
        by_size: Shape | None = None
        shape = row.word("Shape") if row.word("Cross-section type") == "parametric" else ""
        if shape in ("rectangle", "circle"):
            sizes = row.numbers(
                "Parameters", sheets.SIZE, 2 if shape == "rectangle" else 1
            ).tolist()
            if min(sizes) <= 0:
                raise row.fault("Parameters", tr("a size is not greater than zero."))
            by_size = (
                Section(d=sizes[0], b=sizes[1]) if sizes[1:] else RoundSection(diameter=sizes[0])
            )
        area = row.number("A", sheets.AREA, blank=0)
        strong, weak, torsion = (
            max(row.number(name, sheets.INERTIA, blank=0), 0) or None for name in ("Iy", "Iz", "It")
        )
        stated = SectionProperties(area=area, i_strong=strong, i_weak=weak, j=torsion)
        return sections.reconciled(row.name, by_size, stated if area > 0 else None, self._account)

    def _note_shared_properties(self, profiles: dict[str, Row]) -> None:
        alike = defaultdict(list)
        for row in profiles.values():
            if row.text("Profile") and row.text("A"):
                alike[row.text("A"), row.text("Iy")].append(row)
        for rows in alike.values():
            if len({row.text("Profile") for row in rows}) > 1:
                self._account.warnings.add(
                    "section_doubtful",
                    tr(
                        "Different profiles state one area and one inertia, so the file's figures "
                        "are wrong. The frame has them as they stand."
                    ),
                    [row.name for row in rows],
                )

    def _material(self, row: Row) -> FrameMaterial | str | None:
        quality, timber = row.text("Quality"), row.word("Type") == "timber"
        if self._workbook.text("Source application") == row.text("Subtype") == APPLICATION:
            return quality
        if timber and (sawn := _EN338.fullmatch(quality)):
            return f"en338-{sawn[1].lower()}"
        if timber and (glulam := _EN14080.fullmatch(quality)):
            return f"en14080-gl{glulam[1].lower()}"
        modulus = row.number("E modulus", sheets.STRESS, blank=0)
        if modulus <= 0:
            return None
        strengths = self._strengths(row) if timber else {}
        return FrameMaterial.model_validate(
            {
                "e": modulus,
                "g": max(row.number("G modulus", sheets.STRESS, blank=0), 0) or None,
                "density": max(row.number("Unit mass", sheets.DENSITY, blank=0), 0) or None,
                "basis": "characteristic" if strengths else None,
                **strengths,
            }
        )

    def _strengths(self, row: Row) -> dict[str, float]:
        """Only their metric unit is documented."""
        strengths = {}
        for item in () if self._workbook.imperial else row.items("Design properties"):
            index, _, value = item.partition("|")
            with suppress(ValueError, KeyError):
                strengths[DESIGN_PROPERTIES[int(index)]] = float(value.replace(",", "."))
        return {name: value for name, value in strengths.items() if 0 < value < 1e6}

    def _support(self, row: Row) -> None:
        if row.word("Boundary condition") == "onbeam" or not row.text("Node"):
            leave_out(
                self._account, "bar_support", tr("Supports that are not at a node."), row.name
            )
            return
        row.one_of("Node", self.structure.nodes)
        order = np.abs(self.turn).argmax(axis=1).tolist()
        fixity = self._fixity(row)
        self.structure.supports[row.text("Node")] = tuple(
            fixity[group + axis] for group in (0, 3) for axis in order
        )

    def _fixity(self, row: Row) -> Fixity:
        fixity = []
        for index, (name, spring) in enumerate(zip(DIRECTIONS, STIFFNESSES, strict=True)):
            word, measure = row.word(name), (sheets.STIFFNESS, sheets.TURNING_STIFFNESS)[index // 3]
            if word.endswith("only") or word == "nonlinear":
                reason = tr("That these supports or hinges are not linear: they act both ways.")
                leave_out(self._account, "one_way_support", reason, row.name)
            elif word != "flexible":
                row.meaning(name, dict.fromkeys(("Rigid", "Free", "Flexible")))
            if word.startswith("flexible") or (word == "nonlinear" and row.text(spring)):
                fixity.append(max(row.number(spring, measure), FREE))
            else:
                fixity.append(FREE if word == "free" else RIGID)
        return tuple(fixity)
