"""Visual grading, CLT layups and CLT slabs."""

from tests.support.api import by_id
from tests.support.figures import inner
from tests.verification.worked import solves

KGF_M2 = 9.80665e-6


@solves("grading.pine")
def grading(api, given):
    body = {"standard": "nom-c239-1985", **given}
    body |= {name: float(given[name]) for name in ("grain_slope_1_in", "wane_fraction")}
    body |= {name: int(given[name]) for name in ("insect_holes", "larva_holes")}
    body |= {name: given[name] == "yes" for name in ("decay", "active_infestation")}
    response = api.client.post("/v1/materials/grading", json=body)
    if response.status_code == 422:
        assert response.json()["errors"][0]["pointer"] == "/rule"
        return {"mark": "refused"}
    return response.json()


def layup(given, **timber):
    return {"layers": [f"{t} mm" for t in inner(given["layers"])], "material": timber}


def properties(api, body):
    return api.post("/v1/materials/layups/properties", body)


@solves("clt_shell_properties")
def shell_properties(api, given):
    found = properties(api, layup(given, e=given["E"]))
    length, width = inner(given["panel_length"]), inner(given["panel_width"])
    return {name.upper(): found[name] for name in ("e1", "e2", "e3", "g12")} | {
        "GA_eff_y": inner(found["major"]["ga"]) * length,
        "GA_eff_x": inner(found["minor"]["ga"]) * width,
        "A_y": inner(found["major_thickness"]) * length,
        "A_x": inner(found["minor_thickness"]) * width,
        "G13_net_area": found["minor"]["net_shear_modulus"],
        "G23_net_area": found["major"]["net_shear_modulus"],
    }


@solves("clt_weight")
def weight(api, given):
    found = properties(api, layup(given, e="10000 MPa", density=given["density"]))
    mass = inner(found["self_weight"]) / KGF_M2
    live = float(given["live_mass"].split()[0]) * float(given["live_share"])
    return {"self_weight": f"{mass} kg/m2", "seismic_mass": f"{mass + live} kg/m2"}


@solves("clt_section")
def section(api, given):
    body = layup(given, e=given["E_major"]) | {"cross_material": {"e": given["E_minor"]}}
    strip = properties(api, body | {"e90_ratio": float(given["E90_ratio"])})["major"]
    width = inner(given["width"])
    return {"EI_eff": inner(strip["ei"]) * width, "GA_eff": inner(strip["ga"]) * width}


@solves("clt_gamma")
def gamma_method(api, given):
    timber = {"e": given["E"], "fb": "9 MPa", "fv": "1 MPa"}
    body = {"code": "nch1198-2024", "layup": layup(given, **timber), "span": given["span"]}
    values = api.post("/v1/checks/clt-slabs", body | {"method": "gamma"})["values"]
    return values | {"EI_ef": inner(values["EI_eff"]) * inner(given["width"])}


@solves("clt_slab")
def slab(api, given):
    timber = {"e": given["E"], "fb": given["F_f"], "fv": given["F_cz"], "density": given["density"]}
    answer = api.post(
        "/v1/checks/clt-slabs",
        {
            "code": "nch1198-2024",
            "layup": layup(given, **timber),
            "span": given["span"],
            "loads": {"dead": given["added_dead"], "live": given["live"]},
            "creep_factor": float(given["creep_factor"]),
        },
    )
    values, checks = answer["values"], by_id(answer["checks"])
    assert checks["bending"]["factors"]["KD"] == float(given["K_D"])
    return (
        values
        | {name: inner(values[name]) * 1000 for name in ("EI_eff", "M_adm", "V_adm")}
        | {
            "bending_ratio": checks["bending"]["utilization"],
            "rolling_shear_ratio": checks["rolling_shear"]["utilization"],
        }
    )
