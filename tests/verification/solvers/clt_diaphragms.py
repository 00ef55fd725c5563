"""CLT diaphragms. Where a case leaves part of the floor unstated, it is the thesis's model A.2."""

from tests.support.api import by_id
from tests.support.figures import inner
from tests.verification.worked import solves

PATH = "/v1/analysis/clt-diaphragms"
A2 = {
    "code": "nch1198-2024",
    "span": "6 m",
    "panel_width": "1.2 m",
    "depth": "3 m",
    "panel": "cl-clt-c24-3x60",
    "joint": {"spacing": "200 mm", "stiffness": "0.71 kN/mm", "strength": "1 kN"},
    "line_load": "20 kN/m",
}


def listed(text):
    figures, _, unit = text.rpartition(" ")
    return {"value": [float(figure) for figure in figures.split(",")], "unit": unit}


def yes(answer):
    return "yes" if answer else "no"


def floor(given, model, **joint):
    moduli = {name.lower(): given[name] for name in ("G12", "E1", "E2") if name in given}
    return {
        "model": model,
        "panel_widths": listed(given["panel_widths"]),
        "depth": given["B"],
        "panel": {"thickness": given["thickness"], **moduli},
        "joint": {"spacing": given["spacing"], **joint},
        "line_load": given.get("w"),
    }


@solves("joint_spacing")
def joint_spacing(api, given):
    joint = A2["joint"] | {
        "spacing": given["spacing"],
        "strength": given["Z_adjusted"],
        "fastener": {"diameter": given["screw_diameter"], "length": given["screw_length"]},
        "spline": {"thickness": given["spline_thickness"]},
    }
    load = {"line_load": given["w"], "load_factor": float(given["load_factor"])}
    answer = api.post(PATH, A2 | load | {"span": given["L"], "depth": given["B"], "joint": joint})
    values = answer["values"]
    return values | {
        "V": values["shear"],
        "v": values["unit_shear"],
        "v_design": values["design_unit_shear"],
        "min_penetration": values["least_penetration"],
        "min_spacing": values["least_spacing"],
        "demand_over_capacity": by_id(answer["checks"])["joint_shear"]["utilization"],
        "feasible": yes(values["feasible"]),
    }


@solves("panel_shear")
def panel_shear(api, given):
    layers = [f"{layer} mm" for layer in listed(given["layers"])["value"]]
    body = A2 | {
        "panel": {"layers": layers, "material": {"id": "cl-radiata-c24", "fv": given["F_cz"]}},
        "line_load": given["v_design"],  # The span is twice the depth.
        "options": {"duration_factor": float(given["K_D"])},
    }
    answer = api.post(PATH, body)
    return {
        "v_adm_gross": answer["values"]["panel_capacity_gross"],
        "v_adm_net": answer["values"]["panel_capacity_net"],
        "passes": yes(by_id(answer["checks"])["panel_shear"]["verdict"] == "pass"),
    }


@solves("classification")
def classification(api, given):
    body = A2 | {"model": "chain"}
    scale = inner(given["deflection"]) / inner(api.post(PATH, body)["values"]["deflection"])
    supports = {
        "drift": given["wall_drift"],
        "displacement": given["wall_displacement"],
        "computed_share": float(given["computed_share"]),
    }
    answer = api.post(PATH, body | {"line_load": f"{20 * scale} kN/m", "supports": supports})
    codes = by_id(answer["classification"])
    return {
        "limit_asce7": codes["asce7-16"]["limit"],
        "limit_ec8": codes["en1998-1"]["limit"],
        "asce7_flexible": yes(codes["asce7-16"]["rigidity"] == "flexible"),
        "ec8_rigid": yes(codes["en1998-1"]["rigidity"] == "rigid"),
    }


@solves("diaphragm_chain")
def chain(api, given):
    values = api.post(PATH, floor(given, "chain", stiffness=given["k"]))["values"]
    return values | {
        "deflection_panels": values["deflection_shear"],
        "deflection_joints": values["deflection_slip"],
    }


@solves("diaphragm_fe")
def finite_elements(api, given):
    body = floor(given, "finite_element", stiffness=given["k"], normal=given["joint_normal"])
    body["panel"]["nu12"] = float(given["nu12"])
    return api.post(PATH, body | {"edges": given["edges"]})["values"]


@solves("diaphragm_four_term")
def four_term(api, given):
    body = {
        "span": given["L"],
        "depth": given["B"],
        "panel_width": given["panel_width"],
        "panel_length": given["panel_length"],
        "panel": {"thickness": given["thickness"], "g12": given["G12"]},
        # A station is two fasteners in series.
        "joint": {
            "spacing": given["spacing"],
            "stiffness": f"{inner(given['k_fastener']) / 2} N/mm",
        },
        "chords": {"rigidity": given["chord_EA"]},
        "line_load": given["w"],
    }
    return api.post(PATH, body)["values"]


@solves("diaphragm_push")
def push(api, given):
    backbone = {"slip": listed(given["link_slip"]), "force": listed(given["link_force"])}
    answer = api.post(PATH, floor(given, "chain", backbone=backbone) | {"pushover": True})
    eeep = answer["eeep"]
    return {
        "w_peak": answer["values"]["peak_line_load"],
        "P_peak": eeep["peak_force"],
        "deflection_at_peak": eeep["peak_displacement"],
        "K_e": eeep["stiffness"],
        "P_yield": eeep["yield_force"],
        "deflection_ultimate": eeep["ultimate_displacement"],
        "ductility": eeep["ductility"],
    }
