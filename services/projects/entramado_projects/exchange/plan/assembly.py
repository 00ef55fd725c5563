"""Mends drawn storeys, and writes them as a building model."""

import math
from collections import defaultdict
from typing import Any

import shapely
from pydantic import ValidationError

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.building import Beam, Building, Deck, Opening, Post, Storey, Template, Wall
from entramado.schemas.mapping import ImportTemplate
from entramado.validation import faults_of
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.lengths import unit_size
from entramado_projects.exchange.names import Names
from entramado_projects.exchange.plan import beams, decks, roofs, walls
from entramado_projects.exchange.plan.build_ups import BuildUps
from entramado_projects.exchange.plan.geometry import corners
from entramado_projects.exchange.plan.rules import rule_for
from entramado_projects.exchange.plan.shapes import (
    DrawnSlab,
    DrawnStorey,
    DrawnWall,
    Source,
    Vector,
)

_LEAST_OPENING = 50.0


def assemble(drawn: list[DrawnStorey], template: ImportTemplate, account: Account) -> Building:
    if not drawn:
        raise InvalidInput(
            tr(
                "No storey was found: no wall or column of 1.8 m or more is left. Check the "
                "file's unit of length, and the rules that skip elements."
            ),
            "file",
        )
    below: list[DrawnWall] = []
    for storey in drawn:
        _mend(storey, below, account)
        below = storey.walls
    writer = _Writer(template, account)
    try:
        storeys = [writer.storey(storey) for storey in drawn]
        site = {name: getattr(template, name) for name in template.model_fields_set}
        return Building(
            **{name: value for name, value in site.items() if name in Template.model_fields},
            storeys=storeys,
        )
    except ValidationError as error:
        fault = next(faults_of(error.errors()[0]))
        raise InvalidInput(
            tr(
                "The file makes a model that cannot be used, at {place}: {cause}",
                place=fault.pointer,
                cause=fault.detail,
            ),
            "file",
        ) from None


def _mend(storey: DrawnStorey, below: list[DrawnWall], account: Account) -> None:
    if _is_as_exported(storey):
        storey.slabs = roofs.as_gables(storey.slabs, account)
        return
    storey.walls = walls.without_linings(storey.walls, account)
    walls.align(storey.walls, below, account)
    walls.join(storey.walls, account)
    storey.slabs = decks.without_finishes(storey.slabs, account)
    storey.slabs = roofs.as_gables(storey.slabs, account)
    for slab in storey.slabs:
        decks.snap(slab, storey.walls, account)
    storey.beams = beams.without_framing(storey, account)
    beams.seat(storey, account)


def _is_as_exported(storey: DrawnStorey) -> bool:
    """Whether we wrote its walls and decks, and they have kept their sizes since."""
    areas: dict[str, float] = defaultdict(float)
    for slab in storey.slabs:
        areas[slab.source.key] += slab.outline.area
    sizes = [(wall.source, wall.length) for wall in storey.walls]
    sizes += [(slab.source, math.sqrt(areas[slab.source.key])) for slab in storey.slabs]
    return all(abs(source.stated.get("size", math.inf) - size) < 1 for source, size in sizes)


