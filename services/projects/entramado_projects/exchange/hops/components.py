"""The member, wall and building components. Their numbers are in the units that each port names."""

import json
from typing import Any

from entramado.documents import read_json
from entramado.errors import InvalidInput, inside
from entramado.i18n import tr
from entramado.schemas.building import Building
from entramado.validation import validate
from entramado_projects.exchange.hops.protocol import Component, Port, Values
from entramado_projects.exchange.lengths import unit_size

_MORE = Port("More", "Text", tr("A JSON object with further fields of the request."), "{}")
_RESULTS = [
    Port("Verdict", "Text", tr("pass, fail or not_permitted.")),
    Port("Utilization", "Number", tr("The highest demand over capacity.")),
    Port("Governing", "Text", tr("The check that governs.")),
    Port("Answer", "Text", tr("The whole answer, as JSON.")),
]


def _document(values: Values, name: str) -> dict[str, Any]:
    with inside(name):
        document = read_json(values[name].encode(errors="replace"))
        if not isinstance(document, dict):
            raise InvalidInput(tr("Must be an object, in { }."))
    return document


def _in(value: float, unit: str) -> dict[str, Any]:
    return {"value": value, "unit": unit}


def _results(request: Any, answer: Any) -> Values:
    return {
        "Verdict": answer["verdict"],
        "Utilization": answer["utilization"],
        "Governing": answer["governing"],
        "Answer": json.dumps(answer, ensure_ascii=False),
    }


def _member(values: Values) -> dict[str, Any]:
    forces = {
        "axial": _in(values["Axial"], "kN"),
        "moment_strong": _in(values["Moment"], "kN*m"),
        "shear": _in(values["Shear"], "kN"),
    }
    return {
        "code": values["Code"],
        "material": values["Material"],
        "section": {"b": _in(values["Width"], "mm"), "d": _in(values["Depth"], "mm")},
        "bracing": {
            "strong": {"length": _in(values["Length"], "m")},
            "weak": {"length": _in(values["Bracing"], "m")},
            "lateral": _in(values["Bracing"], "m"),
        },
        "forces": [
            {"id": "1", "duration": values["Duration"]}
            | {name: force for name, force in forces.items() if force["value"]}
        ],
        **_document(values, "More"),
    }


def _wall(values: Values) -> dict[str, Any]:
    build_up = _document(values, "BuildUp")
    return {
        "code": values["Code"],
        "length": _in(values["Length"], "m"),
        "height": _in(values["Height"], "m"),
        "forces": [{"id": "1", "action": values["Action"], "shear": _in(values["Shear"], "kN")}],
        **build_up,
        **_document(values, "More"),
    }


def _building_results(model: Any, answer: Any) -> Values:
    building = validate(Building, model)
    designed = {(s["id"], w["id"]): w for s in answer.get("storeys", ()) for w in s["walls"]}
    walls: Values = {"Walls": [], "WallIds": [], "WallVerdicts": [], "WallUtilizations": []}
    level = 0.0
    for storey in building.storeys:
        for wall in storey.walls:
            result = designed.get((storey.id, wall.id), {})
            ends = ({"X": x, "Y": y, "Z": level} for x, y in (wall.start, wall.end))
            walls["Walls"].append(dict(zip(("From", "To"), ends, strict=True)))
            walls["WallIds"].append(f"{storey.id}/{wall.id}")
            walls["WallVerdicts"].append(result.get("verdict") or "not_checked")
            walls["WallUtilizations"].append(result.get("utilization") or 0.0)
        level += storey.height / unit_size(building.plan_unit)
    return _results(model, answer) | walls


_CODE = Port("Code", "Text", tr("The design code, with its edition."))
COMPONENTS = {
    component.name: component
    for component in (
        Component(
            "member",
            tr("Checks a timber member under one set of factored forces."),
            "/v1/checks/members",
            [
                _CODE,
                Port("Material", "Text", tr("A catalogue id.")),
                Port("Width", "Number", tr("b, in mm.")),
                Port("Depth", "Number", tr("d, in mm.")),
                Port("Length", "Number", tr("The buckling length across the depth, in m.")),
                Port("Bracing", "Number", tr("Between sideways holds, in m; 0 if held all along.")),
                Port("Duration", "Text", tr("Of the load, such as occupancy or wind_seismic.")),
                Port("Axial", "Number", tr("In kN; tension is positive."), 0.0),
                Port("Moment", "Number", tr("Across the depth, in kN·m."), 0.0),
                Port("Shear", "Number", tr("In kN."), 0.0),
                _MORE,
            ],
            _RESULTS,
            _member,
            _results,
        ),
        Component(
            "wall",
            tr("Checks a light-frame shear wall."),
            "/v1/analysis/shear-walls",
            [
                _CODE,
                Port("BuildUp", "Text", tr("A JSON object with its method, sheathing and studs.")),
                Port("Length", "Number", tr("In m.")),
                Port("Height", "Number", tr("In m.")),
                Port("Action", "Text", tr("seismic or wind.")),
                Port("Shear", "Number", tr("In kN.")),
                _MORE,
            ],
            _RESULTS,
            _wall,
            _results,
        ),
        Component(
            "building",
            tr("Designs a building."),
            "/v1/projects/design",
            [Port("Model", "Text", tr("The building model, as JSON.")), _MORE],
            [
                *_RESULTS,
                Port("Walls", "Line", tr("The foot of each wall, in the plan's unit."), many=True),
                Port("WallIds", "Text", tr("The storey and id of each wall."), many=True),
                Port("WallVerdicts", "Text", tr("The verdict of each wall."), many=True),
                Port("WallUtilizations", "Number", tr("The utilization of each wall."), many=True),
            ],
            lambda values: _document(values, "Model") | _document(values, "More"),
            _building_results,
        ),
    )
}
