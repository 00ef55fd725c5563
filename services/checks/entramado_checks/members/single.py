"""One member under its combinations: checked as it is, or sized."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.results import Answer
from entramado.schemas.force_tables import TableDesign
from entramado.schemas.materials import Section, SectionCatalogue, Timber
from entramado.schemas.member_batches import BatchRequest, BracingColumns
from entramado.schemas.members import (
    Bracing,
    FastenedSupport,
    LoadedMember,
    MemberForces,
    MemberOptions,
    MemberRequest,
    SectionForces,
    ServiceConditions,
    Situation,
    SizedMember,
)
from entramado_checks.members.answers import fill
from entramado_checks.members.sizing import (
    SectionTable,
    credit_catalogue,
    explain_no_section,
    least_sections,
    section_fields,
)
from entramado_checks.timber.registry import CODES
from entramado_checks.timber.rows import DURATIONS, UNSTATED, Rows, Setting

FORCES = tuple(SectionForces.model_fields)
_NO_OPTIONS, _DRY = MemberOptions(), ServiceConditions()
_ONE_LINE = np.zeros(1, dtype=int)


def setting_of(
    situation: Situation,
    timber: Timber,
    options: MemberOptions | None,
    sway: bool | None = None,
    fastened_support: FastenedSupport | None = None,
) -> Setting:
    service = situation.service or _DRY
    return Setting(
        timber,
        options or _NO_OPTIONS,
        None if service.moisture is None else round(100 * service.moisture, 9),
        service.temperature,
        sway,
        situation.notch,
        fastened_support,
        situation.bearing,
    )


def bracing_fields(bracing: Bracing | BracingColumns | None) -> dict[str, Any]:
    """A member's bracing as fields of `Rows`."""
    strong, weak, lateral = (
        (bracing.strong, bracing.weak, bracing.lateral) if bracing else [None] * 3
    )
    return {
        "length_strong": strong.length if strong else UNSTATED,
        "k_strong": strong.k if strong else 1.0,
        "length_weak": weak.length if weak else UNSTATED,
        "k_weak": weak.k if weak else 1.0,
        "lateral": UNSTATED if lateral is None else lateral,
    }


def placing_fields(member: LoadedMember | BatchRequest | TableDesign) -> dict[str, Any]:
    """How a member is placed, as fields of `Rows`."""
    bracing = bracing_fields(member.bracing)
    effective = member.options.lateral_effective_length if member.options else None
    if effective and not np.any(bracing["lateral"] > 0):  # It says that the edge is not held.
        bracing["lateral"] = effective
    return {
        **bracing,
        "load_sharing": member.load_sharing,
        "hole": member.hole or 0.0,
        "bearing_length": member.bearing.length if member.bearing else UNSTATED,
        "eccentricity_strong": member.eccentricity.strong if member.eccentricity else 0.0,
        "eccentricity_weak": member.eccentricity.weak if member.eccentricity else 0.0,
    }


def refuse_impossible(section: Section, *place: str | int) -> None:
    if section.net_area and section.net_area > section.area * (1 + 1e-9):
        raise InvalidInput(tr("The net area cannot exceed the section's area."), *place, "net_area")


def note_omissions(
    answer: Answer, situation: Situation, any_bending: bool, any_reaction: bool
) -> None:
    """Say what a check of given forces cannot see."""
    if any_bending:
        reason = tr("Forces do not give a deflection. Check the member as a beam, with its loads.")
        answer.lacks_input("deflection", reason)
    if (any_bending or situation.bearing) and not any_reaction:
        answer.lacks_input("bearing", tr("Bearing is not checked: no “reaction” was given."))
    answer.skip("connections", tr("The member's joints are checked on their own."))


def _prepare(
    member: LoadedMember, timber: Timber, answer: Answer
) -> tuple[Setting, dict[str, Any], list[str]]:
    """The setting, the fields of `Rows` but for the section's, and the combinations' names."""
    sway = member.bracing.sway if member.bracing else None
    setting = setting_of(member, timber, member.options, sway, member.fastened_support)
    CODES[member.code].review(setting, answer)
    forces: Sequence[MemberForces] = member.forces or [MemberForces(duration="permanent")]
    columns = {name: [getattr(row, name) for row in forces] for name in FORCES}
    bent = any(columns["moment_strong"]) or any(columns["moment_weak"])
    note_omissions(answer, member, bent, any(columns["reaction"]))
    columns["duration"] = [DURATIONS.index(row.duration) for row in forces]
    # What is the same in every combination stays a number, which is much quicker to work with.
    fields = {
        name: np.array([own]) if len(set(own)) > 1 else own[0] for name, own in columns.items()
    }
    names = [row.id or str(at + 1) for at, row in enumerate(forces)]
    return setting, fields | placing_fields(member), names


def check_member(member: MemberRequest, timber: Timber, trace: bool) -> Answer:
    refuse_impossible(member.section, "section")
    answer = Answer()
    setting, fields, names = _prepare(member, timber, answer)
    trial = CODES[member.code].check(Rows(**fields, **section_fields(member.section)), setting)
    return fill(answer, trial, names, trace)


def size_member(
    member: LoadedMember, timber: Timber, catalogue: SectionCatalogue, trace: bool
) -> SizedMember:
    for place, section in enumerate(catalogue.sections):
        refuse_impossible(section, "sections", place)
    if not any(getattr(row, name) for row in member.forces for name in FORCES):
        raise InvalidInput(tr("Sizing needs at least one force."), "forces")
    answer = SizedMember(section=None)
    setting, fields, names = _prepare(member, timber, answer)
    fields["duration"] = np.broadcast_to(fields["duration"], (1, len(names)))
    rows = Rows(**fields)
    credit_catalogue(answer, catalogue)
    table = SectionTable(catalogue.sections)
    (chosen,), trial = least_sections(CODES[member.code], setting, lambda _: rows, _ONE_LINE, table)
    fill(answer, trial, names, trace)
    if answer.verdict is None:
        raise InvalidInput(
            tr("None of these forces could be checked, so nothing sizes it."), "forces"
        )
    if answer.verdict == "pass":
        answer.section = catalogue.sections[chosen]
    else:
        answer.nearest = catalogue.sections[chosen]
        explain_no_section(answer, len(catalogue.sections))
    return answer
