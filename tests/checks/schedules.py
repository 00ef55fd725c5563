"""Builds schedules like a house's."""

import random

from entramado.service.peers import in_process_client

CASES = [
    {"id": "D", "kind": "dead"},
    {"id": "L", "kind": "live"},
    {"id": "Lr", "kind": "roof_live"},
    {"id": "W", "kind": "wind"},
    {"id": "E", "kind": "seismic"},
]
PATH = "/internal/checks/schedule"


def send(api, body, status=200, **query):
    """Post a schedule as another service in this process would."""

    async def post():
        async with in_process_client(api.client.app) as peer:
            return await peer.post(PATH, json=body, params=query)

    response = api.client.portal.call(post)
    assert response.status_code == status, response.text[:2000]
    return response.json()


def combination(duration, **factors):
    name = "+".join(f"{factor:g}{case}" for case, factor in factors.items())
    return {"id": name, "factors": factors, "duration": duration, "level": "service"}


COMBINATIONS = [
    combination("permanent", D=1),
    combination("occupancy", D=1, L=1),
    combination("construction", D=1, Lr=1),
    combination("wind_seismic", D=0.6, W=1),
    combination("wind_seismic", D=1, L=0.75, E=0.7),
    combination("wind_seismic", D=0.6, E=-0.7),
]


def by_case(**loads):
    return [loads.get(case["id"], 0.0) for case in CASES]


def schedule(code="nds-2018-asd", **parts):
    return {"code": code, "cases": CASES, "combinations": COMBINATIONS, **parts}


def beam(id="B", length=3000.0, material="ni-pino", **more):
    return {
        "id": id,
        "place": ["beams", id],
        "material": material,
        "section": "auto",
        "length": length,
        "supports": [0, length],
        "top_held": 0,
        "bottom_held": length,
        "bearing_length": 75,
        "serves": "floor",
        **more,
    }


def stud(id="S", material="ni-pino", **more):
    return {
        "id": id,
        "place": ["walls", id],
        "material": material,
        "section": "auto",
        "length": 2700,
        "bracing": {"strong": {"length": 2700}, "weak": {"length": 0}, "lateral": 0},
        **more,
    }


def house(count, code="nds-2018-asd", material="ni-pino", seed=1):
    """`count` members and beams under 48 combinations."""
    draw = random.Random(seed).uniform
    members, beams = [], []
    for at in range(count // 2):
        forces = [
            {
                "axial": by_case(D=-draw(1e3, 6e3), L=-draw(0, 6e3), E=draw(-9e3, 9e3)),
                "moment_strong": by_case(W=draw(0, 9e5)),
                "shear": by_case(W=draw(0, 1e3)),
            }
            for _ in range(2)
        ]
        members.append(
            stud(f"S{at}", material, group=f"g{at // 5}", forces=forces, bears_on_plate=True)
        )
        length = draw(1000, 4000)
        loads = by_case(D=draw(0.2, 0.6), L=draw(0, 1.2), W=-draw(0, 0.6))
        beams.append(
            beam(
                f"B{at}",
                length,
                material,
                supports=[0, length - (300 if at % 3 == 0 else 0)],
                spread=[{"start": 0, "end": length, "by_case": loads}],
                points=[{"at": length / 2, "by_case": by_case(Lr=1000)}],
                self_weight=at % 4 == 0,
                group=f"j{at // 3}",
            )
        )
    sways = [combination("wind_seismic", D=1, L=0.5, E=at / 21 - 1, W=at / 42) for at in range(42)]
    return schedule(code, members=members, beams=beams, combinations=[*COMBINATIONS, *sways])
