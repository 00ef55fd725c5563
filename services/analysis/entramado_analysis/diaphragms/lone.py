"""Designs one diaphragm under forces that the caller has combined."""

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.results import Check, Step
from entramado.schemas.diaphragms import DiaphragmAnswer, DiaphragmForce, DiaphragmRequest, Splice
from entramado.sheet import Sheet
from entramado.stock import Stock, credit, require
from entramado.units.kinds import FORCE, LENGTH, LINE_LOAD, MOMENT, SIZE, STIFFNESS
from entramado_analysis.diaphragms import formulas
from entramado_analysis.diaphragms.formulas import Bay
from entramado_analysis.diaphragms.nailing import (
    DeckNailing,
    TabulatedDeck,
    check_cantilever,
    deck_nailings,
)
from entramado_analysis.panels import slip
from entramado_analysis.panels.codes import PanelCode
from entramado_analysis.panels.nails import Nail
from entramado_analysis.panels.terms import Working, note_terms

FRAMING_DEPTH = 89.0  # Any joist is deep enough to take the whole nail.


def bay_of(request: DiaphragmRequest, force: DiaphragmForce) -> Bay:
    at = np.array([min(load.position, request.span) for load in force.point_loads])
    P = np.array([load.force for load in force.point_loads])
    return Bay(request.span, request.support == "cantilever", force.line_load, at, P)


def design(
    request: DiaphragmRequest, code: PanelCode, stock: Stock, nail: Nail | None, trace: bool
) -> DiaphragmAnswer:
    """All but the chords' own check, which the checks service makes."""
    _check_positions(request)
    timber, W = stock.timber(request.framing.material), request.depth
    gravity = 0.0 if nail else require(timber, "specific_gravity", "framing", "material")
    offered = deck_nailings(
        code, request.sheathing, gravity, request.framing.nominal_face, request.framing.green, nail
    )
    shears = [(force, bay_of(request, force).most_shear()) for force in request.forces]
    nailing = next(
        (n for n in offered if all(within(V / W, n.capacity(f.action)) for f, V in shears)),
        offered[-1],
    )

    answer = DiaphragmAnswer(sheathing=nailing.describe(), boundary_spacing=nailing.spacing)
    steps = answer.steps = [] if trace else None
    code.qualify(answer)
    nailing.qualify(answer)
    credit(answer, timber)
    if request.support == "simple":
        answer.conclude([nailing.check_aspect(request.span, W)])
    elif code.edition:
        answer.conclude([check_cantilever(request.span, W)])
    else:
        reason = tr("Eurocode 5 covers only simply supported diaphragms.")
        answer.conclude(
            [
                Check.limit(
                    "cantilever",
                    tr("Cantilever diaphragm"),
                    code.clause("", "9.2.3"),
                    False,
                    reason,
                )
            ]
        )
    answer.values["aspect_ratio"] = request.span / W
    for action in ("seismic", "wind"):
        answer.values[f"unit_capacity_{action}"] = LINE_LOAD(nailing.capacity(action))
    if nailing.Ga:
        answer.values["Ga"] = STIFFNESS(nailing.Ga)
    if shears:
        force, V = max(shears, key=lambda pair: pair[1] / nailing.capacity(pair[0].action))
        answer.conclude([nailing.check_shear(V, W, force.action, force.id, steps)])
        answer.values["unit_shear"] = LINE_LOAD(max(V for _, V in shears) / W)
        _note_forces(answer, request, steps)
        _note_deflection(answer, request, nailing, stock)
    elif answer.verdict == "pass":
        answer.verdict = answer.governing = None
    return answer


