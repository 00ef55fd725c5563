"""The sharing of a storey's shear, and a whole building's."""

import numpy as np

from entramado_analysis.lateral.floors import Blocks, Floor
from entramado_analysis.lateral.sharing import Structure, Torsion
from entramado_analysis.panels.codes import CODES
from entramado_analysis.panels.slip import SlipLaw
from entramado_analysis.walls.deflection import NailedPanels, flexibility
from entramado_analysis.walls.layout import lay_out
from tests.support.api import by_id
from tests.support.figures import inner
from tests.verification.worked import numbers, solves

ROUTE = "/v1/analysis/lateral"
CODE = CODES["sdpws-2015-asd"]


def rectangle(x, y):
    return [[0, 0], [x, 0], [x, y], [0, y]]


@solves("lateral.flexible")
def flexible(api, given):
    lines = [
        {"id": str(x), "at": [x, 0], "angle": "90 deg", "stiffness": "1 kN/mm"}
        for x in inner(given["lines"])
    ]
    cross = [
        {"id": f"y{y}", "at": [0, y], "angle": "0 deg", "stiffness": "1 kN/mm"} for y in (0, 6000)
    ]
    body = {
        "plan_unit": "mm",
        "distribution": "flexible",
        "outline": rectangle(inner(given["loads"][-1]["to"]), 6000),
        "direction": "y",
        "line_loads": [
            {"start": inner(load["from"]), "end": inner(load["to"]), "line_load": load["line_load"]}
            for load in given["loads"]
        ],
        "point_loads": [
            {"at": inner(load["at"]), "force": load["force"]}
            for load in given["offset_wall_forces"]
        ],
        "walls": lines + cross,
    }
    return {"V_lines": [wall["shear"] for wall in api.post(ROUTE, body)["walls"][:-2]]}


@solves("lateral.rigid")
def rigid(api, given):
    if "plan" not in given:
        return load_dependent(given)
    body = {
        "plan_unit": "mm",
        "distribution": "rigid",
        "outline": rectangle(*inner(given["plan"])),
        "mass_centre": inner(given["mass_centre"]),
        "direction": given["direction"].lower(),
        "shear": given["V"],
        "walls": [
            {"id": str(n), "at": inner([w["x"], w["y"]]), "angle": w["angle"], "stiffness": w["k"]}
            for n, w in enumerate(given["walls"])
        ],
    }
    answer = api.post(ROUTE, body)
    return {
        **answer["values"],
        "status": "refused" if answer["verdict"] == "not_permitted" else "accepted",
        "rigidity_centre": answer["rigidity_centre"],
        "V_no_accidental": [wall["rigid_inherent"] for wall in answer["walls"]],
        "V_envelope": [wall["shear"] for wall in answer["walls"]],
    }


def segment(length, height):
    return lay_out(CODE, "segmented", length, height, [], 3.5).segments[0]


def load_dependent(given):
    at, angle, length = (
        np.array([inner([w[key] for key in keys]) for w in given["walls"]])
        for keys in (("x", "y"), ("angle",), ("length",))
    )
    segments = [segment(b, inner(given["height"])) for b in length[:, 0]]
    EA, k_anchor = inner(given["E"]) * inner(given["A"]), inner(given["k_anchor"])
    linear = np.array([sum(flexibility(s, EA, 0, k_anchor, s.length)) for s in segments])
    panels = NailedPanels(
        SlipLaw.of(given["nail"], given["grade"], False),
        inner(given["Gv_tv"]),
        inner(given["edge_spacing"]),
        1,
    )

    def secant(level, shears):
        V = np.maximum(np.abs(shears), 1)
        return np.stack(
            [
                1 / (linear[n] + panels.deflection(s, V[:, n]) / V[:, n])
                for n, s in enumerate(segments)
            ],
            axis=1,
        )

    push = Blocks.points(np.array(inner(given["mass_centre"])[:1]), np.array([[inner(given["V"])]]))
    none = Blocks.points(np.zeros(0), np.zeros((0, 1)))
    floor = Floor(at, angle[:, 0], length[:, 0], at.min(axis=0), at.max(axis=0), (none, push))
    shares = Structure([floor], Torsion({}, np.zeros((2, 1))), False, True).share(
        [1 / linear], secant
    )
    V = shares.shears[0][0, :, 0]
    return {"V_walls": list(V), "wall_deflections": list(V / shares.stiffness[0][0, :, 0])}


