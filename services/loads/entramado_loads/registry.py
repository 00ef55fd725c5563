"""The load codes that are served."""

from typing import Any

from entramado.errors import InvalidInput, choose
from entramado.i18n import tr
from entramado.schemas.cases import Level
from entramado_loads import asce7, cscr2010, custom, en1990, nch433, rcdf1993, rnc07
from entramado_loads.code import LoadCode
from entramado_loads.workings import Workings

CODES: dict[str, LoadCode] = {
    code.id: code
    for code in (
        rnc07.CODE,
        cscr2010.CODE,
        nch433.CODE,
        rcdf1993.CODE,
        *asce7.EDITIONS,
        en1990.CODE,
        custom.CODE,
    )
}


def open_site(action: str, site: Any) -> tuple[Any, Workings]:
    """The method that a site's code has for an action, and a sheet with the site's overrides."""
    code = CODES[site.code]
    return getattr(code, action), code.begin(getattr(site, "overrides", None))


def design_level(code: LoadCode, timber_code: str) -> Level:
    """Which of a load code's combinations a timber code takes. An unfit pair is refused."""
    if timber_code in code.pairs:
        return code.pairs[timber_code]
    choose({name: None for other in CODES.values() for name in other.pairs}, timber_code)
    raise InvalidInput(
        tr(
            "{timber} does not fit the combinations of {loads}. With {loads} use: {timbers}. "
            "With {timber} use: {others}.",
            timber=timber_code,
            loads=code.id,
            timbers=list(code.pairs),
            others=[other.id for other in CODES.values() if timber_code in other.pairs],
        )
    )
