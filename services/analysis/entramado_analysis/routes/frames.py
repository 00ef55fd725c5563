"""Frames and trusses in space."""

from typing import TYPE_CHECKING

from entramado.schemas.frame_results import FrameResult
from entramado.schemas.frames import Frame
from entramado.service.routes import Current, example, router
from entramado_analysis.drawing import Pen
from entramado_analysis.frames.checks import add_verdicts, schedule_members
from entramado_analysis.frames.sections import want_materials
from entramado_analysis.routes.scheduling import check_schedule

if TYPE_CHECKING:
    from entramado_analysis.frames.analysis import FrameAnalysis

routes = router("/v1/analysis", "analysis")

_TIMBER = {"material": "ni-pino", "section": {"b": "10 cm", "d": "20 cm"}}
_PORTAL = {
    "plan_unit": "m",
    "plane": "xz",
    "nodes": [
        {"id": name, "at": [x, 0, z]}
        for name, x, z in (("A", 0, 0), ("B", 0, 2.6), ("C", 4, 2.6), ("D", 4, 0))
    ],
    "members": [
        {"id": name, "start": start, "end": end, **_TIMBER}
        for name, start, end in (("left", "A", "B"), ("beam", "B", "C"), ("right", "D", "C"))
    ],
    "supports": [{"node": node, "fixed": ["ux", "uz"]} for node in "AD"],
    "cases": [
        {"id": "D", "member_loads": [{"member": "beam", "wz": "-2 kN/m"}]},
        {"id": "W", "node_loads": [{"node": "B", "fx": "1.5 kN"}]},
    ],
    "combinations": [{"id": "D+W", "factors": {"D": 1, "W": 1}, "duration": "wind_seismic"}],
    "diagrams": True,
}


@routes.post("/frames", openapi_extra=example(_PORTAL))
async def analyse_frame(body: Frame, call: Current) -> FrameResult:
    """Solve a frame or truss: cases, combinations, P-delta, modes, spectra and member checks.

    A mechanism is refused, with a node and a direction that are free.
    """
    stock = want_materials(body)
    await stock.fetch(call)

    def solve() -> "FrameAnalysis":
        from entramado_analysis.frames.analysis import FrameAnalysis  # Late: it needs SciPy.

        analysis = FrameAnalysis(body, stock, Pen(call.presentation))
        analysis.run(call.progress)
        return analysis

    found = await call.work(solve)
    if not body.check:
        return found.answer
    lengths = found.structure.member_length
    schedule = await call.work(
        schedule_members, body, body.check, stock, lengths, found.demands, found.answer
    )
    results = await check_schedule(call, schedule, "check")
    return await call.work(add_verdicts, body, results, found.answer)
