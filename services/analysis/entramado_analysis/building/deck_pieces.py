"""A deck's joists, rafters or trusses and its chords, and the model's own beams and posts."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import cos
from typing import Any

import numpy as np

from entramado.errors import Place, inside
from entramado.numeric import Array, within
from entramado.schemas.building import Framing
from entramado.schemas.clt_slabs import ScheduledSlab
from entramado.schemas.materials import Section
from entramado.schemas.members import Bracing, Buckling
from entramado.schemas.schedule import ForceSet, ScheduledBeam, ScheduledMember
from entramado.units.symbols import INCH
from entramado_analysis.building.build_ups import deck_framing
from entramado_analysis.building.carriers import Carrier, Column, Girder
from entramado_analysis.building.joists import Joist, JoistedDeck
from entramado_analysis.building.pieces import (
    BLOCKING,
    Piece,
    beam_loads,
    described,
    overturning_loads,
)
from entramado_analysis.building.spans import (
    Load,
    Span,
    Support,
    between,
    reactions,
    worst_reactions,
)
from entramado_analysis.building.structure import Skeleton
from entramado_analysis.panels.tables import NAILING_FACE
from entramado_analysis.trusses.statics import Truss, TrussLoads, analyse_truss

SEAT = 3.5 * INCH  # The bearing of a joist or a beam at the end of a span.
_SPLICE_HOLE = 9 / 16 * INCH
_HELD = Buckling(length=0)


def _group(deck: JoistedDeck, name: str) -> str:
    return f"{deck.level}/{name}/{deck.plan.model.id}"


def _distinct(joists: list[Joist]) -> list[Joist]:
    found: dict[bytes, Joist] = {}
    for joist in joists:
        span = joist.span
        places = (
            np.array(
                [
                    span.end,
                    span.first.at,
                    span.second.at,
                    *(at for load in span.loads for at in load[:2]),
                ]
            )
            - span.start
        )
        key = (
            np.concatenate([[joist.under_wall], places, *(load.force for load in span.loads)])
            .round(2)
            .tobytes()
        )
        found.setdefault(key, Joist(span, joist.across, 0.0, joist.under_wall)).count += joist.count
    return list(found.values())


def _with_point(span: Span[Carrier], point: Array) -> list[Load]:
    middle = (span.first.at + span.second.at) / 2
    return span.loads + [Load(middle, middle, point)] * bool(point.any())


def _end_forces(loads: list[Load], span: Span[Carrier], movable: Array) -> list[Array]:
    return [
        row
        for sense in (1, -1)
        for row in worst_reactions(loads, span.first.at, span.second.at, movable, sense)
    ]


def _along_slope(deck: JoistedDeck, span: Span[Carrier]) -> dict[str, Any]:
    """A span's geometry and loads, from the plan to the sloping member."""
    stretch = 1 / cos(deck.pitch)
    return {
        **beam_loads(_with_point(span, deck.point), span.start, stretch, deck.to_transverse),
        "length": (span.end - span.start) * stretch,
        "supports": tuple((end.at - span.start) * stretch for end in (span.first, span.second)),
        "bearing_length": SEAT,
        "serves": "roof" if deck.is_roof else "floor",
    }


def joists(skeleton: Skeleton, deck: JoistedDeck) -> Iterator[Piece]:
    framing, place = deck_framing(deck.plan.model.type, deck.plan.type)
    offered = skeleton.build_ups.offered(framing, place, NAILING_FACE)
    for joist in _distinct(deck.joists):
        span, name = (
            joist.span,
            "joists_under_walls" if joist.under_wall else "rafters" if deck.plan.roof else "joists",
        )
        choice: dict[str, object] = {"sections": offered}
        if joist.under_wall and framing.section != "auto":
            packs = [
                framing.section.model_copy(update={"plies": min(12, n * framing.section.plies)})
                for n in range(1, 5)
            ]
            choice = {"section": "auto", "sections": packs}
        entry = ScheduledBeam(
            **described(framing, place, _group(deck, name), **choice),
            **_along_slope(deck, span),
            load_sharing=not joist.under_wall and within(deck.spacing, 610),
            tilt=deck.tilt,
            top_held=0,
            bottom_held=min(2 * BLOCKING, span.clear / cos(deck.pitch)),
        )
        ends = _end_forces(_with_point(span, deck.point), span, deck.cases.is_live)
        yield Piece(
            entry,
            deck,
            name,
            "rafter" if deck.plan.roof else "joist",
            joist.count,
            None if joist.under_wall else deck.spacing,
            ends,
        )


