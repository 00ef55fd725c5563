"""The components speak Hops as its own package does: it writes our inputs and reads our outputs."""

import json

import ghhops_server as hs
import pytest

from entramado_projects.example import CABIN
from tests.support.figures import inner

PORTS = {"Text": hs.HopsString, "Number": hs.HopsNumber, "Line": hs.HopsLine}
JOIST = {
    "Code": "nds-2018-asd",
    "Material": "ni-pino",
    "Width": 50.0,
    "Depth": 200.0,
    "Length": 3.0,
    "Bracing": 0.0,
    "Duration": "occupancy",
    "Moment": 1.4,
}


@pytest.fixture(scope="module", autouse=True)
def reference():
    return hs.Hops()  # It sets up the package's converters, and starts no server.


def solve(api, name, **inputs):
    component = api.get(f"/v1/projects/hops/{name}")
    values = [
        (hs.HopsString if isinstance(value, str) else hs.HopsNumber)(port).from_result(value)
        for port, value in inputs.items()
    ]
    request = {
        "absolutetolerance": 0.001,
        "algo": None,
        "pointer": component["Uri"][1:],
        "values": values,
    }
    answer = api.post("/solve", request)
    if "errors" in answer:
        return answer["errors"]
    return {
        port["Name"]: PORTS[port["ParamType"]]("", access=hs.HopsParamAccess.LIST).from_input(tree)
        for port, tree in zip(component["Outputs"], answer["values"], strict=True)
    }


@pytest.mark.parametrize("name", ["member", "wall", "building"])
def test_a_component_is_described_as_the_package_would(api, reference, name):
    ours = api.get(f"/v1/projects/hops/{name}")

    def like(port):
        access = hs.HopsParamAccess.LIST if port["AtMost"] > 1 else hs.HopsParamAccess.ITEM
        return PORTS[port["ParamType"]](port["Name"], port["Nickname"], port["Description"], access)

    reference.component(
        *(
            ours[key]
            for key in ("Uri", "Name", "Nickname", "Description", "Category", "Subcategory")
        ),
        outputs=[like(port) for port in ours["Outputs"]],
    )(lambda: None)
    assert json.loads(reference.query(ours["Uri"])[1]) == ours | {"Inputs": []}
    for port in ours["Inputs"]:
        assert like(port).encode().items() <= port.items()


def test_a_member_is_checked_as_by_its_route(api):
    direct = api.post(
        "/v1/checks/members",
        {
            "code": "nds-2018-asd",
            "material": "ni-pino",
            "section": {"b": "5 cm", "d": "20 cm"},
            "bracing": {"lateral": "0 m"},
            "forces": [{"id": "1", "duration": "occupancy", "moment_strong": "1400 N*m"}],
        },
    )
    outputs = solve(api, "member", **JOIST)
    assert outputs["Verdict"] == [direct["verdict"]]
    assert outputs["Utilization"] == [pytest.approx(direct["utilization"])]


def test_a_wall(api):
    wall_type = next(iter(CABIN["wall_types"].values()))
    studs = wall_type["studs"] | {"section": {"b": "5 cm", "d": "10 cm"}}
    wall_type = wall_type | {"studs": studs}
    build_up = json.dumps({name: wall_type[name] for name in ("method", "sheathing", "studs")})
    sizes = {"Length": 4.0, "Height": 2.5, "Shear": 10.0}
    outputs = solve(api, "wall", Code="sdpws-2015-asd", BuildUp=build_up, Action="seismic", **sizes)
    [shear] = [
        check for check in json.loads(outputs["Answer"][0])["checks"] if check["id"] == "shear"
    ]
    assert inner(shear["demand"]) == pytest.approx(10_000)


def test_a_building_gives_its_walls_as_lines(api):
    outputs, walls = solve(api, "building", Model=json.dumps(CABIN)), CABIN["storeys"][0]["walls"]
    assert [[line.To.X, line.To.Y] for line in outputs["Walls"]] == [wall["end"] for wall in walls]
    designed = api.post("/v1/projects/design", CABIN)["storeys"][0]["walls"]
    assert outputs["WallUtilizations"] == [wall["utilization"] for wall in designed]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"Material": "ni-pinoo"}, "ni-pino"),
        ({"Width": "wide"}, "/Width: Must be a plain number"),
        ({"Width": -1.0}, "/section/b"),
        ({"More": "[1"}, "/More"),
        ({"Dept": 1.0}, "Depth"),
    ],
)
def test_failures_go_in_errors(api, change, words):
    assert words in solve(api, "member", **JOIST | change)[0]
