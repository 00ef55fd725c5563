"""Light-frame diaphragms."""

import numpy as np

from entramado_analysis.diaphragms import formulas
from entramado_analysis.diaphragms.formulas import Bay
from entramado_analysis.panels import slip
from tests.support.api import by_id
from tests.support.figures import inner
from tests.verification.worked import solves

ROUTE = "/v1/analysis/diaphragms"


def diaphragm(given, force, *, G=0.52, sheathing=None, **fields):
    panels = {
        "panel": "plywood",
        "grade": "sheathing",
        "thickness": "3/8 in",
        "nail": "6d",
        "boundary_spacing": "6 in",
        "blocked": True,
    }
    return {
        "code": "sdpws-2015-lrfd",
        "span": given["span"],
        "depth": given["width"],
        "sheathing": panels | (sheathing or {}),
        "framing": {
            "material": {"specific_gravity": G},
            "nominal_face": given.get("nominal_face", "2 in"),
        },
        "forces": [{"id": "1", "action": given.get("action", "wind"), **force}],
        **fields,
    }


def third_points(span, P):
    return {
        "point_loads": [
            {"position": f"{inner(span) * n / 3} mm", "force": f"{P} N"} for n in (1, 2)
        ]
    }


@solves("diaphragm_capacity")
def capacity(api, given):
    panel, _, plies = given["panel"].removesuffix("ply").partition("_")
    sheathing = {
        **{name: given[name] for name in ("grade", "nail", "boundary_spacing")},
        "panel": panel,
        "plies": int(plies or 3),
        "thickness": f"{given['panel_nominal_thickness_in']} in",
        "blocked": given["blocking"] == "blocked",
        "layout_case": int(inner(given["load_case"])),
    }
    body = diaphragm(
        given, {"line_load": "1 kN/m"}, G=inner(given["framing_G"]), sheathing=sheathing
    )
    lrfd, asd = (
        api.post(ROUTE, body | {"code": f"sdpws-2015-{method}"}, trace="true")
        for method in ("lrfd", "asd")
    )
    return {
        **lrfd["values"],
        "v_nominal": next(step["result"] for step in lrfd["steps"] if step["symbol"] == "v_n"),
        "v_lrfd": by_id(lrfd["checks"])["shear"]["capacity"],
        "v_asd": by_id(asd["checks"])["shear"]["capacity"],
        "status": "refused" if lrfd["verdict"] == "not_permitted" else "accepted",
    }


@solves("diaphragm_forces_third_points")
def forces_at_third_points(api, given):
    P = inner(given["v_nominal"]) * inner(given["width"])
    answer = api.post(ROUTE, diaphragm(given, third_points(given["span"], P)))
    values, utilization = answer["values"], by_id(answer["checks"])["shear"]["utilization"]
    return {
        **values,
        "P_nominal": values["reaction"],
        "P_lrfd": P / utilization,
        "total_load": 2 * inner(values["reaction"]),
    }


@solves("diaphragm_forces_uniform")
def forces_under_uniform_load(api, given):
    stretches = list(zip(inner(given["wall_starts"]), inner(given["wall_ends"]), strict=True))
    walls = [{"start": f"{start} mm", "end": f"{end} mm"} for start, end in stretches]
    chords = {
        "material": {},
        "section": {"b": "5 cm", "d": "15 cm"},
        "splices": [{"position": given["splice_position"], "slip": "1 mm"}],
    }
    values = api.post(
        ROUTE,
        diaphragm(
            given, {"line_load": given["line_load"]}, lines=[{"walls": walls}], chords=chords
        ),
    )["values"]
    return {
        **values,
        "splice_force": values["splice_forces"][0],
        "wall_unit_shear": inner(values["reaction"]) / np.diff(stretches).sum(),
    }


def law(given):
    return slip.SlipLaw.of(given["nail"], given["grade"], given["framing"] == "green")


@solves("apparent_stiffness", through="formula")
def apparent_stiffness(api, given):
    v0 = 0.7 * inner(given["v_seismic_nominal"])
    en = (
        inner(given["nail_slip"])
        if "nail_slip" in given
        else law(given).slip(v0 * inner(given["nail_spacing"]))
    )
    return {"nail_slip": en, "Ga": slip.apparent_stiffness(v0, inner(given["Gv_tv"]), en)}