def slab_strips(deck: JoistedDeck) -> Iterator[ScheduledSlab]:
    """A wall along the span is taken to bear on one strip."""
    assert deck.plan.type.clt
    for span in (joist.span for joist in _distinct(deck.joists)):
        yield ScheduledSlab(
            id=deck.plan.model.id,
            place=["deck_types", deck.plan.model.type, "clt"],
            layup=deck.plan.type.clt.layup,
            **_along_slope(deck, span),
        )


@dataclass
class RoofTruss:
    truss: Truss
    span: float
    count: float
    reactions: tuple[Array, Array]
    pieces: list[Piece]


def trusses(skeleton: Skeleton, deck: JoistedDeck) -> Iterator[RoofTruss]:
    framing, place = deck_framing(deck.plan.model.type, deck.plan.type)
    assert deck.plan.type.trusses
    offered, wind, pitch = (
        skeleton.build_ups.offered(framing, place, NAILING_FACE),
        deck.cases.is_wind,
        deck.pitch,
    )
    for joist in _distinct(deck.joists):
        span, ridge = joist.span, deck.ridge_at(joist.across) or 0.0
        first, second = span.first.at, span.second.at
        apex = min(max(ridge, first), second)
        left, right = (_intensity(span, *side) for side in ((first, apex), (apex, second)))
        loads = TrussLoads(
            (left * ~wind * cos(pitch), right * ~wind * cos(pitch)),
            (left * wind, right * wind),
            deck.point,
        )
        with inside("storeys", deck.level, "decks", deck.index):
            truss = analyse_truss(
                deck.plan.type.trusses.pattern,
                span.clear,
                pitch,
                loads,
                apex=apex - first,
                top_held=0,
            )
        pieces = []
        for bar in truss.bars:
            entry = ScheduledMember(
                **described(framing, place, _group(deck, bar.role), sections=offered),
                length=bar.length,
                bracing=bar.bracing,
                forces=bar.forces,
                hole=_SPLICE_HOLE,
            )
            axial = [np.array(forces.axial) for forces in bar.forces if forces.axial]
            pieces.append(
                Piece(entry, deck, f"truss_{bar.role}", "truss", joist.count, deck.spacing, axial)
            )
        for tail, root in (((span.start, first), first), ((second, span.end), second)):
            if tail[1] - tail[0] > 1 and (on_tail := between(span.loads, *tail)):
                shear = sum(load.force for load in on_tail) * deck.to_transverse
                moment = (
                    sum(load.force * abs(load.middle - root) for load in on_tail)
                    * deck.to_transverse
                    / cos(pitch)
                )
                length = (tail[1] - tail[0]) / cos(pitch)
                entry = ScheduledMember(
                    **described(framing, place, _group(deck, "top"), sections=offered),
                    length=length,
                    bracing=Bracing(strong=_HELD, weak=_HELD, lateral=2 * length),
                    forces=[
                        ForceSet(
                            moment_strong=np.negative(moment).tolist(),
                            shear=np.asarray(shear).tolist(),
                        )
                    ],
                )
                pieces.append(Piece(entry, deck, "truss_top", "truss", joist.count, deck.spacing))
        ends = reactions(_with_point(span, deck.point), first, second, len(deck.cases))
        yield RoofTruss(truss, span.clear, joist.count, ends, pieces)


