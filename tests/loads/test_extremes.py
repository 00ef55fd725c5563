"""Whatever one value of a good request is changed to, the answer is a result or a clear refusal."""

import copy

import pytest

from tests.loads.sites import BOX, CODES, OWN_COMBINATIONS, SNOW, seismic, wind

LEVELS = [
    {
        "elevation": f"{3 * n} m",
        "weight": "100 kN",
        "width": "9 m",
        "eccentricity": "0.1 m",
        "displacement": f"{n} mm",
        "edge_displacements": [f"{n} mm", f"{2 * n} mm"],
    }
    for n in (1, 2)
]
TABLE = [{"period": "0 s", "value": 1}, {"period": "3 s", "value": 2}]
JOISTS = {"density": "5 kN/m3", "b": "5 cm", "d": "10 cm", "spacing": "1 m"}
MEMBER = {"tributary_area": "90 m2", "K_LL": 2, "one_way_span": "9 m", "slope": "5 deg"}
PLACES = ["rnc-07", "cscr-2010", "nch433-2011", "rcdf-1993", "asce7-22", "custom"]
REQUESTS = [
    *(("seismic", seismic(code, levels=LEVELS)) for code in PLACES),
    ("seismic", seismic("cscr-2010", levels=LEVELS, FED_table=TABLE)),
    *(("seismic", seismic(code, levels=LEVELS[:1], period="0.3 s")) for code in CODES[:3]),
    *(("spectrum", seismic(code, periods=["1 s"], period="0.3 s")) for code in CODES[:3]),
    *(("spectrum", seismic(code, periods=["1 s"])) for code in PLACES[3:]),
    *(("wind", wind(code, **BOX, roof_slope="20 deg")) for code in PLACES),
    ("snow", SNOW | {"roof_slope": "10 deg", "eave_to_ridge": "9 m"}),
    ("snow", SNOW | {"code": "asce7-22", "W2": 0.5, "roof_slope": "9 deg", "eave_to_ridge": "9 m"}),
    (
        "gravity",
        {"code": "asce7-16", "use": "office", "live": "2 kPa", "layers": [JOISTS], **MEMBER},
    ),
    ("combinations", {"code": "asce7-16", "SDS": 1, "effects": {"D": "1 kN", "E": "1 kN"}}),
    ("combinations", {"code": "custom", "combinations": OWN_COMBINATIONS[:2]}),
]


def leaves(node, place=()):
    if isinstance(node, dict | list):
        for key in node if isinstance(node, dict) else range(len(node)):
            yield from leaves(node[key], (*place, key))
    else:
        yield place, node


def extremes(value):
    if not isinstance(value, str):
        return [0, -1, 0.001, 5, 1e300]
    _, space, unit = value.partition(" ")
    return [f"{size} {unit}" for size in (0, -1, 0.0012, 1e-300, 999)] if space else [None, "?"]


@pytest.mark.parametrize(("route", "body"), REQUESTS)
def test_no_value_causes_a_server_error(api, route, body):
    api.post(f"/v1/loads/{route}", body)
    for (*parents, key), value in leaves(body):
        for extreme in extremes(value):
            holder = changed = copy.deepcopy(body)
            for parent in parents:
                holder = holder[parent]
            holder[key] = extreme
            response = api.client.post(f"/v1/loads/{route}?trace=true", json=changed)
            assert response.status_code in (200, 422), changed