def _check_positions(request: DiaphragmRequest) -> None:
    places: list[tuple[float, float, tuple[str | int, ...]]] = []
    for i, force in enumerate(request.forces):
        places += [
            (p.position, request.span, ("forces", i, "point_loads", j, "position"))
            for j, p in enumerate(force.point_loads)
        ]
    for j, splice in enumerate(request.chords.splices if request.chords else []):
        places.append((splice.position, request.span, ("chords", "splices", j, "position")))
        if splice.slip is None and not splice.fasteners:
            raise InvalidInput(
                tr("A splice needs its `slip` or its `fasteners`. Add one."), "chords", "splices", j
            )
    for i, line in enumerate(request.lines):
        for j, wall in enumerate(line.walls):
            places.append((wall.end, request.depth, ("lines", i, "walls", j, "end")))
            if wall.end <= wall.start:
                raise InvalidInput(
                    tr("The wall must end after its start."), "lines", i, "walls", j, "end"
                )
    for position, most, place in places:
        if position > most + 1:
            raise InvalidInput(
                tr("This lies outside the diaphragm, which ends at {most}.", most=LENGTH(most)),
                *place,
            )
    if request.support == "cantilever" and len(request.lines) > 1:
        raise InvalidInput(tr("A cantilever has one line of support."), "lines", 1)


def collector_force(request: DiaphragmRequest, bay: Bay) -> float:
    most = 0.0
    for line, reaction in zip(request.lines, bay.reactions, strict=False):
        if walls := [(wall.start, wall.end) for wall in line.walls]:
            lengths = np.diff(walls).ravel()
            forces = formulas.collector_forces(
                [(0, request.depth)], walls, reaction * lengths / lengths.sum()
            )
            most = max(most, float(np.abs(forces).max()))
    return most


def edge_force(request: DiaphragmRequest, force: DiaphragmForce) -> float:
    """The most that a chord, or a collector of the same section, carries."""
    bay = bay_of(request, force)
    return max(bay.most_moment() / request.depth, collector_force(request, bay))


def _note_forces(
    answer: DiaphragmAnswer, request: DiaphragmRequest, steps: list[Step] | None
) -> None:
    bays, W = [bay_of(request, force) for force in request.forces], request.depth
    sheet, clause = Sheet(), "SDPWS 2015 4.2.6"
    M = sheet.read(
        "M", tr("Largest moment"), max(bay.most_moment() for bay in bays), clause, MOMENT
    )
    sheet.given("W", W, LENGTH)
    T = sheet.let("T", tr("Chord force"), "M / W", M / W, clause, FORCE)
    if steps is not None:
        steps += sheet.steps(check="chords")
    reaction = max(abs(reaction) for bay in bays for reaction in bay.reactions)
    answer.values |= {"reaction": FORCE(reaction), "moment": MOMENT(M), "chord_force": FORCE(T)}
    if request.chords and request.chords.splices:
        at = np.array([splice.position for splice in request.chords.splices])
        forces = np.max([np.abs(bay.moment(at)) / W for bay in bays], axis=0)
        answer.values["splice_forces"] = [FORCE(force) for force in forces]
        answer.skip(
            "splices",
            tr(
                "Each chord splice must carry up to {force}. Check it as a connection.",
                force=FORCE(forces.max()),
            ),
        )
    if any(line.walls for line in request.lines):
        answer.values["collector_force"] = FORCE(max(collector_force(request, bay) for bay in bays))
    if sum(bool(line.walls) for line in request.lines) < len(bays[0].reactions):
        answer.skip(
            "collectors",
            tr(
                "A line of support has no walls in `lines`. It must collect up to {force}.",
                force=FORCE(reaction),
            ),
        )


def _slip(splice: Splice, T: float) -> float:
    slip = splice.slip or 0.0
    if fasteners := splice.fasteners:
        gamma = formulas.slip_modulus(fasteners.diameter, fasteners.side_plates == "steel")
        slip += formulas.splice_slip(T, gamma, fasteners.count)
    return slip


