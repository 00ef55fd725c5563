"""A site under each load code, and a small building to put on it."""

SURFACES = {
    "windward_wall": 0.8,
    "leeward_wall": -0.5,
    "side_wall": -0.7,
    "windward_roof": -0.9,
    "leeward_roof": -0.6,
}
OWN_WIND = {"level": "service", "pressure": "0.6 kPa", "coefficients": SURFACES}
OWN_SEISMIC = {
    "code": "custom",
    "level": "strength",
    "coefficient": 0.25,
    "drift_multiplier": 3,
    "drift_limit": 0.02,
}
OWN_COMBINATIONS = [
    {"level": "service", "factors": factors}
    for factors in (
        {"D": 1},
        {"D": 1, "L": 1},
        {"D": 1, "L": 1, "Lr": 1},
        *({"D": dead, **lateral} for dead in (1, 0.6) for lateral in ({"W": 1}, {"E": 0.7})),
    )
]
_ASCE = {"SDS": 1.0, "SD1": 0.6, "S1": 0.4, "TL": "8 s", "R": 6.5, "Ie": 1}

SEISMIC = {
    "rnc-07": {"zone": "C", "soil": "II", "group": "B", "Q": 1.5, "regularity": "regular"},
    "cscr-2010": {"zone": "III", "soil": "S3", "group": "D", "system": "wall"},
    "nch433-2011": {"zone": "3", "soil": "C", "group": "II", "system": "timber_walls"},
    "rcdf-1993": {"zone": "I", "group": "B", "Q": 1.5},
    "asce7-16": _ASCE,
    "asce7-22": _ASCE,
    "en1990": OWN_SEISMIC,
    "custom": OWN_SEISMIC,
}
WIND = {
    "rnc-07": {"zone": "2", "group": "B", "terrain": "R2", "topography": "T3"},
    "cscr-2010": {"level": "service", "speed": "115 km/h", "coefficients": SURFACES},
    "nch433-2011": OWN_WIND,
    "rcdf-1993": {"group": "B", "K": 1.6},
    "asce7-16": {"speed": "115 mph", "exposure": "C"},
    "asce7-22": {"speed": "115 mph", "exposure": "C"},
    "en1990": OWN_WIND,
    "custom": OWN_WIND,
}
TIMBER = dict.fromkeys(SEISMIC, "nds-2018-asd") | {
    "cscr-2010": "nds-2018-lrfd",
    "rcdf-1993": "ntc-1993",
    "en1990": "ec5-2004",
}
CODES = list(SEISMIC)
LEVELS = [{"elevation": "3 m", "weight": "300 kN"}, {"elevation": "6 m", "weight": "150 kN"}]
BOX = {"height": "7 m", "elevations": ["3 m", "6 m"], "length": "8 m", "width": "12 m"}
SNOW = {
    "code": "asce7-16",
    "ground_load": "30 psf",
    "risk_category": "II",
    "terrain": "C",
    "exposure": "partly_exposed",
    "thermal": "heated",
}


def seismic(code, /, **more):
    return {"code": code, **SEISMIC[code], **more}


def wind(code, /, **more):
    return {"code": code, **WIND[code], **more}


def storeys(count, height=3.0):
    return [{"elevation": f"{n * height} m", "weight": "100 kN"} for n in range(1, count + 1)]


def ids(notices):
    return [notice["id"] for notice in notices]


def said(notices):
    return " ".join(notice["message"] for notice in notices)
