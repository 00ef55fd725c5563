"""Surveys the physical elements of an IFC file."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
import shapely
from shapely.errors import ShapelyError

from entramado.i18n import Text, tr
from entramado.schemas.exchange import Found, FoundElement, FoundLevel
from entramado.units.kinds import LENGTH
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.ifc.bars import Prism, measure
from entramado_projects.exchange.ifc.document import (
    Document,
    Entity,
    openings_of,
    parts_of,
    whole_of,
)
from entramado_projects.exchange.ifc.slabs import read_slab
from entramado_projects.exchange.ifc.sources import source_of
from entramado_projects.exchange.ifc.walls import add_loose_fillings, axis_of, read_wall
from entramado_projects.exchange.lengths import unit_named
from entramado_projects.exchange.plan.shapes import Elements, Level, Source
from entramado_projects.exchange.plan.walls import mark_exterior

_LEVEL_BEAM = math.sin(math.radians(5))
_PLUMB = math.cos(math.radians(5))
_NOT_READ = {
    "IfcCurtainWall": tr("Curtain walls: they carry no load, and their weight is not counted."),
    "IfcStair": tr("Stairs: allow for their weight in the deck's dead load."),
    "IfcRamp": tr("Ramps: allow for their weight in the deck's dead load."),
    "IfcFooting": tr("Footings: the template's foundation takes their place."),
    "IfcBuildingElementProxy": tr(
        "Elements of no stated kind (proxies). Export any that carry load as walls, slabs, beams "
        "or columns."
    ),
}


class Survey:
    def __init__(self, document: Document, account: Account) -> None:
        self._document, self._account = document, account
        self.drawn = Elements()
        self.levels = _levels(document)
        self._listed: list[tuple[Source, dict[str, Any]]] = []
        self._wall_length = 0.0
        for wall in document.all("IfcWall"):
            with self._on_its_own(wall):
                self._wall(wall)
        add_loose_fillings(document, self.drawn.walls, account)
        mark_exterior(self.drawn.walls)
        for slab in (*document.all("IfcSlab"), *document.all("IfcRoof")):
            with self._on_its_own(slab):
                self._slab(slab)
        for kind in ("Beam", "Column", "Member"):
            for bar in document.all(f"Ifc{kind}"):
                with self._on_its_own(bar):
                    self._bar(bar, kind)
        self._note_the_rest()

    @contextmanager
    def _on_its_own(self, element: Entity) -> Iterator[None]:
        """One malformed element is named as left out, and does not cost the whole file."""
        try:
            yield
        except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError, ShapelyError):
            self._unread(element.GlobalId)

    def elements(self) -> list[FoundElement]:
        described = (
            "name",
            "type_name",
            "storey",
            "materials",
            "layers",
            "load_bearing",
            "exterior",
        )
        return [
            FoundElement(
                ifc_guid=source.key, **{name: getattr(source, name) for name in described}, **more
            )
            for source, more in self._listed
        ]

    def found(self) -> Found:
        document = self._document
        counted = ("Wall", "Door", "Window", "Slab", "Roof", "Beam", "Column", "Member")
        counts: dict[str, Any] = {f"{k.lower()}s": len(document.all(f"Ifc{k}")) for k in counted}
        plan = shapely.total_bounds([wall.footprint for wall in self.drawn.walls] or [None])
        return Found(
            unit=unit_named(document.scale),
            declared_unit=document.declared_unit,
            size=list(plan[2:] - plan[:2]) if self.drawn.walls else None,
            storeys=len(self.levels),
            levels=[
                FoundLevel(name=level.name, elevation=level.elevation, ifc_guid=level.guid)
                for level in self.levels
            ],
            wall_length=self._wall_length,
            wall_openings=sum(len(openings_of(wall)) for wall in document.all("IfcWall")),
            openings=len(document.all("IfcOpeningElement")),
            materials=sorted({m.Name for m in document.all("IfcMaterial") if m.Name}),
            **counts,
        )

    def _wall(self, wall: Entity) -> None:
        source, axis = source_of(wall, "Wall"), axis_of(self._document, wall)
        if any(part.is_a("IfcWall") for part in parts_of(wall)) and not wall.Representation:
            return  # A stack of walls, each of which is read.
        pieces = read_wall(self._document, wall, source, axis, self._account)
        length = sum(p.length for p in pieces) if axis is None else shapely.LineString(axis).length
        self._wall_length += length
        thickness = round(pieces[0].thickness, 2) if pieces else None
        self._listed.append((source, {"kind": "wall", "length": length, "thickness": thickness}))
        self.drawn.walls += pieces
        if not pieces:
            self._unread(source.key)

    def _slab(self, slab: Entity) -> None:
        whole = whole_of(slab)
        if any(part.is_a("IfcSlab") for part in parts_of(slab)):
            return
        source = source_of(slab, "Roof" if slab.is_a("IfcRoof") else "Slab")
        self._listed.append((source, {"kind": "slab"}))
        role = getattr(slab, "PredefinedType", None)
        if role == "LANDING" or (whole and (whole.is_a("IfcStair") or whole.is_a("IfcRamp"))):
            self._account.left_out.add("stair", _NOT_READ["IfcStair"], source.key)
            return
        in_roof = slab.is_a("IfcRoof") or (whole and whole.is_a("IfcRoof"))
        source.roof = True if in_roof or role == "ROOF" else False if role == "FLOOR" else None
        planes = read_slab(self._document, slab, source, self._account)
        self.drawn.slabs += planes
        if not planes:
            self._unread(source.key)

    def _bar(self, bar: Entity, kind: str) -> None:
        whole = whole_of(bar)
        if whole and any(map(whole.is_a, ("IfcWall", "IfcSlab", *_NOT_READ))):
            return  # It is accounted for with what it is a part of.
        source, mesh = source_of(bar, kind), self._document.mesh(bar)
        own_axes = self._document.turn(bar, np.eye(3)).T
        prism = None if mesh is None else measure(mesh, own_axes)
        sizes = {"length": prism.length, "section": prism.section} if prism else {}
        self._listed.append((source, {"kind": kind.lower(), **sizes}))
        if kind == "Member":
            reason = tr("Rafters, studs and braces: the types of deck and wall supply the framing.")
            self._account.left_out.add("member", reason, source.key)
        elif prism is None:
            self._unread(source.key)
        else:
            self._beam_or_post(prism, source)

    def _beam_or_post(self, prism: Prism, source: Source) -> None:
        if prism.steepness <= _LEVEL_BEAM:
            self.drawn.beams.append(prism.as_beam(source))
        elif prism.steepness >= _PLUMB:
            self.drawn.posts.append(prism.as_post(source))
        else:
            reason = tr("Sloping beams and columns. A roof's type supplies its rafters.")
            self._account.left_out.add("sloping_bar", reason, source.key)

    def _unread(self, guid: str) -> None:
        reason = tr("Elements with no shape that can be read. Add any that matter to the model.")
        self._account.left_out.add("no_shape", reason, guid)

    def _note_the_rest(self) -> None:
        for kind, reason in _NOT_READ.items():
            if others := self._document.all(kind):
                name = re.sub("(?<=.)(?=[A-Z])", "_", kind.removeprefix("Ifc")).lower()
                self._account.left_out.add(name, reason, [other.GlobalId for other in others])
        for panel in (*self._document.all("IfcPlate"), *self._document.all("IfcCovering")):
            is_sheet = panel.is_a("IfcPlate") or panel.PredefinedType == "ROOFING"
            if is_sheet and not whole_of(panel):
                reason = tr(
                    "Plates and roofing that are no part of a wall, slab or roof. Export any that "
                    "carry load as one of those."
                )
                self._account.left_out.add("panel", reason, panel.GlobalId)
        if len(buildings := self._document.all("IfcBuilding")) > 1:
            self._account.warnings.add(
                "several_buildings",
                tr("The file holds several buildings, which are read as one. Export them apart."),
                [building.GlobalId for building in buildings],
            )

    @property
    def doubt_of_unit(self) -> Text | None:
        height = np.median([wall.top - wall.bottom for wall in self.drawn.walls] or [3000])
        if 900 <= height <= 22_000:
            return None
        return tr(
            "A typical wall is {height} high: the file's unit of length may be wrong. State the "
            "true one as “unit” in the mapping.",
            height=LENGTH(float(height)),
        )


def _levels(document: Document) -> list[Level]:
    """Bodies follow placements, so those give the heights, unless a file leaves them all at nil."""
    storeys = document.all("IfcBuildingStorey")
    heights = [float(document.place(storey, (0, 0, 0))[0, 2]) for storey in storeys]
    if len(set(heights)) == 1 < len(storeys):
        heights = [heights[0] + (storey.Elevation or 0) * document.scale for storey in storeys]
    levels = [
        Level(storey.Name or f"{height / 1000:+.2f}", round(height, 3), storey.GlobalId)
        for storey, height in zip(storeys, heights, strict=True)
    ]
    return sorted(levels, key=lambda level: level.elevation)