class _Writer:
    def __init__(self, template: ImportTemplate, account: Account) -> None:
        self._mapping, self._account = template.mapping, account
        self._build_ups, self._deck_types = BuildUps(template, account), template.deck_types
        self._unit = unit_size(template.plan_unit)
        self._storey_names, self._names = Names(), Names()

    def storey(self, drawn: DrawnStorey) -> Storey:
        self._names = Names()
        types = ((s, self._deck_types[self._build_ups.deck_type(s.source)]) for s in drawn.slabs)
        trussed = [slab for slab, deck_type in types if deck_type.trusses]
        drawn.beams = beams.without_purlins(drawn, trussed, self._account)
        framed = [(b, self._build_ups.framing(b, self._mapping.beams)) for b in drawn.beams]
        drawn.beams = [beam for beam, framing in framed if framing]
        if not drawn.slabs:
            self._account.warnings.add(
                "no_deck",
                tr("The storey “{name}” has no slab or roof on top of it.", name=drawn.level.name),
            )
        return Storey(
            id=self._storey_names(drawn.level.name),
            ifc_guid=drawn.level.guid,
            height=round(drawn.height, 3),
            walls=[self._wall(wall, drawn) for wall in drawn.walls],
            decks=[self._deck(slab, drawn) for slab in drawn.slabs],
            beams=[
                Beam(**self._named(b.source), **self._ends(b.start, b.end), **framing)
                for b, framing in framed
                if framing
            ],
            posts=[
                Post(**self._named(post.source), at=self._point(post.start), **framing)
                for post in drawn.posts
                if (framing := self._build_ups.framing(post, self._mapping.posts))
            ],
        )

    def _named(self, source: Source) -> dict[str, Any]:
        return {"id": self._names(source.name), "ifc_guid": source.guid}

    def _point(self, point: Vector) -> list[float]:
        return [float(f"{round(float(value), 3) / self._unit:.12g}") + 0.0 for value in point]

    def _ends(self, start: Vector, end: Vector) -> dict[str, Any]:
        return {"start": self._point(start), "end": self._point(end)}

    def _wall(self, wall: DrawnWall, storey: DrawnStorey) -> Wall:
        return Wall(
            **self._named(wall.source),
            **self._ends(wall.start, wall.end),
            type=self._build_ups.wall_type(wall.source),
            openings=self._openings(wall, storey),
            exterior=wall.source.stated.get("exterior"),
        )

    def _openings(self, wall: DrawnWall, storey: DrawnStorey) -> list[Opening]:
        """Cut to the wall and the storey. Those that share a stretch of the wall become one."""
        openings: list[Opening] = []
        floor, length = storey.level.elevation, math.floor(wall.length * 1000 + 0.5) / 1000
        for void in sorted(wall.voids, key=lambda void: min(map(wall.along, void.jambs))):
            near, far = sorted(min(max(wall.along(jamb), 0), length) for jamb in void.jambs)
            sill, head = max(void.bottom - floor, 0), min(void.top - floor, storey.height)
            if wall.eaves < wall.top - 1 and wall.eaves <= void.bottom + _LEAST_OPENING:
                reason = tr("Openings in a gable, above the eaves.")
                self._account.left_out.add("gable_opening", reason, void.guid or wall.source.key)
            if min(far - near, head - sill) < _LEAST_OPENING:
                continue
            guid, name = void.guid, void.id
            if openings and near < openings[-1].offset + openings[-1].width - 1:
                last = openings.pop()
                near, far = last.offset, max(far, last.offset + last.width)
                sill, head = min(sill, last.sill), max(head, last.sill + last.height)
                guid, name = last.ifc_guid, last.id
                self._account.assumed.add(
                    "openings_merged",
                    tr("Openings that overlap, or lie one above another, are taken as one."),
                    wall.source.key,
                )
            near, far, sill, head = (round(size, 3) for size in (near, far, sill, head))
            openings.append(
                Opening(
                    id=name,
                    ifc_guid=guid,
                    offset=near,
                    width=far - near,
                    sill=sill,
                    height=head - sill,
                )
            )
        return openings

    def _deck(self, slab: DrawnSlab, storey: DrawnStorey) -> Deck:
        outline = shapely.orient_polygons(slab.outline.normalize())
        rings = [
            [self._point(point) for point in corners(ring)[:-1]]
            for ring in shapely.get_rings(outline)
        ]
        return Deck(
            **self._named(slab.source),
            other_ifc_guids=[other.guid for other in slab.others if other.guid] or None,
            type=self._build_ups.deck_type(slab.source),
            outline=rings[0],
            holes=rings[1:],
            span_direction=self._span_direction(slab, storey),
            slope=math.radians(round(math.degrees(slab.slope), 8)) or None,
            ridge=[self._point(point) for point in slab.ridge] if slab.ridge else None,
        )

    def _span_direction(self, slab: DrawnSlab, storey: DrawnStorey) -> Any:
        rule = rule_for(slab.source, self._mapping.decks)
        if "span" in slab.source.stated:
            degrees = math.degrees(slab.source.stated["span"])
        elif rule and rule.span_direction is not None and slab.ridge is None:
            return rule.span_direction
        else:
            if slab.span is None:
                slab.span = decks.shortest_span(slab.outline, [*storey.walls, *storey.beams])
                self._account.assumed.add(
                    "span_direction",
                    tr("The file does not say how these decks span: the shorter way is taken."),
                    slab.source.key,
                )
            degrees = round(math.degrees(math.atan2(slab.span[1], slab.span[0])), 2) % 180
        return {0.0: "x", 90.0: "y"}.get(degrees, math.radians(degrees))
