"""The routes for members and beams."""

from entramado.i18n import tr
from entramado.results import Answer
from entramado.schemas.codes import CodeDescription, CodeList
from entramado.schemas.materials import Timber
from entramado.schemas.member_batches import BatchAnswer, BatchRequest
from entramado.schemas.members import MemberRequest, SizedMember, SizingRequest, UnderCode
from entramado.schemas.schedule import Schedule, ScheduleResults
from entramado.service.routes import LARGE, QUICK, Current, example, router
from entramado.stock import Stock
from entramado_checks.connections.check import CODES as JOINT_CODES
from entramado_checks.foundations import ACI_318
from entramado_checks.members import batch, schedule, single
from entramado_checks.routes import beams
from entramado_checks.timber.code import TimberCode
from entramado_checks.timber.registry import CODES

public = router("/v1/checks", "checks")
internal = router("/internal/checks")
ROUTERS = [public, beams.public, internal]

_POST = {
    "code": "nds-2018-asd",
    "material": "ni-pino",
    "bracing": {"strong": {"length": "3 m"}, "weak": {"length": "3 m"}, "lateral": "3 m"},
    "forces": [
        {"id": "D+L", "duration": "occupancy", "axial": "-25 kN"},
        {"id": "D+W", "duration": "wind_seismic", "axial": "-12 kN", "moment_strong": "1.8 kN*m"},
    ],
}
_BATCH = {
    "code": "nds-2018-asd",
    "material": "ni-pino",
    "section": {"b": "5 cm", "d": {"value": [15, 10, 15], "unit": "cm"}},
    "bracing": {"lateral": "0 m"},
    "forces": {
        "duration": ["occupancy", "occupancy", "permanent"],
        "moment_strong": {"value": [1.4, 1.4, 0.6], "unit": "kN*m"},
    },
}


def _with_connections(code: TimberCode) -> CodeDescription:
    if code.id not in JOINT_CODES:
        return code.description
    members, joints = code.description.covered, JOINT_CODES[code.id].covered
    covered = tr("{members} Connections: {joints}", members=members, joints=joints)
    return code.description.model_copy(update={"covered": covered})


async def _timber(body: UnderCode, call: Current) -> Timber:
    stock = Stock()
    stock.want_timber(body.material, "material")
    await stock.fetch(call)
    return stock.timber(body.material)


@public.post(
    "/members", openapi_extra=example({**_POST, "section": {"b": "4 in", "d": "6 in"}}, **QUICK)
)
async def check_member(body: MemberRequest, call: Current) -> Answer:
    """Check one member under each of its combinations. A member that fails is still a 200."""
    return await call.work(single.check_member, body, await _timber(body, call), call.trace)


@public.post("/members/size", openapi_extra=example(_POST))
async def size_member(body: SizingRequest, call: Current) -> SizedMember:
    """Find the section of least area that passes every check, and give its checks."""
    stock = Stock()
    stock.want_timber(body.material, "material")
    if isinstance(body.sections, str):
        stock.want("sections", body.sections, "sections")
    await stock.fetch(call)
    timber = stock.timber(body.material)
    catalogue = stock.catalogue(timber, body.sections)
    return await call.work(single.size_member, body, timber, catalogue, call.trace)


@public.post("/members/batch", openapi_extra=example(_BATCH, **LARGE))
async def check_member_batch(body: BatchRequest, call: Current) -> BatchAnswer:
    """Check many rows, given as columns. A row that is not permitted does not stop the rest."""
    timber = await _timber(body, call)
    return await call.work(batch.check_batch, body, timber, call.trace, call.progress)


@internal.get("/codes")
async def list_check_codes(call: Current) -> CodeList:
    return CodeList(items=[*map(_with_connections, CODES.values()), ACI_318])


@internal.post("/schedule")
async def check_schedule(body: Schedule, call: Current) -> ScheduleResults:
    stock = Stock()
    schedule.want_materials(body, stock)
    await stock.fetch(call)
    return await call.work(schedule.check_schedule, body, stock, call.trace)
