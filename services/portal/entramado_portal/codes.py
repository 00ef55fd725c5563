"""The design codes of every service, in one list."""

from entramado.schemas.codes import CodeDescription, CodeList
from entramado.service.routes import Current, router

routes = router("/v1/codes", "codes")
_SERVICES = ("loads", "checks", "analysis")


@routes.get("")
async def list_codes(call: Current) -> CodeList:
    """Each design code, with what is covered, what is not, and how far it is confirmed."""
    codes: dict[str, CodeDescription] = {}
    for service in _SERVICES:
        for code in (await call.fetch(f"/internal/{service}/codes", CodeList)).items:
            codes.setdefault(code.id, code)
    return CodeList(items=list(codes.values()))
