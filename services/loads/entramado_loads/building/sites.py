"""Which code serves each action of a model: the load code's own, or the user's loads."""

from typing import Any

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.results import Step
from entramado.schemas.cases import Level
from entramado_loads.code import LoadCode
from entramado_loads.registry import CODES, open_site
from entramado_loads.workings import Workings

OWN = "custom"


def open_action(code: LoadCode, action: str, site: Any) -> tuple[Any, Workings]:
    """Return the method for `seismic`, `wind` or `snow`, and a sheet for it."""
    if action not in code.levels:
        raise InvalidInput(tr("{code} has no combinations for this load. Remove it.", code=code.id))
    fitting = list(dict.fromkeys(c.id for c in (code, CODES[OWN]) if getattr(c, action)))
    if site.code not in fitting:
        raise InvalidInput(
            tr(
                "The loads of {other} cannot take the combinations of {code}. Use one of: {codes}.",
                other=site.code,
                code=code.id,
                codes=fitting,
            ),
            "code",
        )
    return open_site(action, site)


def close_action(
    whole: Workings, work: Workings, code: LoadCode, action: str, level: Level
) -> None:
    """Refuse a load that the code's factors are not meant for, and pass its notes up."""
    if (wanted := code.levels[action]) and level != wanted:
        raise InvalidInput(
            tr(
                "The factors of {code} are for this load at {level} level. Give it at that level.",
                code=code.id,
                level=wanted,
            ),
            "level",
        )
    work.refuse_unread_overrides()
    whole.notes.absorb(work.notes)
    for notice in work.notes.assumptions:
        whole.assume(notice.id, notice.message)


def distinct(steps: list[Step]) -> list[Step]:
    """Leave out the steps that an earlier one repeats."""
    return list({(s.symbol, str(s.title), s.formula, s.result): s for s in steps}.values())
