"""Footings and anchors, through /v1/checks."""

from tests.verification.worked import solves


@solves("aci318.footing")
def footing(api, given):
    is_strip = given["kind"] == "strip"
    forces = [{"id": "service", "level": "service", "load": given["P"], "moment": given["M"]}]
    body = {
        "code": "aci318-19",
        "type": "strip" if is_strip else "pad",
        "length": given["L"],
        "width": given["B"],
        "thickness": given["h"],
        "depth": given["depth"],
        "pedestal": {"length": given["c1"], "width": given.get("c2")},
        "soil": {
            "allowable_pressure": given["q_allowable"],
            "pressure_basis": "gross",
            "unit_weight": given["soil_unit_weight"],
        },
        "concrete": {
            "strength": given["fc"],
            "rebar_yield": given["fy"],
            "unit_weight": given["concrete_unit_weight"],
        },
        "forces": forces,
    }
    if "Pu" in given:
        forces.append(
            {"id": "factored", "level": "strength", "load": given["Pu"], "moment": given["Mu"]}
        )
        body["concrete"]["cover"] = given["cover"]
        body["bars"] = {"diameter": given["bar_diameter"], "area": given["As"]}
    answer = api.post("/v1/checks/footings", body)
    return answer["values"] | {"verdict": answer["verdict"]}


@solves("aci318.anchor")
def anchor(api, given):
    assert given["shear_direction"] == "parallel"
    left, right = given["edge_distances"]
    answer = api.post(
        "/v1/checks/anchors",
        {
            "code": "aci318-19",
            "anchor": {
                "diameter": given["da"],
                "embedment": given["hef"],
                "yield_strength": given["fya"],
                "tensile_strength": given["futa"],
                "stress_area": given["Ase"],
                "bearing_area": given["Abrg"],
            },
            "concrete": {"strength": given["fc"]},
            "thickness": given["ha"],
            "edges": {"left": left, "right": right},
            "seismic_design": "overstrength",
            "forces": [
                {
                    "id": "C1",
                    "tension": given["Nua"],
                    "shear": given["Vua"],
                    "seismic": given["seismic"] == "yes",
                }
            ],
        },
    )
    return answer["values"] | {"verdict": answer["verdict"]}
