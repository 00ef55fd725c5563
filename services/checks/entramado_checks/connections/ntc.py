"""The form of the NTC's rules for joints, around a specified value that the user gives.

No source at hand holds the NTC's tables of specified values, so none is offered.
"""

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.units.kinds import ANGLE, FORCE, LINE_LOAD, SIZE
from entramado.units.symbols import INCH
from entramado_checks.connections import words
from entramado_checks.connections.joint import Joint
from entramado_checks.connections.working import JointWorking, by_duration
from entramado_checks.timber.ntc1993.modification import CLASSES, KD
from entramado_checks.working import stated

_CLAUSE = "NTC-Madera 6"
# Jh for a joint that is (dry or wet when built) and (dry or wet in service).
_JH_NAIL = ((1, 0.67), (0.8, 0.67))
_JH_ALONG = ((1, 0.67), (1, 0.67))
_JH_ACROSS = ((1, 0.67), (0.4, 0.27))


def check_joint(w: JointWorking) -> None:
    joint = w.joint
    _refuse_uncovered(joint)
    w.recalled(tr("the form of the rules for joints, from the 2004 text"))
    message = tr("The specified value is your own, and is unverified.")
    w.answer.warn("value_unconfirmed", message)
    message = tr("{code} is superseded: it is not the code in force.", code=joint.code)
    w.answer.warn("superseded_edition", message)
    w.answer.skip("tear_out", tr("The wood around the fasteners is not checked under the NTC."))
    w.note_heat()
    w.read("FR", tr("Resistance factor"), 0.7, _CLAUSE)
    w.read("Jd", words.DURATION, by_duration(w.durations, joint.options, CLASSES, KD), _CLAUSE)
    _check_distances(w)
    used = _nails(w) if joint.fastener.type == "nail" else _bolts_and_lag_screws(w)
    if not joint.forces:
        return
    if not joint.is_withdrawn:
        w.compare("fasteners", words.FASTENERS, _CLAUSE, "F", "Nru", used)
        return
    used += _withdrawal(w)
    if not joint.senses:
        w.compare("fasteners", words.FASTENERS, _CLAUSE, "T", "Pre", used)
        return
    w.resultant()
    angle = w.given("α", np.arctan2(w["T"], w["F"]), ANGLE)
    value = 1 / (np.cos(angle) / w["Nru"] + np.sin(angle) / w["Pre"])
    w.let("Rα", words.COMBINED_CAPACITY, "1/(cos(α)/Nru + sin(α)/Pre)", value, _CLAUSE, FORCE)
    w.compare("fasteners", words.FASTENERS, _CLAUSE, "R", "Rα", used)


def _refuse_uncovered(joint: Joint) -> None:
    kind = joint.fastener.type
    if kind not in ("nail", "bolt", "lag_screw"):
        message = tr("Under the NTC, nails, bolts and lag screws are covered.")
        raise InvalidInput(message, "fastener", "type")
    if joint.is_withdrawn and (kind != "lag_screw" or joint.main.end_grain):
        message = tr("Under the NTC, only lag screws in side grain are covered in withdrawal.")
        raise InvalidInput(message, "fastener", "type")
    if joint.main.end_grain and kind != "nail":
        raise InvalidInput(tr("This applies to nails alone."), "main", "end_grain")


def _moisture(joint: Joint, table: tuple[tuple[float, float], ...]) -> float:
    return table[bool(joint.options.installed_wet)][not within(joint.moisture, 0.18)]


def _specified(w: JointWorking, symbol: str, name: str) -> float:
    value = getattr(w.joint.options, name)
    if value is None:
        message = tr(
            "The NTC's tables of specified values are not at hand. Give the value from your copy "
            "in “{name}”, or use another code.",
            name=name,
        )
        raise InvalidInput(message, "options", name)
    return w.given(symbol, value, LINE_LOAD if name == "specified_withdrawal" else FORCE)


def _capacity(w: JointWorking, symbol: str, *terms: str) -> None:
    terms = ("FR", "N", *terms, "Jd")
    w.let(symbol, words.LATERAL_CAPACITY, "·".join(terms), w.product(terms), _CLAUSE, FORCE)


def _nails(w: JointWorking) -> list[str]:
    joint, options = w.joint, w.joint.options
    length = stated(joint.fastener.length, "fastener", "length")
    _specified(w, "N'u", "specified_value")
    w.at_least(
        "penetration", words.PENETRATION, _CLAUSE, joint.penetration, length / (2 + joint.double)
    )
    if joint.forces:
        w.limit("count", words.FASTENERS, _CLAUSE, joint.count > 1, words.TWO_NAILS)
    thin = 1.0
    if joint.side.is_wooden:
        title = tr("Thickness of the side member")
        w.at_least("thickness", title, _CLAUSE, joint.side.thickness, length / 6)
        thin = min(1.0, 3 * joint.side.thickness / length)
    clinched = (2.0 if joint.double else 1.6) if options.clinched else 1.0
    w.read("Jh", words.MOISTURE, _moisture(joint, _JH_NAIL), _CLAUSE)
    w.read("Jgc", tr("Side member thickness factor"), thin, _CLAUSE)
    w.read("Ja", words.TOE_NAIL, 0.8 if options.toe_nail else 1.0, _CLAUSE)
    w.read("Jp", words.END_GRAIN, 0.6 if joint.main.end_grain else 1.0, _CLAUSE)
    w.read("Jdp", tr("Clinching factor"), clinched, _CLAUSE)
    w.read("Jdi", words.DIAPHRAGM, 1.3 if options.diaphragm else 1.0, _CLAUSE)
    used = ["Jh", "Jgc", "Ja", "Jp", "Jdp", "Jdi"]
    _capacity(w, "Nru", "N'u", *used)
    return ["FR", "Jd", *used]