@solves("nail_slip")
def nail_slip(api, given):
    v = inner(given["unit_shear"])
    body = diaphragm(
        {"span": "6 m", "width": "3 m"}, {"line_load": f"{v} N/mm"}, deflection="four_term"
    )
    limit = by_id(api.post(ROUTE, body)["checks"])["nail_slip"]
    return {
        "load_per_nail": v * inner(given["nail_spacing"]),
        "status": "accepted" if limit["verdict"] == "pass" else "refused",
    }


@solves("diaphragm_deflection")
def deflection(api, given):
    L, W, EA = (
        inner(given["span"]),
        inner(given["width"]),
        inner(given["chord_E"]) * inner(given["chord_area"]),
    )
    total = (
        inner(given["total_load"]) if "total_load" in given else 2 * inner(given["unit_shear"]) * W
    )
    if "nail_slip" in given:
        # The source gives the slip itself, at a nail load for which the route refuses the law.
        bay = Bay(L, False, total / L, np.zeros(0), np.zeros(0))
        terms = {
            "bending": bay.bending_deflection(EA, W),
            "shear": bay.shear_deflection(inner(given["Gv_tv"]), W),
            "nails": bay.nail_deflection(inner(given["nail_slip"])),
            "splice": bay.splice_deflection(
                inner(given["splice_x"])[0], inner(given["splice_slip"]), W
            ),
        }
        return {**terms, "deflection": sum(terms.values())}
    force = (
        third_points(L, total / 2)
        if given["pattern"] == "third_points"
        else {"line_load": f"{total / L} N/mm"}
    )
    chords = {
        "material": {"e": given["chord_E"]},
        "section": {"b": "100 mm", "d": f"{inner(given['chord_area']) / 100} mm"},
        "splices": [
            {"position": f"{x} mm", "slip": given["splice_slip"]} for x in inner(given["splice_x"])
        ],
    }
    values = api.post(
        ROUTE, diaphragm(given, force, sheathing={"apparent_stiffness": given["Ga"]}, chords=chords)
    )["values"]
    ratio = inner(given.get("measured", 0)) / inner(values["deflection"])
    return {
        **values,
        "bending": values["deflection_bending"],
        "shear": values["deflection_shear"],
        "measured_over_predicted": ratio,
    }


@solves("splice_slip", through="formula")
def splice_slip(api, given):
    gamma = formulas.slip_modulus(inner(given["diameter"]), given["side_plates"] == "steel")
    return {
        "slip_modulus": gamma,
        "splice_slip": formulas.splice_slip(
            inner(given["chord_force"]), gamma, inner(given["fasteners_each_side"])
        ),
    }


@solves("diaphragm_rigidity")
def rigid_or_flexible(api, given):
    # Two cross walls, 2 m apart, give the polar stiffness. Ga is set to give the deflection.
    cross = f"{inner(given['cross_wall_polar_stiffness_over_1m2']) / 2} N/mm"
    walls = [
        {"id": str(x), "at": [x, 1000], "angle": "90 deg", "stiffness": f"{k} N/mm"}
        for x, k in zip(inner(given["wall_x"]), inner(given["wall_stiffness"]), strict=True)
    ] + [{"id": f"y{y}", "at": [0, y], "angle": "0 deg", "stiffness": cross} for y in (0, 2000)]
    end = inner(given["wall_x"])[-1]
    storey = {
        "plan_unit": "mm",
        "outline": [[0, 0], [end, 0], [end, 2000], [0, 2000]],
        "direction": "y",
        "shear": given["storey_shear"],
    }
    shared = api.post(
        "/v1/analysis/lateral",
        {**storey, "mass_centre": [inner(given["load_x"]), 1000], "walls": walls},
    )["walls"][:-2]
    rigid_chords = {"material": {"e": "1e7 MPa"}, "section": {"b": "1 m", "d": "1 m"}}
    Ga = {"apparent_stiffness": f"{1500 / inner(given['diaphragm_deflection'])} N/mm"}
    lines = [{"drift": f"{drift} mm"} for drift in inner(given["wall_drifts"])]
    body = diaphragm(
        {"span": "6 m", "width": "3 m"},
        {"line_load": "1 kN/m"},
        sheathing=Ga,
        chords=rigid_chords,
        lines=lines,
    )
    values = api.post(ROUTE, body)["values"]
    return {
        "ratio": values["flexibility_ratio"],
        "class": values["class"],
        "forces_rigid": [wall["rigid_inherent"] for wall in shared],
        "forces_flexible": [wall["flexible"] for wall in shared],
    }
