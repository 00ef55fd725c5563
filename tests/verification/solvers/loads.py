"""The worked cases of the load codes, sent to the routes under /v1/loads."""

import math

from tests.support.api import by_id
from tests.support.figures import inner
from tests.verification.worked import solves

GRAVITY, SEISMIC, SPECTRUM, WIND, SNOW, COMBINATIONS = (
    f"/v1/loads/{name}"
    for name in ("gravity", "seismic", "spectrum", "wind", "snow", "combinations")
)


def number(text):
    """`"0.34 g"`, `"2 -"` or `"1.5"`."""
    return float(text.split()[0])


def each(listed):
    """`"[1, 2] m"` or `"1, 2 m"` as a list of quantities."""
    numbers, _, unit = listed.rpartition(" ")
    return [f"{value.strip()} {unit}" for value in numbers.strip("[]").split(",")]


def mm(length):
    return f"{length} mm"


def edition(given):
    return given["edition"].lower().replace(" ", "")


def levels(elevations, **columns):
    return [
        {"elevation": elevation, **dict(zip(columns, values, strict=True))}
        for elevation, *values in zip(elevations, *columns.values(), strict=True)
    ]


def column(answer, name):
    return [level[name] for level in answer["levels"]]


def extremes(answer, **names):
    return {
        f"{name}_{end}": answer["envelope"][level][end]
        for level, name in names.items()
        for end in ("max", "min")
    }


RNC_SITE = {"code": "rnc-07", "zone": "C", "soil": "II", "group": "B"}
CSCR_SITE = {"code": "cscr-2010", "zone": "III", "soil": "S3"}
ASCE_SITE = {"code": "asce7-16", "SDS": 1, "SD1": 0.5, "S1": 0.4, "TL": "8 s", "R": 6.5, "Ie": 1}


@solves("rnc07.dead_load")
def rnc_dead_load(api, given):
    joists = {name: given[name] for name in ("density", "b", "d", "spacing")}
    layers = [*({"weight": weight} for weight in given["layers"]), joists]
    body = {"code": "rnc-07", "use": "other", "live": given["live"], "spacing": given["spacing"]}
    answer = api.post(GRAVITY, body | {"layers": layers})
    return answer | {"self_weight": answer["layers"][-1]["per_length"]}


@solves("rnc07.seismic")
def rnc_seismic(api, given):
    site = {name: given[name] for name in ("zone", "soil", "group", "regularity")}
    site |= {"code": "rnc-07", "a0": number(given["a0"]), "Q": number(given["Q"])}
    stack = levels(given.get("heights", ["3 m"]), weight=given.get("weights", ["1 kN"]))
    if "es" in given:
        stack[0] |= {"eccentricity": given["es"], "width": given["plan_b"]}
    answer = api.post(SEISMIC, site | {"levels": stack})
    found = answer["values"] | {"V0": answer["base_shear"]}
    for name, values in (
        ("F", column(answer, "force")),
        ("e_design_", answer["levels"][0].get("eccentricities", [])),
    ):
        found |= {f"{name}{n}": value for n, value in enumerate(values, 1)}
    if "spectrum_periods" in given:
        points = api.post(SPECTRUM, site | {"periods": given["spectrum_periods"]})["points"]
        found |= {f"a_T{n}": f"{point['elastic']} g" for n, point in enumerate(points, 1)}
    return found


@solves("rnc07.drift")
def rnc_drift(api, given):
    heights = inner(given["storey_heights"])
    stack = levels(
        [mm(heights[0]), mm(sum(heights))],
        weight=["1 kN", "1 kN"],
        displacement=given["displacements"],
    )
    body = {"Q": number(given["Q"]), "regularity": given["regularity"], "levels": stack}
    answer = api.post(SEISMIC, RNC_SITE | body | {"period": given.get("period")})
    rule = answer["values"]["drift_rules"]["drift_service"]
    found = {
        "factor": rule["multiplier"],
        "verdict": by_id(answer["checks"])["drift_service"]["verdict"],
    }
    for index, drifts in enumerate(column(answer, "drifts")):
        found[f"drift_{index + 1}"] = drifts["drift_service"]
        found[f"limit_{index + 1}"] = rule["limits"][index] * heights[index]
    return found


