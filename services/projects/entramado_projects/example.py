"""The small building that the API's documents show."""

from typing import Any

_PLYWOOD = {"panel": "plywood", "grade": "sheathing", "thickness": "15/32 in", "nail": "8d"}

CABIN: dict[str, Any] = {
    "format": 1,
    "name": "Cabin",
    "plan_unit": "m",
    "design": {"code": "nds-2018-asd", "loads": "rnc-07", "distribution": "flexible"},
    "seismic": {
        "code": "rnc-07",
        "zone": "C",
        "soil": "II",
        "a0": 0.34,
        "group": "B",
        "Q": 1.5,
        "regularity": "one_condition_failed",
    },
    "wind": {"code": "rnc-07", "zone": "2", "group": "B", "terrain": "R2", "topography": "T4"},
    "wall_types": {
        "outer": {
            "system": "light_frame",
            "method": "perforated",
            "weight": "45 kgf/m2",
            "hold_down": "auto",
            "sheathing": {**_PLYWOOD, "faces": 2, "edge_spacing": "auto"},
            "studs": {"material": "ni-pino", "section": "auto", "spacing": "40 cm"},
        }
    },
    "deck_types": {
        "roof": {
            "use": "light_roof",
            "dead": "45 kgf/m2",
            "joists": {"material": "ni-pino", "section": "auto", "spacing": "40 cm"},
            "sheathing": {**_PLYWOOD, "boundary_spacing": "auto", "blocked": True},
        }
    },
    "storeys": [
        {
            "id": "1",
            "height": "2.6 m",
            "walls": [
                {
                    "id": "S",
                    "type": "outer",
                    "start": [0, 0],
                    "end": [6, 0],
                    "openings": [
                        {"offset": "2.2 m", "width": "1.5 m", "sill": "0.9 m", "height": "1.2 m"}
                    ],
                },
                {"id": "N", "type": "outer", "start": [0, 4], "end": [6, 4]},
                {"id": "W", "type": "outer", "start": [0, 0], "end": [0, 4]},
                {"id": "E", "type": "outer", "start": [6, 0], "end": [6, 4]},
            ],
            "decks": [
                {
                    "id": "roof",
                    "type": "roof",
                    "outline": [[0, 0], [6, 0], [6, 4], [0, 4]],
                    "span_direction": "y",
                }
            ],
        }
    ],
}
