"""The route for tables of member forces."""

from entramado.schemas.force_tables import ForceTableAnswer, ForceTableRequest
from entramado.service.routes import Current, example, router
from entramado.stock import Stock
from entramado_checks.force_tables import checking

public = router("/v1/checks", "checks")
ROUTERS = [public]

_EXAMPLE = {
    "file": (
        "member,combination,duration,axial [kN],moment_strong [kN*m],shear [kN]\n"
        "B1,D+L,occupancy,0,4.2,5.6\n"
        "C1,D+L,occupancy,-31,0,0\n"
        "C1,D+W,wind_seismic,-12,1.8,1.2\n"
    ),
    "source": "entramado",
    "design": {
        "code": "nds-2018-asd",
        "material": "ni-pino",
        "section": "auto",
        "bracing": {"strong": {"length": "3 m"}, "weak": {"length": "3 m"}, "lateral": "3 m"},
    },
}


@public.post("/force-tables", openapi_extra=example(_EXAMPLE))
async def check_force_table(body: ForceTableRequest, call: Current) -> ForceTableAnswer:
    """Check the member forces that an analysis program exported, and give each governing row."""
    stock = Stock()
    checking.want_materials(body.design, stock)
    await stock.fetch(call)
    return await call.work(checking.check_table, body, stock, call.trace)