@solves("rnc07.wind")
def rnc_wind(api, given):
    body = {name: given[name] for name in ("group", "terrain", "topography", "roof_slope")}
    body |= {"zone": given["wind_zone"], "height": given["building_height"]}
    answer = api.post(WIND, body | {"code": "rnc-07", "eave_height": given["z"]})
    return answer["values"] | {f"p_{name}": p for name, p in answer["pressures"].items()}


@solves("rnc07.combinations")
def rnc_combinations(api, given):
    names = {"D": "CM", "L": "CV", "Ex": "Sx", "Ey": "Sy", "W": "Pz_cases"}
    effects = {symbol: given[name] for symbol, name in names.items()}
    answer = api.post(COMBINATIONS, {"code": "rnc-07", "effects": effects})
    return extremes(answer, service="allowable", strength="ultimate")


@solves("asce7.period_cap")
def period_cap(api, given):
    body = {"period": "5 s", "levels": levels([given["hn"]], weight=["1 kN"])}
    values = api.post(SEISMIC, ASCE_SITE | body)["values"]
    return {"Ta": values["Ta"], "T_max": values["T"]}


@solves("asce7.seismic")
def asce_seismic(api, given):
    body = {name: number(given[name]) for name in ("SDS", "SD1", "R", "Ie")}
    body["cap_SDS"] = given["cap_SDS"] == "yes"
    body["levels"] = levels(given["elevations"], weight=given["weights"])
    answer = api.post(SEISMIC, ASCE_SITE | body)
    return answer["values"] | {
        "V": answer["base_shear"],
        "F": column(answer, "force"),
        "Fpx": column(answer, "diaphragm_force"),
        "base_moment": answer["levels"][0]["overturning"],
    }


@solves("asce7.wind")
def asce_wind(api, given):
    eaves = inner(given.get("eave_height") or given["elevations"][-1])
    body = {
        "code": edition(given),
        "speed": given["V"],
        "exposure": given["exposure"],
        "enclosure": {"0.18": "enclosed", "0.55": "partly_enclosed"}[given["GCpi"]],
        "height": mm(2 * inner(given["mean_roof_height"]) - eaves),
        "length": given["L"],
        "width": given["B"],
        "roof_slope": given["roof_angle"],
        **{name: given.get(name) for name in ("site_elevation", "eave_height", "elevations")},
    }
    answer = api.post(WIND, body)
    up, down = answer["cases"]
    return {
        **answer["values"],
        **{f"external_{name}": pressure for name, pressure in down["external"].items()},
        "external_windward_roof_max": down["external"]["windward_roof"],
        "net_leeward_roof_min": up["net"]["leeward_roof"],
        "F": column(answer, "force"),
        "F_minimum": column(answer, "minimum_force"),
    }


@solves("asce7.snow")
def asce_snow(api, given):
    body = {
        "code": edition(given),
        "ground_load": given["pg"],
        "risk_category": given["risk_category"],
        "terrain": "C",
        "exposure": {"0.9": "fully_exposed", "1": "partly_exposed"}[given["Ce"]],
        "thermal": {"1.2": "unheated", None: "heated"}[given.get("Ct")],
        "slippery": given["slippery"] == "yes",
        "roof_slope": given["roof_angle"],
        "eave_to_ridge": given["eave_to_ridge"],
        **{name: number(given[name]) for name in ("roof_R", "W2") if name in given},
    }
    answer = api.post(SNOW, body)
    drifted = answer["unbalanced"]
    return answer["values"] | drifted | {"p_windward": drifted["windward"]}


def reduced_floor(api, code, L0, K_LL, area, floors):
    member = {"K_LL": number(K_LL), "tributary_area": area, "floors": int(floors)}
    return api.post(GRAVITY, {"code": code, "use": "dwelling", "live": L0, **member})["live"]


def reduced_roof(api, code, area, slope):
    body = {"code": code, "use": "light_roof", "tributary_area": area, "slope": slope}
    return api.post(GRAVITY, body)["live"]


@solves("asce7.live")
def asce_live(api, given):
    members = zip(given["KLL"], given["areas"], given["floors"], strict=True)
    return {
        "L": [reduced_floor(api, "asce7-16", given["L0"], *member) for member in members],
        "Lr": reduced_roof(api, "asce7-16", given["roof_area"], given["roof_angle"]),
    }


