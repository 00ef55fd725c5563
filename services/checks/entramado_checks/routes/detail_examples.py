"""Requests for joints, slabs and foundations that work as they stand, for the API's documents."""

CONNECTION = {
    "code": "nds-2018-asd",
    "fastener": "us-bolt-1-2",
    "shear": "double",
    "main": {"material": "ni-pino", "thickness": "2 in", "width": "6 in", "angle": "0 deg"},
    "side": {"material": "steel-a36", "thickness": "1/4 in", "width": "6 in"},
    "layout": {
        "rows": 2,
        "per_row": "auto",
        "spacing": "3 in",
        "row_spacing": "2.5 in",
        "end_distance": "3.5 in",
        "edge_distance": "1.75 in",
    },
    "forces": [{"id": "D+L", "duration": "occupancy", "lateral": "3000 lbf"}],
}

CONNECTOR = {
    "code": "ec5-2004",
    "resistance": "28.3 kN",
    "anchor_factor": 1.05,
    "forces": [{"id": "W", "duration": "wind_seismic", "load": "18 kN"}],
}
