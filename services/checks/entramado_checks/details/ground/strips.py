"""Strip footings. Each, with its stem, is a rigid beam that others help only against sliding."""

import math
from dataclasses import dataclass, field

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array, within
from entramado.schemas.foundations import Bars, FootingCheck, Pedestal
from entramado.schemas.parts import Part
from entramado.units.kinds import FORCE, LENGTH, MOMENT, SIZE
from entramado.units.symbols import METRE
from entramado_checks.details.ground import stem
from entramado_checks.details.ground.plan import LONGEST_EXTENSION, Line, cast_together
from entramado_checks.details.ground.site import CODE, TOLD_IN_DESCRIPTION, Site, nearest
from entramado_checks.details.ground.strip_loads import StripLoads
from entramado_checks.details.parts import Label
from entramado_checks.foundations import concrete, remedies, slab, soil
from entramado_checks.working import Working

_EXTENSIONS = np.array([150.0, 300.0, 600.0, 900.0, LONGEST_EXTENSION])
_WIDER = np.arange(0.0, 1601.0, 100.0)
_THICKER = (0.0, 50.0, 50.0, 50.0, 50.0)  # Each on top of the last.
_TIE = tr("Join the strips with a slab or tie beams, and state that they are “tied”.")
_REMEDIES = remedies.FOOTING | {"sliding": _TIE}


@dataclass
class Strip:
    loads: StripLoads
    stem_width: float
    thickness: float
    width: float = 0.0
    extension: float = 0.0  # Past the outer walls, at each end.
    share: float = 1.0  # Of its soil and its weight; footings that overlap it have the rest.
    sliding: tuple[Array, Array] = field(default=(np.zeros(0), np.zeros(0)))

    @property
    def length(self) -> float:
        return self.loads.length + 2 * self.extension

    @property
    def ends(self) -> tuple[float, float]:
        """Along its line."""
        return self.loads.middle - self.length / 2, self.loads.middle + self.length / 2

    @property
    def axis(self) -> tuple[Array, Array]:
        start, end = self.ends
        return self.loads.line.point(start), self.loads.line.point(end)

    def concrete_area(self, width: float | Array) -> Array:
        return np.add(width * self.thickness, self.stem_width * self.stem_height)

    @property
    def stem_height(self) -> float:
        return self.loads.site.foundation.depth - self.thickness

    def weight(self, width: float | Array) -> Array:
        """Its share of the concrete and the backfill over it, per length."""
        foundation = self.loads.site.foundation
        backfill = (width - self.stem_width) * self.stem_height * foundation.soil.unit_weight
        return self.share * (self.concrete_area(width) * foundation.concrete.unit_weight + backfill)


def strip_under(line: Line, site: Site) -> Strip:
    foundation = site.foundation
    stem_width = max(foundation.stem_width, *(wall.base.thickness for wall in line.walls))
    strip = Strip(StripLoads(line, site), stem_width, foundation.least_thickness)
    size_for_the_soil(strip)
    return strip


def size_against_sliding(strips: list[Strip], site: Site) -> None:
    """Make each group of strips heavier, all in one proportion, until friction holds it."""
    if not strips:
        return
    friction = site.foundation.soil.friction
    everything = [list(range(len(strips)))]
    groups = (
        everything
        if site.foundation.tied
        else cast_together([s.axis for s in strips], site.foundation.stem_width)
    )
    for together in ([strips[index] for index in group] for group in groups):
        weights = [float(strip.weight(strip.width)) * strip.length for strip in together]
        shear, pressing = _sliding(together, site)
        if friction and not within(shear, friction * pressing).all():
            dead = np.maximum(site.dead(site.service), 1e-6)
            lacking = ((shear / friction - pressing) / dead).max()
            for strip, weight in zip(together, weights, strict=True):
                size_for_the_soil(strip, weight * (1 + lacking / sum(weights)))
            shear, pressing = _sliding(together, site)
        for strip in together:
            strip.sliding = shear, pressing