@solves("asce7.combinations")
def asce_combinations(api, given):
    effects = {name: given[name] for name in ("D", "L", "Lr", "S", "W")} | {"E": given["QE"]}
    body = {"code": edition(given), "SDS": number(given["SDS"]), "rho": number(given["rho"])}
    answer = api.post(COMBINATIONS, body | {"effects": effects})
    return extremes(answer, service="asd", strength="lrfd")


@solves("cscr_combinations")
def cscr_combinations(api, given):
    effects = {"D": given["CP"], "L": given["CT"], "E": given["CS"]}
    body = {"code": "cscr-2010", "effects": effects, "overrides": {"f1": number(given["f1"])}}
    by_equation = {}
    for combination in api.post(COMBINATIONS, body)["combinations"]:
        equation = combination["clause"].split()[-1]
        by_equation.setdefault(equation, []).append(inner(combination["effect"]))
    return {
        f"{equation}{suffix}": pick(effects)
        for equation, effects in by_equation.items()
        for suffix, pick in (("", max), ("_plus", max), ("_minus", min))
    }


def cscr_body(given, stack):
    body = {name: given[name] for name in ("group", "system")}
    return CSCR_SITE | body | {"ductility": number(given["ductility"]), "levels": stack}


@solves("cscr_static")
def cscr_static(api, given):
    stack = levels(
        each(given["level_heights"]),
        dead=each(given["dead_weights"]),
        live=each(given["live_weights"]),
        use=[{0.15: "dwelling", 0: "light_roof"}[ψ] for ψ in inner(given["live_fractions"])],
    )
    site = {"zone": given["zone"], "soil": given["site"]}
    answer = api.post(SEISMIC, cscr_body(given, stack) | site)
    return answer["values"] | {
        "V": answer["base_shear"],
        "level_forces": column(answer, "force"),
        "diaphragm_forces": column(answer, "diaphragm_force"),
        "status": answer["verdict"] or "accepted",
    }


@solves("cscr_drift")
def cscr_drift(api, given):
    elevations = inner(given["level_heights"])
    stack = levels(
        each(given["level_heights"]),
        weight=each(given["weights"]),
        displacement=each(given["elastic_displacements"]),
    )
    answer = api.post(SEISMIC, cscr_body(given, stack))
    drifts = inner([drifts["drift"] for drifts in column(answer, "drifts")])
    return {
        "period": answer["values"]["rayleigh_period"],
        "inelastic_displacements": column(answer, "inelastic_displacement"),
        "drift_ratios": [drifts[0] / elevations[0], drifts[1] / (elevations[1] - elevations[0])],
        "limit": answer["values"]["drift_rules"]["drift"]["limits"][0],
        "check": answer["verdict"],
    }


@solves("wind_basic_pressure")
def wind_basic_pressure(api, given):
    suctions = dict.fromkeys(("leeward_wall", "side_wall", "windward_roof", "leeward_roof"), -1)
    body = {"code": "cscr-2010", "level": "service", "speed": given["speed"], "height": "3 m"}
    return api.post(WIND, body | {"coefficients": {"windward_wall": 1, **suctions}})["values"]


def nch_site(given):
    site = {"zone": given["zone"], "soil": given["soil"], "group": given["category"]}
    return site | {"code": "nch433-2011", "period": given["T_star"]}


@solves("nch433_static")
def nch_static(api, given):
    weights = each(given["level_weights"])
    widths = [given["plan_width"]] * len(weights)
    body = {
        "R": number(given["R"]),
        "one_storey_reduction": given["one_storey_reduction"] == "yes",
        "levels": levels(each(given["level_heights"]), weight=weights, width=widths),
    }
    answer = api.post(SEISMIC, nch_site(given) | body)
    return answer["values"] | {
        "Q0": answer["base_shear"],
        "F_k": column(answer, "force"),
        "torsion_k": column(answer, "accidental_torsion"),
    }


@solves("nch433_spectrum")
def nch_spectrum(api, given):
    body = {"R0": number(given["R0"]), "periods": each(given["periods"])}
    answer = api.post(SPECTRUM, nch_site(given) | body, trace="true")
    return answer["values"] | {
        "alpha": [step["result"] for step in answer["steps"] if step["symbol"][0] == "α"],
        "Sa": f"{[point['design'] for point in answer['points']]} g",
    }