def _bolts_and_lag_screws(w: JointWorking) -> list[str]:
    joint = w.joint
    is_alone = joint.per_row == 1 and joint.options.group_factor is None
    group = 1.0 if is_alone else stated(joint.options.group_factor, "options", "group_factor")
    w.read("Jg", words.GROUP, group, _CLAUSE)
    w.given("np", joint.planes)
    if joint.is_pointed and joint.senses:
        # No rule of the NTC's is at hand, and without one any length would earn the full value.
        held = min(joint.penetration, joint.reach - (joint.fastener.tip_length or w["D"]))
        w.at_least("penetration", words.PENETRATION, "NDS 2018 12.1.4.6", held, 4 * w["D"])
        reason = tr(
            "The specified value must be that for a penetration of {held}.", held=SIZE(held)
        )
        w.answer.skip("penetration_factor", reason)
    if not joint.senses:
        return ["FR", "Jd", "Jg"]
    θ = w.given("θ", max((piece.stated("angle") for piece in joint.timbers), default=0.0), ANGLE)
    along, across = not within(np.pi / 2, θ), θ > 0
    used = ["FR", "Jd", "Jg"]
    for is_loaded, value, name, Jh, table, symbol in (
        (along, "P'pu", "specified_value", "Jh0", _JH_ALONG, "Pru"),
        (across, "Q'pu", "specified_value_across", "Jh90", _JH_ACROSS, "Qru"),
    ):
        if is_loaded:
            _specified(w, value, name)
            w.read(Jh, words.MOISTURE, _moisture(joint, table), _CLAUSE)
            _capacity(w, symbol if along and across else "Nru", "np", value, Jh, "Jg")
            used.append(Jh)
    if along and across:
        hankinson = w["Pru"] * w["Qru"] / (w["Pru"] * np.sin(θ) ** 2 + w["Qru"] * np.cos(θ) ** 2)
        formula = "Pru·Qru/(Pru·sin(θ)^2 + Qru·cos(θ)^2)"
        w.let("Nru", words.LATERAL_CAPACITY, formula, hankinson, _CLAUSE, FORCE)
    return used


def _withdrawal(w: JointWorking) -> list[str]:
    joint, fastener = w.joint, w.joint.fastener
    _specified(w, "Y'e", "specified_withdrawal")
    thread = fastener.thread_length or min(6 * INCH, ((fastener.length or 0) + INCH) / 2)
    if not w.given("lp", joint.threaded(thread, fastener.tip_length or fastener.diameter), SIZE):
        raise InvalidInput(tr("No thread is left in the main member."), "fastener", "length")
    w.read("Jhe", words.MOISTURE, _moisture(joint, _JH_ALONG), _CLAUSE)
    terms = ("FR", "N", "lp", "Y'e", "Jhe", "Jg", "Jd")
    w.let("Pre", words.WITHDRAWAL_CAPACITY, "·".join(terms), w.product(terms), _CLAUSE, FORCE)
    return ["Jhe"]


def _check_distances(w: JointWorking) -> None:
    joint, D = w.joint, w["D"]
    is_nail = joint.fastener.type == "nail"
    if joint.hole and not is_nail:
        w.at_most("hole", tr("Bolt hole"), _CLAUSE, joint.hole, D + 2)
    for piece in joint.timbers:
        w.check_room(piece, _CLAUSE, D * (10 if is_nail else 5.5 if piece.across else 3))
        for sense in joint.senses or [1]:
            facing = joint.facing(piece, sense)
            end = 7 if facing.loaded_end and piece.along else 4
            edge = 4 if piece.across else 1.5
            needs = [
                ("end_distance", words.END_DISTANCE, piece.end_distance, 20, end),
                ("edge_distance", words.EDGE_DISTANCE, facing.loaded_edge, 5, edge),
                ("edge_distance", words.EDGE_DISTANCE, facing.unloaded_edge, 5, 1.5),
                ("spacing", words.SPACING, joint.spacing, 20, 4),
                ("row_spacing", words.ROW_SPACING, joint.row_spacing, 10, 4),
            ]
            is_moot = {"spacing": joint.per_row == 1, "row_spacing": joint.rows == 1}
            for name, title, actual, for_nails, for_bolts in needs:
                if is_moot.get(name):
                    continue
                if actual:
                    w.at_least(
                        name, title, _CLAUSE, actual, D * (for_nails if is_nail else for_bolts)
                    )
                else:
                    absent = ("edge_distance", "width") if name == "edge_distance" else (name,)
                    w.answer.lacks_input(name, words.lacking(piece, *absent))
