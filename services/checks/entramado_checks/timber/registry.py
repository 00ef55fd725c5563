"""The timber codes by id. To add one, write its package and list it here."""

from entramado_checks.timber.code import TimberCode
from entramado_checks.timber.nds import Nds

CODES: dict[str, TimberCode] = {code.id: code for code in (Nds(lrfd=False), Nds(lrfd=True))}
