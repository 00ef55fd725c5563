"""The timber codes by id. To add one, write its package and list it here."""

from entramado_checks.timber.code import TimberCode
from entramado_checks.timber.ec5 import Eurocode5
from entramado_checks.timber.nch1198 import Nch1198
from entramado_checks.timber.nds import Nds
from entramado_checks.timber.ntc1977 import Ntc1977
from entramado_checks.timber.ntc1993 import Ntc1993

CODES: dict[str, TimberCode] = {
    code.id: code
    for code in (Nds(lrfd=False), Nds(lrfd=True), Eurocode5(), Ntc1977(), Ntc1993(), Nch1198())
}