def size_for_the_soil(strip: Strip, least_weight: float = 0.0) -> None:
    """Take the least concrete that the soil bears and that stays put. A strip never shrinks."""
    loads, foundation = strip.loads, strip.loads.site.foundation
    B = (max(foundation.least_width, strip.stem_width) + _WIDER)[:, None, None]
    L = (loads.length + 2 * _EXTENSIONS)[:, None]
    W = strip.weight(B) * L
    service, strength = loads.resultant(loads.site.service), loads.resultant(loads.site.strength)
    qo = soil.overburden(foundation.soil, foundation.concrete, strip.thickness, foundation.depth)
    pressure = soil.contact(
        service.load + service.dead * W, service.moment, L, strip.share * B
    ).peak
    ratio = pressure.max(axis=2) / soil.gross_allowable(foundation.soil, qo)
    for P, M, dead in (service, strength):
        restoring = (np.maximum(P, 0) + np.maximum(dead, 1e-6) * W) * L / 2
        ratio = np.maximum(ratio, ((abs(M) + np.maximum(-P, 0) * L / 2) / restoring).max(axis=2))
    ratio = np.maximum(ratio, least_weight / W[..., 0])
    shrinks = (B[..., 0] < min(strip.width, B.max())) | (strip.extension > _EXTENSIONS)
    ratio = np.where(shrinks, np.inf, ratio)
    volume = (strip.concrete_area(B) * L)[..., 0]
    cost = np.where(ratio <= 1, volume, np.inf) if (ratio <= 1).any() else ratio
    wider, longer = np.unravel_index(cost.argmin(), cost.shape)
    strip.width, strip.extension = float(B[wider, 0, 0]), float(_EXTENSIONS[longer])


def _sliding(strips: list[Strip], site: Site) -> tuple[Array, Array]:
    """The resultant shear on strips that are cast together, and the load that presses them down."""
    shear = sum(
        np.outer(strip.loads.line.direction, site.service(strip.loads.shear)) for strip in strips
    )
    weight = sum(strip.weight(strip.width) * strip.length for strip in strips)
    load = sum(strip.loads.resultant(site.service).load for strip in strips)
    return np.linalg.norm(shear, axis=0), load + site.dead(site.service) * weight


def design_strip(strip: Strip, site: Site) -> Part:
    foundation = site.foundation
    for more in _THICKER:
        if more:
            strip.thickness += more
            size_for_the_soil(strip)
        w = Working(remedies=_REMEDIES)
        spacing = site.bar_spacing(strip.thickness, 3)
        along = max(
            2,
            math.ceil(
                slab.LEAST_STEEL
                * strip.width
                * strip.thickness
                / concrete.bar_area(foundation.bar_diameter)
            ),
        )
        along = max(along, slab.bar_count(strip.width, foundation.concrete.cover, 450))
        pressed = _check_soil(w, strip, site)
        checked = len(w.checks)
        _check_slab(w, strip, site, pressed, spacing, along)
        is_sound = all(check.verdict == "pass" for check in w.checks[checked:])
        if is_sound or strip.thickness + 50 > foundation.depth:
            break
    w.combinations = site.ids(site.strength)
    forces = strip.loads.beam_forces(
        strip.length, w["Be"], float(strip.weight(strip.width)), pressed
    )
    cage = stem.design(w, strip.stem_width, foundation.depth, foundation.bar_diameter, *forces)
    return _part(w, strip, site, spacing, along, cage)


def _check_soil(w: Working, strip: Strip, site: Site) -> soil.Contact:
    """Along the strip. Return the contact at strength level."""
    foundation = site.foundation
    w.answer.cite([CODE])
    soil.describe_ground(w, foundation.soil, foundation.concrete, strip.thickness, foundation.depth)
    w.given("Ls", strip.length, LENGTH)
    w.given("Bs", strip.width, SIZE)
    w.given("bw", strip.stem_width, SIZE)
    own = w.given("η", strip.share) * strip.width
    w.let("Be", tr("Width of soil that it counts on"), "η·Bs", own, soil.STATICS, SIZE)
    formula = "η·(qo·Bs + (γc − γs)·bw·(Df − h))·Ls"
    weight = float(strip.weight(strip.width)) * strip.length
    w.let("W", tr("Weight of footing and backfill"), formula, weight, soil.STATICS, FORCE)
    for combine, P, M, factor in (
        (site.service, "P", "M", "fD"),
        (site.strength, "Pl", "Ml", "fL"),
    ):
        w.combinations, whole = site.ids(combine), strip.loads.resultant(combine)
        w.given(P, whole.load, FORCE)
        w.given(M, abs(whole.moment), MOMENT)
        w.given(factor, np.maximum(whole.dead, 1e-6))
        soil.check_stability(w, P, M, factor, "Ls")
        if combine is site.service:
            soil.check_pressure(w, "Ls", "Be")
            soil.check_sliding(w, foundation.soil, *strip.sliding)
    return soil.contact(whole.load + whole.dead * weight, whole.moment, strip.length, own)


