"""Models for the tests, and ways to change one that must not change its design."""

import copy
import json
import math
import random
from pathlib import Path

ROOT = Path(__file__).parents[2]
HOUSE = ROOT / "examples" / "house.json"
DESIGN = "/v1/projects/design"
PLYWOOD = {"panel": "plywood", "grade": "sheathing", "thickness": "15/32 in", "nail": "8d"}


def house():
    return json.loads(HOUSE.read_text(encoding="utf-8"))


def wall(id, start, end, type="outer", **more):
    return {"id": id, "type": type, "start": start, "end": end, **more}


def box(x, y):
    return [[0, 0], [x, 0], [x, y], [0, y]]


def storey(id, deck, x=8, y=4, height="2.5 m"):
    walls = [
        wall("S", [0, 0], [x, 0]),
        wall("N", [0, y], [x, y]),
        wall("W", [0, 0], [0, y]),
        wall("E", [x, 0], [x, y]),
    ]
    decks = [{"id": "D", "type": deck, "outline": box(x, y), "span_direction": "y"}]
    return {"id": id, "height": height, "walls": walls, "decks": decks}


def cabin(storeys=1, x=8, y=4, **design):
    """Four blind walls a storey, under a flat roof."""

    def deck(use, dead):
        sheathing = {**PLYWOOD, "boundary_spacing": "auto", "blocked": True}
        return {
            "use": use,
            "dead": dead,
            "joists": {"material": "ni-pino", "spacing": "40 cm"},
            "sheathing": sheathing,
        }

    studs = {"material": "ni-pino", "section": {"b": "5 cm", "d": "15 cm"}, "spacing": "40 cm"}
    sheathing = {**PLYWOOD, "faces": 2, "edge_spacing": "auto"}
    return copy.deepcopy(
        {
            "format": 1,
            "name": "cabin",
            "plan_unit": "m",
            "design": {"code": "nds-2018-asd", "loads": "rnc-07", **design},
            "site": {"department": "Rivas"},
            "seismic": {
                "code": "rnc-07",
                "zone": "C",
                "soil": "II",
                "a0": 0.34,
                "group": "B",
                "Q": 1.5,
                "regularity": "one_condition_failed",
            },
            "wind": {
                "code": "rnc-07",
                "zone": "2",
                "group": "B",
                "terrain": "R2",
                "topography": "T4",
            },
            "wall_types": {
                "outer": {
                    "method": "segmented",
                    "weight": "50 kgf/m2",
                    "studs": studs,
                    "sheathing": sheathing,
                },
                "partition": {"method": "none", "weight": "30 kgf/m2", "studs": dict(studs)},
            },
            "deck_types": {
                "floor": deck("dwelling", "70 kgf/m2"),
                "roof": deck("light_roof", "45 kgf/m2"),
            },
            "storeys": [
                storey(str(n + 1), "roof" if n + 1 == storeys else "floor", x, y)
                for n in range(storeys)
            ],
        }
    )


def random_building(seed):
    """Two storeys, with openings, and inner walls that do and do not line up."""
    dice = random.Random(seed)
    x, y = dice.randint(14, 24) / 2, dice.randint(10, 16) / 2
    model = cabin(2, x, y)
    model["wall_types"]["outer"]["method"] = dice.choice(["segmented", "perforated"])
    spine = round(y * dice.uniform(0.4, 0.6), 2)
    for level in model["storeys"]:
        for side in level["walls"]:
            offset = round(dice.uniform(1, 2.5), 2)
            side["openings"] = [
                {"offset": f"{offset} m", "width": "1.2 m", "sill": "0.9 m", "height": "1.2 m"}
            ] * dice.randint(0, 1)
        cross = round(dice.uniform(2, x - 2), 2)
        level["walls"] += [
            wall("spine", [0, spine], [x, spine]),
            wall("cross", [cross, 0], [cross, spine]),
        ]
    return model


def mapped(model, move, turn=0.0):
    """The model with every plan point moved, and its joists turned by `turn` degrees."""
    model = copy.deepcopy(model)
    for level in model["storeys"]:
        for element in (
            e for kind in ("walls", "decks", "beams", "posts") for e in level.get(kind, [])
        ):
            for name in element.keys() & {"start", "end", "at"}:
                element[name] = move(*element[name])
            for name in element.keys() & {"outline", "ridge"}:
                element[name] = [move(*point) for point in element[name]]
            if "holes" in element:
                element["holes"] = [[move(*point) for point in hole] for hole in element["holes"]]
            if turn and "span_direction" in element:
                element["span_direction"] = f"{turn + 90 * (element['span_direction'] == 'y')} deg"
    return model


def turned(model, degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return mapped(model, lambda x, y: [x * cos - y * sin, x * sin + y * cos], degrees)


def utilizations(design):
    return {
        (level["id"], element["id"], check["id"]): check["utilization"] or 0
        for level in design["storeys"]
        for element in (
            *level["walls"],
            *level["decks"],
            *level["members"],
            {"id": "", **level["checks"]},
        )
        for check in element["checks"]
    }


def element(design, level, id):
    found = design["storeys"][level]
    return next(e for e in (*found["walls"], *found["decks"], *found["members"]) if e["id"] == id)
