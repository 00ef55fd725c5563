"""The load codes that are served."""

from entramado_loads import rnc07
from entramado_loads.code import LoadCode

CODES: dict[str, LoadCode] = {code.id: code for code in (rnc07.CODE,)}
