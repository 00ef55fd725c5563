"""Has the checks service judge a lone wall's end posts or a lone diaphragm's chords."""

from collections.abc import Sequence

from entramado.i18n import Text, tr
from entramado.results import Answer
from entramado.schemas.cases import Combination, LoadCase
from entramado.schemas.materials import Timber
from entramado.schemas.schedule import ForceSet, Schedule, ScheduledMember, ScheduleResults
from entramado.schemas.sheathing import PanelOptions
from entramado.service.call import Call
from entramado.units.kinds import FORCE
from entramado_analysis.panels.codes import PanelCode
from entramado_analysis.walls.lone import AxialPair


def lacking(timber: Timber, *more: str) -> list[str]:
    missing = [
        name for name in ("basis", "product", "ft", "fc", *more) if getattr(timber, name) is None
    ]
    return missing + ["e"] * (not timber.e and not timber.e_min)


def unchecked(forces: Sequence[AxialPair], needs: Sequence[str]) -> Text:
    return tr(
        "They must carry {tension} in tension and {compression} in compression. Their check "
        "needs: {needs}.",
        tension=FORCE(max(pair.tension for pair in forces)),
        compression=FORCE(max(pair.compression for pair in forces)),
        needs=list(needs),
    )


async def check_member(
    call: Call,
    answer: Answer,
    code: PanelCode,
    options: PanelOptions,
    member: ScheduledMember,
    title: Text,
    forces: Sequence[AxialPair],
) -> None:
    """Adds one check, with the member's id."""
    member.forces = [
        ForceSet(axial=[p.tension for p in forces]),
        ForceSet(axial=[-p.compression for p in forces]),
    ]
    schedule = Schedule(
        code=code.timber_code,
        options={} if code.edition else {"service_class": options.service_class or 2},
        cases=[LoadCase(id=pair.id, kind="wind") for pair in forces],
        combinations=[
            Combination(id=p.id, factors={p.id: 1.0}, duration="wind_seismic", level=code.level)
            for p in forces
        ],
        members=[member],
    )
    results = await call.ask(
        "/internal/checks/schedule", schedule, ScheduleResults, answer.steps is not None
    )
    answer.absorb(results.notes)
    answer.include(results.members[0], member.id, title)
    if answer.steps is not None:
        answer.steps += [
            step.model_copy(update={"check": member.id}) for step in results.members[0].steps or []
        ]
