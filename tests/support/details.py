"""Requests for the details of a building, in N and mm."""

import json

from entramado.i18n import Presentation
from entramado.schemas.details import Details
from entramado.service.peers import in_process_client

CASES = [
    {"id": id, "kind": kind}
    for id, kind in (("D", "dead"), ("L", "live"), ("W", "wind"), ("Ex", "seismic"))
]
FOUNDATION = {
    "soil": {
        "allowable_pressure": "1 kgf/cm2",
        "pressure_basis": "gross",
        "unit_weight": "1750 kgf/m3",
        "friction": 0.35,
    },
    "concrete": {"strength": "210 kgf/cm2", "rebar_yield": "2800 kgf/cm2"},
    "depth": "0.75 m",
}


def _combinations(level, *rows):
    def duration(factors):
        if factors.keys() & {"W", "Ex"}:
            return "wind_seismic"
        return "occupancy" if "L" in factors else "permanent"

    return [
        {
            "id": "".join(f"{factor:+g}{case}" for case, factor in factors.items()),
            "factors": factors,
            "duration": duration(factors),
            "level": level,
        }
        for factors in rows
    ]


SERVICE = _combinations(
    "service",
    {"D": 1},
    {"D": 1, "L": 1},
    *({"D": dead, "W": 1} for dead in (1, 0.6)),
    *({"D": dead, "Ex": sign} for dead in (1, 0.6) for sign in (0.7, -0.7)),
)
STRENGTH = _combinations(
    "strength",
    {"D": 1.4},
    {"D": 1.2, "L": 1.6},
    {"D": 0.9, "W": 1.6},
    *({"D": dead, "Ex": sign} for dead in (1.2, 0.9) for sign in (1, -1)),
)


def request(code="nds-2018-asd", joints=(), bases=(), foundation=FOUNDATION, **more):
    is_allowable = code.endswith(("asd", "2024", "1977"))
    return {
        "code": code,
        "load_code": "rnc-07",
        "service": None,
        "cases": CASES,
        "combinations": {
            "design": SERVICE if is_allowable else STRENGTH,
            "service": SERVICE,
            "strength": STRENGTH,
        },
        "foundation": foundation,
        "choices": None,
        "joints": list(joints),
        "ground_storey": "1",
        "bases": list(bases),
        **more,
    }


def joint(kind, forces, material="ni-pino", b=50.8, d=152.4, count=10, **more):
    return {
        "kind": kind,
        "storey": "1",
        "element": "A",
        "count": count,
        "material": material,
        "section": {"b": b, "d": d},
        "forces": [forces],
        **more,
    }


def wall(id, start, end, dead=5.0, live=3.0, shear=0.0, height=3000.0):
    """A wall with a hold-down at each end, under a seismic shear at its top."""
    length = ((end[0] - start[0]) ** 2 + (end[1] - start[1]) ** 2) ** 0.5
    couple = shear * height / length
    ends = [
        {"at": at, "by_case": [0, 0, 0, sign * couple], "anchor_diameter": 15.875}
        for at, sign in ((0, -1), (length, 1))
    ]
    return {
        "kind": "wall",
        "element": id,
        "start": start,
        "end": end,
        "length": length,
        "thickness": 100,
        "line_load": [dead, live, 0, 0],
        "points": [ends if shear else []],
        "shear": [[0, 0, 0, shear]],
        "sill_bolts": round(length / 1200) + 1,
        "sill_bolt_diameter": 12.7,
        "sill_bolt_spacing": 1200,
    }


def post(id, at, by_case):
    return {
        "kind": "post",
        "element": id,
        "start": at,
        "length": 150,
        "thickness": 150,
        "line_load": [0, 0, 0, 0],
        "points": [[{"at": 0, "by_case": by_case}]],
        "shear": [],
    }


def send(api, body, status=200, path="/internal/checks/details", **query):
    """Post as another service in this process would."""

    async def post_it():
        async with in_process_client(api.client.app) as peer:
            return await peer.post(path, json=body, params=query)

    response = api.client.portal.call(post_it)
    assert response.status_code == status, response.text[:2000]
    return response.json()


def design(api, body, **query):
    """The joints and the foundations, with their sentences in English."""
    details = Details.model_validate(send(api, body, **query))
    shown = json.loads(details.to_json(Presentation()))
    return shown["joints"] + shown["foundations"]
