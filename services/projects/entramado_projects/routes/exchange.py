"""BIM and CAD files, in and out."""

from entramado.schemas.exchange import Import, Imported
from entramado.service.routes import Current, example, router
from entramado_projects.exchange.imports import import_file

exchange = router("/v1/projects", "projects")
ROUTERS = [exchange]

_LINES = ((0, 0, 6, 0), (6, 0, 6, 4), (6, 4, 0, 4), (0, 4, 0, 0))
_PLAN = (
    "0\nSECTION\n2\nENTITIES\n"
    + "".join(
        "0\nLINE\n8\nWALLS\n10\n{}\n20\n{}\n11\n{}\n21\n{}\n".format(*line) for line in _LINES
    )
    + "0\nENDSEC\n0\nEOF\n"
)


@exchange.post("/import", openapi_extra=example({"file": _PLAN, "mapping": {"unit": "m"}}))
async def import_model(body: Import, call: Current) -> Imported:
    """Read an IFC, DXF or SAF file, and say what was found, used, assumed and left out.

    With a `template`, a building's answer has a `model` to design. An analysis model's answer has
    a `frame`.
    """
    return await call.work(
        lambda: import_file(body.file.read(), body.template, body.mapping, call.presentation)
    )
