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

CLT_SLAB = {
    "code": "nch1198-2024",
    "layup": {
        "layers": ["40 mm", "20 mm", "40 mm", "20 mm", "40 mm"],
        "material": "cl-radiata-c24",
    },
    "span": "4.2 m",
    "bearing_length": "60 mm",
    "loads": {"dead": "1 kPa", "live": "2 kPa"},
}

_CONCRETE = {"strength": "210 kgf/cm2", "rebar_yield": "2800 kgf/cm2"}

FOOTING = {
    "code": "aci318-19",
    "type": "pad",
    "length": "90 cm",
    "thickness": "25 cm",
    "depth": "75 cm",
    "pedestal": {"length": "25 cm"},
    "soil": {
        "allowable_pressure": "1 kgf/cm2",
        "pressure_basis": "gross",
        "unit_weight": "1750 kgf/m3",
    },
    "concrete": _CONCRETE,
    "bars": {"diameter": "12.7 mm", "spacing": "25 cm"},
    "forces": [
        {"id": "D+L", "level": "service", "load": "5000 kgf", "moment": "200 kgf*m"},
        {"id": "1.2D+1.6L", "level": "strength", "load": "7200 kgf", "moment": "300 kgf*m"},
    ],
}

ANCHOR = {
    "code": "aci318-19",
    "anchor": {
        "diameter": "5/8 in",
        "embedment": "150 mm",
        "yield_strength": "36 ksi",
        "tensile_strength": "58 ksi",
        "bearing_area": "293 mm2",
    },
    "concrete": _CONCRETE,
    "thickness": "250 mm",
    "edges": {"left": "200 mm", "right": "200 mm"},
    "seismic_design": "overstrength",
    "forces": [{"id": "0.9D+2E", "tension": "1914 kgf", "shear": "500 kgf", "seismic": True}],
}