def _check_slab(
    w: Working, strip: Strip, site: Site, pressed: soil.Contact, spacing: float, along: int
) -> None:
    """Across the strip, on a metre of it: where it is pressed hardest, and where it is least."""
    foundation, ids, dead = site.foundation, site.ids(site.strength), site.dead(site.strength)
    net = np.stack((pressed.peak, pressed.least)) - dead * w["qo"]
    at = [int(net[0].argmax()), int(net[1].argmin())]
    w.combinations = [ids[index] for index in at]
    area = w.given("L", strip.width, SIZE) * w.given("B", METRE, SIZE)
    w.given("Pu", net[[0, 1], at] * area, FORCE)
    w.given("Mu", np.zeros(2), MOMENT)
    w.given("fU", dead[at])
    diameter = foundation.bar_diameter
    footing = FootingCheck(
        code="aci318-19",
        type="strip",
        length=strip.width,
        thickness=strip.thickness,
        depth=foundation.depth,
        pedestal=Pedestal(length=strip.stem_width),
        soil=foundation.soil,
        concrete=foundation.concrete,
        bars=Bars(
            diameter=diameter, spacing=spacing, area_across=along * concrete.bar_area(diameter)
        ),
    )
    slab.check_slab(w, footing, np.zeros(2))


def _part(
    w: Working, strip: Strip, site: Site, spacing: float, along: int, cage: stem.Reinforcement
) -> Part:
    foundation, length, cover = site.foundation, strip.length, site.foundation.concrete.cover
    elements = [placed.base.element for placed in strip.loads.line.members]
    description = tr(
        "Under {elements}: a strip {width} wide, {thickness} thick and {length} long, which runs "
        "{extension} past the outer walls, with its base {depth} deep. Bars of {bar}: {along} "
        "along it, and hooked ones across it at {spacing}. On it a stem {stem} wide, with {count} "
        "bars of {stem_bar} at the top and as many at the bottom, hooked at the ends, and closed "
        "stirrups of {stirrup} at {stirrup_spacing}. Cast it in one with the strips that it meets.",
        elements=elements,
        width=SIZE(strip.width),
        thickness=SIZE(strip.thickness),
        length=LENGTH(length),
        extension=SIZE(strip.extension),
        depth=LENGTH(foundation.depth),
        bar=SIZE(foundation.bar_diameter),
        along=along,
        spacing=SIZE(spacing),
        stem=SIZE(strip.stem_width),
        count=cage.bars,
        stem_bar=SIZE(cage.diameter),
        stirrup=SIZE(stem.STIRRUP),
        stirrup_spacing=SIZE(cage.stirrup_spacing),
    )
    hook = 12 * foundation.bar_diameter
    across = slab.bar_count(length, cover, spacing) * (strip.width - 2 * cover + 2 * hook)
    stirrups = slab.bar_count(length, cover, cage.stirrup_spacing)
    items = [
        site.concrete_item(float(strip.concrete_area(strip.width)) * length),
        site.bars_item(foundation.bar_diameter, across + along * length),
        site.bars_item(cage.diameter, 2 * cage.bars * (length + 24 * cage.diameter)),
        site.bars_item(
            stem.STIRRUP, stirrups * stem.stirrup_length(strip.stem_width, foundation.depth, cover)
        ),
    ]
    w.answer.values |= {
        "width": SIZE(strip.width),
        "thickness": SIZE(strip.thickness),
        "length": LENGTH(length),
        "elements": elements,
    }
    w.answer.skip(
        "across_the_wall",
        tr("Forces across a wall, such as wind on its face, are not checked on its footing."),
    )
    answer = w.finish(site.trace)
    answer.warnings = [notice for notice in answer.warnings if notice.id not in TOLD_IN_DESCRIPTION]
    label = Label("strip_footing", tr("Strip footing"), site.storey, elements[0])
    return label.part(answer, nearest(description, w.passes), items)