@solves("lateral.building", through="formula")
def building(api, given):
    """The case takes d = b, which a building never does, so its walls go straight to the models."""
    given = numbers(given)
    (X, Y), heights = inner(given["plan"]), np.array(inner(given["storey_heights"]))
    ends = np.array([inner([w["x1"], w["y1"], w["x2"], w["y2"]]) for w in given["walls"]]).reshape(
        -1, 2, 2
    )
    run = ends[:, 1] - ends[:, 0]
    length, angle, weight = (
        np.hypot(*run.T),
        np.arctan2(run[:, 1], run[:, 0]),
        inner(given["wall_weight"]),
    )
    wall_heights = [heights[level : level + 2].sum() / 2 for level in range(2)]
    masses = [
        np.append(dead * X * Y, weight * length * h)
        for dead, h in zip(inner(given["level_dead_loads"]), wall_heights, strict=True)
    ]
    site = {
        "code": "asce7-16",
        "S1": 0.5,
        "TL": "8 s",
        **{name: given[name] for name in ("SDS", "SD1", "R", "Ie")},
    }
    levels = [
        {"elevation": f"{z} mm", "weight": f"{mass.sum()} N"}
        for z, mass in zip(heights.cumsum(), masses, strict=True)
    ]
    F = inner(
        [
            level["force"]
            for level in api.post("/v1/loads/seismic", {**site, "levels": levels})["levels"]
        ]
    )
    extents = np.concatenate([[[[0, 0], [X, Y]]], ends])
    floors = [
        Floor(
            ends.mean(axis=1),
            angle,
            length,
            np.zeros(2),
            np.array([X, Y]),
            tuple(
                Blocks(
                    *extents[:, :, 1 - axis].T, np.outer(mass / mass.sum() * force, np.eye(2)[axis])
                )
                for axis in (0, 1)
            ),
        )
        for mass, force in zip(masses, F, strict=True)
    ]
    k, capacity = [], []
    for level, h in enumerate(heights):
        answers = [
            api.post("/v1/analysis/shear-walls", lone_wall(given, level, wall, b, h))
            for wall, b in zip(given["walls"], length, strict=True)
        ]
        k.append(np.array([inner(answer["values"]["stiffness"]) for answer in answers]))
        capacity.append(
            np.array([inner(by_id(answer["checks"])["shear"]["capacity"]) for answer in answers])
        )
    structure = Structure(
        floors,
        Torsion({0: 0, 1: 1}, 0.05 * np.array([[Y, Y], [X, X]]), amplify_irregular=True),
        True,
        True,
    )
    shares, factor, Cd = structure.share(k), 0.7 * given["rho"], given["Cd"] / given["Ie"]
    centres = np.array([mass @ extents.mean(axis=1) / mass.sum() for mass in masses])
    found = {
        "weights": [mass.sum() for mass in masses],
        "mass_centre_x": list(centres[:, 0]),
        "mass_centre_y": list(centres[:, 1]),
        "F": F,
        "rigidity_centre_storey_1": list(
            structure.decks[0].centre_of_rigidity(k[0][:, None])[:, 0]
        ),
    }
    for axis, name in enumerate("XY"):
        found[f"irregularity_ratio_{name}"] = shares.irregularity[:, axis].max()
        found[f"Ax_{name}"] = list(shares.amplification[:, axis])
        found[f"drift_rigid_{name}"] = [
            Cd * np.abs(structure.decks[n].edge_movements(shares.moved[n][:, :, axis], axis)).max()
            for n in (0, 1)
        ]
        found[f"drift_flexible_{name}"] = [
            Cd * structure.flexible_drifts(shares, n, axis, axis).max() for n in (0, 1)
        ]
    for n, V in enumerate(shares.shears):
        M = sum(shares.shears[above] * heights[above] for above in range(n, 2))
        relief = (0.6 - 0.14 * given["SDS"]) * weight * heights[n:].sum() * length / 2
        found |= {
            f"V_flexible_storey_{n + 1}": list(np.abs(V[0]).max(axis=1)),
            f"V_rigid_storey_{n + 1}": list(np.abs(V[1:]).max(axis=(0, 2))),
            f"shear_ratio_storey_{n + 1}": list(factor * np.abs(V).max(axis=(0, 2)) / capacity[n]),
            f"T_asd_storey_{n + 1}": list(factor * np.abs(M).max(axis=(0, 2)) / length - relief),
        }
    return found


def lone_wall(given, level, wall, length, height):
    panels = {name: given[name] for name in ("panel", "grade", "nail", "faces")}
    return {
        "code": CODE.id,
        "method": "segmented",
        "length": f"{length} mm",
        "height": f"{height} mm",
        "lever": f"{length} mm",
        "sheathing": {
            **panels,
            "thickness": f"{given['thickness_in']} in",
            "edge_spacing": wall["edge_spacing"][level],
        },
        "studs": {
            "material": {"specific_gravity": given["G"], "e": given["E"]},
            "section": {"b": "38 mm", "d": "140 mm"},
            "spacing": "400 mm",
        },
        "end_posts": {"b": "100 mm", "d": f"{inner(given['A']) / 100} mm"},
        "hold_down": {
            "allowable": f"{inner(given['k_anchor'][level]) * 10} N",
            "deflection": "10 mm",
        },
        "forces": [{"id": "1", "action": "seismic", "shear": "1 kN"}],
    }
