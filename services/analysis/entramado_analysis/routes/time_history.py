"""The time history of a building."""

import json
import math
from collections.abc import Sequence

from entramado.errors import inside
from entramado.i18n import Presentation
from entramado.results import Answer
from entramado.schemas.building import Building
from entramado.schemas.design import BuildingDesign
from entramado.schemas.time_history import (
    MotionOptions,
    ShakenBuilding,
    TimeHistory,
    TimeHistoryResult,
    TimeHistoryUpload,
)
from entramado.service.call import Call
from entramado.service.routes import Current, example, router
from entramado.stock import Stock
from entramado.units.symbols import find_unit
from entramado_analysis.drawing import Pen
from entramado_analysis.history.drawings import draw_history
from entramado_analysis.history.from_building import springs_of, storeys_of
from entramado_analysis.history.model import StickModel, resolve_springs
from entramado_analysis.history.records import Record, listed_record, read_record
from entramado_analysis.routes.scheduling import repointed

routes = router("/v1/analysis", "analysis")

_CORNERS = ([0, 0], [6, 0], [6, 4], [0, 4])
_SAWS = {"k0": "1.8 kN/mm", "f0": "32 kN", "fi": "4 kN", "du": "58 mm"}
_SAWS_SHAPE = {"r1": 0.08, "r2": -0.1, "r3": 1.2, "r4": 0.03, "alpha": 0.75, "beta": 1.1}
_CABIN = {
    "plan_unit": "m",
    "wall_types": {"plywood": {"saws": _SAWS | _SAWS_SHAPE, "length": "2.44 m"}},
    "storeys": [
        {
            "id": "ground",
            "height": "2.44 m",
            "weight": "120 kN",
            "walls": [
                {
                    "id": name,
                    "type": "plywood",
                    "start": _CORNERS[at - 1],
                    "end": _CORNERS[at],
                    "length": "2.44 m",
                }
                for at, name in enumerate(("west", "south", "east", "north"))
            ],
        }
    ],
}
_PULSE = "time (s),acceleration (g)\n0,0\n0.1,0.4\n0.2,0\n0.3,-0.6\n0.4,0\n0.5,0.2\n0.6,0\n"
_ANGLES = {"x": 0.0, "y": math.pi / 2}


@routes.post("/time-history", openapi_extra=example(_CABIN | {"motions": [{"record": _PULSE}]}))
async def analyse_time_history(body: TimeHistory, call: Current) -> TimeHistoryResult:
    """Shake a building of SAWS or linear walls: drifts, residual drift, loops and energy."""
    records = []
    for index, motion in enumerate(body.motions):
        with inside("motions", index):
            records.append(
                listed_record(motion.accelerations or [], motion)
                if motion.record is None
                else await call.work(read_record, motion.record.encode(), motion, "record")
            )
    return await _shake(call, body, records, body.motions)


@routes.post("/time-history/upload", openapi_extra=example({"file": _PULSE, "model": _CABIN}))
async def analyse_uploaded_time_history(
    body: TimeHistoryUpload, call: Current
) -> TimeHistoryResult:
    """The same, with the record as a file."""
    record = await call.work(lambda: read_record(body.file.read(), body, "file"))
    with inside("model"), repointed({"/": "/model/"}):
        return await _shake(call, body.model, [record], [body])


async def _shake(
    call: Call, body: ShakenBuilding, records: Sequence[Record], options: Sequence[MotionOptions]
) -> TimeHistoryResult:
    building, storeys, stock = body.building, body.storeys or [], Stock()
    types = springs_of(building, body.wall_types) if building else body.wall_types
    unit = find_unit(building.plan_unit if building else body.plan_unit)
    assert unit
    for name, spring in types.items():
        if spring.assembly:
            stock.want("assemblies", spring.assembly, "wall_types", name, "assembly")
    await stock.fetch(call)
    if building:
        storeys = storeys_of(building, await _design(call, building), types, unit.size)

    def solve() -> TimeHistoryResult:
        from entramado_analysis.history.analysis import Shaking, shake  # Late: it needs Numba.

        notes = Answer()
        springs = resolve_springs(types, stock, notes)
        with inside(*["building"] if building else []):
            model = StickModel(storeys, unit.size, springs, body.only_along, notes)
        motions = [
            Shaking(
                record, _ANGLES[own.direction] if isinstance(own.direction, str) else own.direction
            )
            for record, own in zip(records, options, strict=True)
        ]
        answer = shake(body, model, motions, notes, call.progress)
        answer.drawings = draw_history(Pen(call.presentation), answer) if body.drawings else None
        return answer

    return await call.work(solve)


async def _design(call: Call, building: Building) -> BuildingDesign:
    """The design run owns the rules for a level's seismic weight."""
    with repointed({"/": "/building/"}):
        document = building.to_json(Presentation())
        content = await call.forward("projects", "POST", "/v1/projects/design", document)
    return await call.work(lambda: BuildingDesign.model_validate(json.loads(content)))