@solves("nch1537_floor")
def nch_floor(api, given):
    member = given["K_LL"], given["area"], given["floors_carried"]
    return {"L": reduced_floor(api, "nch433-2011", given["L0"], *member)}


@solves("nch1537_roof")
def nch_roof(api, given):
    return {"Lr": reduced_roof(api, "nch433-2011", given["area"], given["slope"])}


@solves("nch3171_envelope")
def nch_envelope(api, given):
    answer = api.post(COMBINATIONS, {"code": "nch433-2011", "effects": given})
    return extremes(answer, service="asd", strength="strength")


@solves("loads.roof")
def rosas_roof(api, given):
    """The truss's length and weight are the case's geometry; the route spreads and sums them."""
    span, rise, length = inner([given[name] for name in ("span", "rise", "building_length")])
    rafter = math.hypot(span / 2, rise)
    members = (
        span + 2 * rafter + 2 * math.hypot(span / 12, rise / 2) + 2 * math.hypot(span / 6, rise)
    )
    truss = members * inner(given["truss_member_area"]) * inner(given["unit_weight"])
    layers = [
        {"thickness": given["deck_thickness"], "density": given["unit_weight"]},
        {"weight": f"{number(given['tiles_per_m2']) * number(given['tile_weight'])} kgf/m2"},
        {"per_length": given["purlin_weight"], "spacing": mm(rafter / 2)},
        {"per_length": f"{truss / span} N/mm", "spacing": mm(length / number(given["trusses"]))},
    ]
    answer = api.post(GRAVITY, {"code": "rcdf-1993", "use": "light_roof", "layers": layers})
    names = ("deck", "tiles", "purlins", "trusses_spread")
    return {
        **{name: layer["weight"] for name, layer in zip(names, answer["layers"], strict=True)},
        "truss_member_length": members,
        "truss_weight": inner(answer["layers"][-1]["per_length"]) * span,
        "dead_plus_Wm": answer["total"],
        "dead_plus_Wa": answer["seismic_weight"],
    }


@solves("loads.wind")
def rosas_wind(api, given):
    """The route gives the pressures; the case's own statics puts them on its twelve columns."""
    span, rise, length, bay, eaves = inner(
        [given[name] for name in ("span", "rise", "building_length", "bay", "eave_height")]
    )
    body = {"code": "rcdf-1993", "group": "B", "K": number(given["K"]), "Cz": number(given["Cz"])}
    shape = {"height": mm(eaves + rise), "roof_slope": f"{rise}:{span / 2}"}
    answer = api.post(WIND, body | shape)
    p = {name: inner(pressure) for name, pressure in answer["pressures"].items()}
    gable, drag = span * (eaves + rise / 2), p["windward_wall"] - p["leeward_wall"]
    return {
        **answer["values"],
        **{f"p_{name}": pressure for name, pressure in p.items()},
        "gable_area": gable,
        "gable_suction_per_corner_column": -p["side_wall"] * gable / 2 / eaves,
        "line_load_mean_of_all_columns": drag * length / 12,
        "line_load_inner_windward_column": p["windward_wall"] * bay,
        "along_ridge_force_per_frame": drag * gable / 2,
    }


@solves("loads.seismic")
def rosas_seismic(api, given):
    size = {name: inner(value) for name, value in given.items() if " " in value}
    columns = number(given["columns"])
    weight = size["roof_load"] * size["span"] * size["building_length"]
    weight += columns * size["column_area"] * size["unit_weight"] * size["eave_height"] / 2
    body = {"code": "rcdf-1993", "zone": "I", "group": "B", "Q": number(given["Q"])}
    stack = levels([given["eave_height"]], weight=[f"{weight} N"])
    answer = api.post(SEISMIC, body | {"levels": stack})
    twisted = inner(answer["base_shear"]) * number(given["torsion_allowance"])
    return {
        "W": answer["values"]["W"],
        "V": answer["base_shear"],
        "V_with_torsion": twisted,
        "per_column": twisted / columns,
        "per_frame": twisted / 2,
    }
