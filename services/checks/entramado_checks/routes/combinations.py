"""The combinations for a member's load cases: the caller's own, or a load code's."""

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.results import Answer
from entramado.schemas.beams import Combined
from entramado.schemas.cases import Combination, LoadCase, NamedCase
from entramado.schemas.loads import CombinationsAnswer, CombinationsRequest
from entramado.service.call import Call
from entramado.service.problems import Relayed
from entramado_checks.members.actions import Loading
from entramado_checks.timber.registry import CODES


async def loading_of(design: Combined, cases: list[LoadCase], call: Call) -> Loading:
    notes = Answer()
    if design.combinations:
        design.refuse_unknown_cases(cases)
        level = CODES[design.code].level
        own = [Combination(**dict(listed), level=level) for listed in design.combinations]
        if any(case.kind == "dead" for case in cases) and all(
            c.duration != "permanent" for c in own
        ):
            message = tr("No combination is permanent. Dead load alone may govern: add it.")
            notes.warn("no_permanent_combination", message)
        return Loading(cases, own, notes)
    assert design.load_code
    named = [NamedCase(id=case.id, kind=case.kind) for case in cases]
    asked = CombinationsRequest(
        code=design.load_code, timber_code=design.code, cases=named, use=design.use
    )
    try:
        found = await call.ask("/internal/loads/combinations", asked, CombinationsAnswer)
    except Relayed as refusal:
        if refusal.problem.status != 422:
            raise
        first = refusal.problem.errors[0]
        if first.pointer in ("/code", "/timber_code", "/use"):
            raise InvalidInput(
                first.detail, "use" if first.pointer == "/use" else "load_code"
            ) from None
        message = tr(
            "The load code cannot combine these cases ({field}: {fault}) Give your own "
            "“combinations”; /v1/loads/combinations lists the code's.",
            field=first.pointer.lstrip("/"),
            fault=first.detail,
        )
        raise InvalidInput(message, "load_code") from None
    notes.absorb(found)
    for assumption in found.assumptions:
        notes.warn(assumption.id, assumption.message)
    lasting = {"psi_2": found.values.get("psi_2")}
    cases = [case.model_copy(update=lasting) if case.kind == "live" else case for case in cases]
    return Loading(cases, list(found.combinations), notes)
