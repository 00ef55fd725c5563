"""A frame's members as a schedule for the checks service, and its verdicts back in the answer.

Each combination is sent as a load case of its own, so that second-order and spectral forces, which
do not add up, are checked as they were found.
"""

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.results import Answer
from entramado.schemas.cases import Combination, LoadCase
from entramado.schemas.frame_results import FrameResult, MemberCheck
from entramado.schemas.frames import Frame, FrameCheck, FrameCombination
from entramado.schemas.materials import Section
from entramado.schemas.members import Bracing
from entramado.schemas.schedule import ForceSet, Schedule, ScheduledMember, ScheduleResults
from entramado.stock import Stock
from entramado_analysis.frames.sections import timber_of

_NAMED = 10
_LIMIT_STATES = ("nds-2018-lrfd", "ec5-2004", "ntc-1993")


def timed_combinations(combinations: list[FrameCombination], code: str) -> list[Combination]:
    """The combinations as the checks take them, each with its duration."""
    if not combinations:
        raise InvalidInput(
            tr("Members are checked under combinations. Add one, with its “duration”."),
            "combinations",
        )
    if code in _LIMIT_STATES and all(own.level == "service" for own in combinations):
        raise InvalidInput(
            tr(
                "{code} needs factored loads, and every combination is at service level. Add one "
                "at strength level.",
                code=code,
            ),
            "combinations",
        )
    timed = []
    for index, own in enumerate(combinations):
        if not own.duration:
            raise InvalidInput(
                tr("Checking members needs each combination's “duration”. Add it."),
                *("combinations", index, "duration"),
            )
        level = own.level or "strength"
        timed.append(
            Combination(id=own.id, factors=own.factors, duration=own.duration, level=level)
        )
    return timed


def warn_of_unused(answer: Answer, loads: list[str], combinations: list[FrameCombination]) -> None:
    used = {name for own in combinations for name, factor in own.factors.items() if factor}
    if unused := [name for name in loads if name not in used]:
        answer.lacks_input(
            "cases", tr("These loads are in no combination, and so in no check: {ids}.", ids=unused)
        )


def schedule_members(
    frame: Frame,
    check: FrameCheck,
    stock: Stock,
    lengths: Array,
    demands: list[Array],
    answer: FrameResult,
) -> Schedule:
    """`demands` holds, for each combination, the least and the most of each member's forces."""
    by_member = np.array(demands).transpose(2, 1, 3, 0)
    members, left_out, twisted = [], [], []
    for index, (member, (least, most)) in enumerate(zip(frame.members, by_member, strict=True)):
        is_steel = isinstance(member.material, str) and member.material in stock.delivery.steels
        if is_steel or not isinstance(member.section, Section):
            left_out.append(member.id)
            continue
        if least[3].any() or most[3].any():
            twisted.append(member.id)
        members.append(
            ScheduledMember(
                id=member.id,
                place=["members", index],
                material=timber_of(member.material),
                section=member.section,
                load_sharing=member.load_sharing,
                length=float(lengths[index]),
                bracing=member.bracing or check.bracing or Bracing(),
                forces=_force_sets(least, most),
            )
        )
    if left_out:
        answer.lacks_input(
            "members",
            tr(
                "Only rectangular timber members are checked. {count} are not, among them: {ids}.",
                count=len(left_out),
                ids=left_out[:_NAMED],
            ),
        )
    if twisted:
        answer.lacks_input(
            "torsion",
            tr(
                "Torsion is not checked. {count} member(s) carry some, among them: {ids}.",
                count=len(twisted),
                ids=twisted[:_NAMED],
            ),
        )
    warn_of_unused(answer, frame.load_ids, frame.combinations)
    answer.skip("joints", tr("A frame's joints and bearings are not checked."))
    answer.skip("deflection", tr("Deflections are listed, and compared with no limit."))
    return Schedule(
        code=check.code,
        service=check.service,
        options=check.options,
        cases=[LoadCase(id=own.id, kind="dead") for own in frame.combinations],
        combinations=[
            own.model_copy(update={"factors": {own.id: 1.0}})
            for own in timed_combinations(frame.combinations, check.code)
        ],
        members=members,
    )


def _force_sets(least: Array, most: Array) -> list[ForceSet]:
    """Each extreme of the axial force with each of the strong moment, under one combination.

    The codes' rules for stability take the largest moments of the whole length.
    """
    largest = np.maximum(-least, most)
    others = {"shear": 1, "shear_weak": 2, "moment_weak": 5}
    rest = {name: largest[force].tolist() for name, force in others.items()}
    axials, moments = (
        dict.fromkeys(tuple(bound[force].tolist()) for bound in (least, most)) for force in (0, 4)
    )
    return [
        ForceSet(axial=list(axial), moment_strong=list(moment), **rest)
        for axial in axials
        for moment in moments
    ]


def add_verdicts(frame: Frame, results: ScheduleResults, answer: FrameResult) -> FrameResult:
    guids = {member.id: member.ifc_guid for member in frame.members}
    answer.members = [
        MemberCheck.model_construct(
            ifc_guid=guids[result.id],
            **{name: value for name, value in result if name in MemberCheck.model_fields},
        )
        for result in results.members
    ]
    answer.absorb(results.notes)
    return answer.conclude(
        check.model_copy(update={"element": member.id})
        for member in answer.members
        for check in member.checks
    )