def _terms(
    request: DiaphragmRequest, bay: Bay, nailing: DeckNailing, EA: float
) -> dict[str, float]:
    assert request.chords and nailing.Ga
    W = request.depth
    middle = {"shear": abs(bay.shear_deflection(nailing.Ga, W))}
    if request.deflection == "four_term":
        en = _law(request, nailing).slip(bay.most_shear() / W * nailing.other_spacing)
        rigidity = slip.shear_rigidity(request.sheathing)
        middle = {
            "shear": abs(bay.shear_deflection(rigidity, W)),
            "nails": bay.nail_deflection(float(en)),
        }
    splices = sum(
        bay.splice_deflection(
            splice.position, _slip(splice, abs(float(bay.moment(splice.position))) / W), W
        )
        for splice in request.chords.splices
    )
    return {"bending": abs(bay.bending_deflection(EA, W)), **middle, "splices": splices}


def _law(request: DiaphragmRequest, nailing: DeckNailing) -> slip.SlipLaw:
    return slip.SlipLaw.of(nailing.sheathing.nail, nailing.sheathing.grade, request.framing.green)


def _four_term_limit(request: DiaphragmRequest, nailing: DeckNailing) -> Check:
    uniform = not any(force.point_loads for force in request.forces)
    if not (
        isinstance(nailing, TabulatedDeck)
        and request.sheathing.blocked
        and request.support == "simple"
        and uniform
    ):
        reason = tr(
            "The four-term equation is for a blocked SDPWS diaphragm on a simple span, under "
            "uniform load."
        )
        return Check.limit(
            "four_term_scope", tr("Scope of the four-term equation"), slip.CLAUSE, False, reason
        )
    v = max(bay_of(request, force).most_shear() for force in request.forces) / request.depth
    return _law(request, nailing).check(v * nailing.other_spacing, nailing.specific_gravity)


def _note_deflection(
    answer: DiaphragmAnswer,
    request: DiaphragmRequest,
    nailing: DeckNailing,
    stock: Stock,
) -> None:
    if request.deflection == "four_term":
        slip.warn_of_recalled_slip(answer)
        answer.conclude([limit := _four_term_limit(request, nailing)])
        if limit.verdict != "pass":
            return
    E = request.chords and stock.timber(request.chords.material).e
    if not (request.chords and E and nailing.Ga):
        answer.lacks_input(
            "deflection",
            tr("The deflection needs the `chords`, their modulus `e`, and the nails' stiffness."),
        )
        return
    EA, clause = E * request.chords.section.area, nailing.code.clause("4.2.2", "9.2.3")
    each = [
        (_terms(request, bay_of(request, force), nailing, EA), force) for force in request.forces
    ]
    terms, force = max(each, key=lambda pair: sum(pair[0].values()))
    total = note_terms(answer, terms, clause, _working(request, force, EA, nailing.Ga))
    if drifts := [line.drift for line in request.lines if line.drift]:
        ratio = answer.values["flexibility_ratio"] = total / float(np.mean(drifts))
        answer.values["class"] = "rigid" if within(ratio, formulas.FLEXIBLE_OVER) else "flexible"
    if most := request.deflection_limit:
        answer.conclude(
            [
                Check.compare(
                    "deflection", tr("Deflection"), clause, SIZE, total, most, combination=force.id
                )
            ]
        )


def _working(request: DiaphragmRequest, force: DiaphragmForce, EA: float, Ga: float) -> Working:
    """The printed formulas are those of a uniform load. Point loads go by virtual work."""
    sheet, bay = Sheet(), bay_of(request, force)
    if force.point_loads:
        return sheet, {}
    sheet.given("v", bay.most_shear() / request.depth, LINE_LOAD)
    sheet.given("L", request.span, LENGTH)
    sheet.given("W", request.depth, LENGTH)
    sheet.given("EA", EA, FORCE)
    sheet.given("Ga", Ga, STIFFNESS)
    bending, parts = (
        ("v · L^3 / (4 · EA · W)", 2) if bay.cantilever else ("5 · v · L^3 / (96 · EA · W)", 4)
    )
    shear = {"shear": f"v · L / ({parts} · Ga)"} if request.deflection == "three_term" else {}
    return sheet, {"bending": bending, **shear}