def _intensity(span: Span[Carrier], start: float, end: float) -> Array:
    """The mean load per length of plan."""
    return sum(
        (load.force for load in between(span.loads, start, end)), span.loads[0].force * 0
    ) / max(end - start, 1.0)


def chords(skeleton: Skeleton, deck: JoistedDeck, forces: Array, joist: Section | None) -> Piece:
    """One section for the chords and the collectors. Each carries its force in both senses."""
    kind, name = deck.plan.type, deck.plan.model.type
    place: Place = ("deck_types", name, "chords")
    if not (own := kind.chords):
        framing, place = deck_framing(name, kind)
        own = Framing(material=framing.material, sections=framing.sections)
    if joist and not kind.chords and not skeleton.build_ups.has_catalogue(own):
        own.sections = [joist.model_copy(update={"plies": plies}) for plies in range(1, 5)]
    offered = skeleton.build_ups.offered(own, place, NAILING_FACE, SEAT)
    rows = deck.cases.critical(np.concatenate([forces, -forces]))
    entry = ScheduledMember(
        **described(own, place, _group(deck, "chords"), sections=offered),
        length=deck.plan.area.length,
        bracing=Bracing(strong=_HELD, weak=_HELD, lateral=0),
        forces=[ForceSet(axial=row.tolist()) for row in rows],
        hole=_SPLICE_HOLE,
    )
    return Piece(entry, deck, "chords", "chord", 1, None, list(rows))


def beams(skeleton: Skeleton, level: int, index: int, girder: Girder) -> Iterator[Piece]:
    # One that lacks supports has failed, and is sized as if it had one at each end.
    length = girder.plan.length
    spans = girder.spans or [
        Span[Carrier](0, length, Support(0, girder), Support(length, girder), girder.loads)
    ]
    for span in spans:
        last = span is spans[-1]
        spots = [spot for spot in girder.spots if span.start <= spot.at < span.end + last]
        for way, arriving in enumerate(overturning_loads(spots)):
            loads = _with_point(span, girder.roof_point) + arriving
            free = max(span.clear, 2 * span.overhang)
            entry = ScheduledBeam(
                **described(
                    girder.plan.model, ("storeys", level, "beams", index), f"{level}/beam/{index}"
                ),
                **beam_loads(loads, span.start),
                length=span.end - span.start,
                supports=(span.first.at - span.start, span.second.at - span.start),
                top_held=min(BLOCKING, free) if girder.holds_joists else free,
                bottom_held=free,
                bearing_length=SEAT,
                self_weight=True,
                serves="roof" if girder.carries_roof_only else "floor",
            )
            ends = _end_forces(loads, span, skeleton.cases.is_live)
            yield Piece(entry, girder, "", "beam", way == 0, None, ends)


def post(skeleton: Skeleton, level: int, index: int, column: Column) -> Piece:
    arriving = column.spot.overturning
    rows = skeleton.cases.critical(
        column.gravity + column.roof_point + (0 if arriving is None else arriving)
    )
    pinned = Buckling(length=column.plan.height)
    entry = ScheduledMember(
        **described(column.plan.model, ("storeys", level, "posts", index), f"{level}/post/{index}"),
        length=column.plan.height,
        bracing=Bracing(strong=pinned, weak=pinned, lateral=column.plan.height),
        forces=[ForceSet(axial=(-row).tolist()) for row in rows],
        bears_on_plate=True,
    )
    return Piece(entry, column, "", "post", 1, None, list(rows))


def nailed_section(deck: JoistedDeck, pieces: list[Piece]) -> Section:
    """What the sheathing is nailed to. A deck that found no support has no piece to show it."""
    for piece in pieces:
        if piece.name in ("joists", "rafters", "truss_top"):
            return piece.result.section
    framing, _ = deck_framing(deck.plan.model.type, deck.plan.type)
    return Section(b=NAILING_FACE, d=SEAT) if framing.section == "auto" else framing.section
