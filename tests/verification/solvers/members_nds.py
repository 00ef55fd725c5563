"""Members and beams under the NDS: Obregón 2023, Fonseca 2020 and published examples."""

from tests.support.figures import inner
from tests.verification.solvers.members_common import (
    BEAMS,
    MEMBERS,
    Traced,
    picked,
    present,
    quantity,
    solves,
    typed,
)

DURATIONS = {
    "permanent": "permanent",
    "ten_years": "occupancy",
    "seven_days": "construction",
    "ten_minutes": "wind_seismic",
}
LAMBDAS = {0.8: "occupancy"}


def described(given):
    values = picked(
        given, fb="Fb", ft="Ft", fv="Fv", fc="Fc", fc_perp="Fc_perp", e="E", e_min="Emin"
    )
    product = {"dimension": "dimension_lumber"}.get(given["product"], given["product"])
    return {
        "code": f"nds-2018-{given['format'].lower()}",
        "material": present(
            product=product,
            basis="allowable",
            cov_e=given.get("COV_E"),
            volume_exponent=given.get("CV_exponent_x"),
            **values,
        ),
        "section": picked(given, b="b", d="d"),
        "service": {
            "moisture": "25 %" if given["wet_service"] == "yes" else "12 %",
            **picked(given, temperature="temperature"),
        },
        "load_sharing": given.get("repetitive") == "yes",
        "options": present(
            size_factor=given["size_factor"],
            incised=given.get("incised") == "yes",
            bending_case=given.get("le_case"),
            **picked(given, nominal_thickness="nominal_thickness", nominal_width="nominal_width"),
            **picked(given, zero_moment_length="L_zero_moment"),
        ),
    }


def shared(found):
    return {
        "verdict": found.answer["verdict"].replace("_", " "),
        **found.found(Fb1_adj="F'b1", Fb2_adj="F'b2", Fv_adj="F'v", fb1="fb1", fb2="fb2"),
        **found.of_checks("utilization", bending_ratio="bending", shear_ratio="shear"),
    }


@solves("nds.member")
def member(api, given):
    forces = picked(given, moment_strong="M1", moment_weak="M2", shear="V", reaction="R")
    if "P" in given:
        forces["axial"] = quantity(-inner(given["P"]), "N")
    duration = DURATIONS.get(given.get("load_duration")) or LAMBDAS[given["lambda"]]
    body = described(given) | {
        "forces": [{"duration": duration, **forces}],
        "bracing": {"lateral": given.get("lu", "0 m")},
    }
    if "le1" in given:
        body["bracing"] |= {"strong": {"length": given["le1"]}, "weak": {"length": given["le2"]}}
    if "e1" in given:
        body["eccentricity"] = {"strong": given["e1"]}
    if "dn" in given:
        body["notch"] = {"depth": quantity(inner(given["d"]) - inner(given["dn"]), "mm")}
    if "R" in given:
        body["bearing"] = picked(
            given, length="bearing_length", end_distance="bearing_end_distance"
        )
    if "de" in given:
        body["fastened_support"] = picked(
            given, effective_depth="de", end_distance="distance_from_end"
        )
    found = Traced(api, MEMBERS, body)
    results = shared(found) | {
        **found.found(slenderness="λ", Fc_star="Fc*", FcE1="FcE1", FcE2="FcE2", CP="CP", CL="CL"),
        **found.found(Fc_adj="F'c", le="le1", RB="RB", CV="CV1", Fc_perp_adj="F'c⊥"),
        **found.found(Emin_adj="E'min1"),
        **found.of_checks("capacity", P_capacity="compression", V_capacity="shear"),
        **found.of_checks("utilization", axial_ratio="compression", bearing_ratio="bearing"),
        **found.of_checks("utilization", interaction="interaction"),
    }
    results |= {f"fb{n}": found[f"M{n}"] / found[f"S{n}"] for n in "12" if f"S{n}" in found.symbols}
    if "B2" in found.symbols:
        results["eq_3_9_4"] = 1 - found["B2"]
    if "shear" in found.checks:
        results["fv"] = found["u_V"] * found["F'v"]
    if "bearing" in found.checks:
        results["Cb"] = found.checks["bearing"]["factors"]["Cb"]
    if "Emin" in given and "Emin_adj" not in results and "CL" in results:
        # A braced beam never uses its Emin, so the same one is asked for unbraced.
        body["bracing"]["lateral"] = "1 m"
        results["Emin_adj"] = Traced(api, MEMBERS, body)["E'min"]
    return results


@solves("nds.simple_beam")
def simple_beam(api, given):
    body, half = described(given), quantity(inner(given["span"]) / 2, "mm")
    if given["orientation"] == "flatwise":
        body["section"] = picked(given, b="d", d="b")
    duration = DURATIONS[given["load_duration"]]
    body |= {
        "spans": [given["span"]],
        "tilt": given.get("roof_slope", "0 %"),
        "self_weight": False,
        "serves": "roof",
        "bracing": {"top": given["lu"]},
        "loads": [
            {"kind": "dead", "line": typed(given["w_dead"])},
            {"kind": "live", "line": typed(given["w_live"])},
            {"kind": "live", "point": given["P_midspan"], "at": half},
        ],
        "combinations": [{"id": "D+L", "factors": {"D": 1, "L": 1}, "duration": duration}],
        "deflection_limits": {"instant": given["deflection_limit_n"]},
    }
    body["options"]["factors"] = {"Kcr": given["Kcr"]}
    found = Traced(api, BEAMS, body)
    results = shared(found) | {
        **found.found(M1="M1", M2="M2", V="V"),
        "fv": found["u_V"] * found["F'v"],
        "deflection": found.value("deflection_instant"),
        "deflection_live": found.value("deflection_live"),
        "deflection_with_creep": found.value("deflection_total"),
        "deflection_limit": found.value("deflection_instant_limit"),
    }
    stresses = {n: found[f"M{n}"] / found[f"S{n}"] for n in "12" if f"S{n}" in found.symbols}
    results |= {"fb1": stresses.get("1"), "fb_sum": sum(stresses.values())}
    return results | found.of_checks("utilization", bending_ratio="interaction")


@solves("minimum_modulus")
def minimum_modulus(api, given):
    held = {"length": "1 m"}
    body = {
        "code": "nds-2018-asd",
        "material": {
            "basis": "allowable",
            "fc": "5 MPa",
            "e": given["E"],
            "cov_e": inner(given["cov_E"]),
        },
        "section": {"b": "90 mm", "d": "90 mm"},
        "bracing": {"strong": held, "weak": held},
        "forces": [{"duration": "occupancy", "axial": "-1 kN"}],
    }
    return Traced(api, MEMBERS, body).found(E_min="Emin1")


def radiata(given, **factors):
    net = inner(given["b"]) * inner(given["d"]) - inner(given["hole_area"])
    values = picked(given, fb="Fb", fv="Fv", ft="Ft", fc="Fc", e="E")
    return {
        "code": "nds-2018-lrfd",
        "material": {"basis": "allowable", **values},
        "section": {**picked(given, b="b", d="d"), "net_area": quantity(net, "mm2")},
        "options": {"factors": {ours: inner(given[theirs]) for ours, theirs in factors.items()}},
    }


def floor_loads(given):
    """Under CSCR-2010, whose combination 6-2 Fonseca uses. Deflection is without creep."""
    return {
        "load_code": "cscr-2010",
        "self_weight": False,
        "loads": [{"kind": kind, "area": given[kind]} for kind in ("dead", "live")],
        "deflection_limits": {"instant": 240},
    }


def deflections(found):
    return {
        "deflection_live": found.value("deflection_live"),
        "deflection_total": found.value("deflection_instant"),
        "limit_live": found.value("deflection_live_limit"),
        "limit_total": found.value("deflection_instant_limit"),
    }


@solves("joist_check")
def joist(api, given):
    body = radiata(given, CF_b="CF") | floor_loads(given)
    body |= {
        "spans": [given["span"]],
        "spacing": given["spacing"],
        "load_sharing": inner(given["Cr"]) > 1,
        "bracing": {"top": "0 m"},
    }
    found = Traced(api, BEAMS, body)
    return {
        **found.found(Fb_adjusted="F'b1", Fv_adjusted="F'v"),
        **found.of_checks("demand", Mu="bending", Vu="shear"),
        **found.of_checks("capacity", M_resistance="bending", V_resistance="shear"),
        **deflections(found),
        "check": found.answer["verdict"],
    }


@solves("chord_check")
def chord(api, given):
    duration, held = LAMBDAS[inner(given["lambda"])], {"length": "0 m"}
    forces = [quantity(sign * inner(given["chord_force"]), "N") for sign in (1, -1)]
    body = radiata(given, CF_t="CF_tension", CF_c="CF_compression") | {
        "bracing": {"strong": held, "weak": held},
        "forces": [{"duration": duration, "axial": force} for force in forces],
    }
    found = Traced(api, MEMBERS, body)
    return {
        **found.found(Ft_adjusted="F't", Fc_adjusted="F'c"),
        **found.of_checks("capacity", T_resistance="tension", P_resistance="compression"),
        "check": found.answer["verdict"],
    }


@solves("panel_strip")
def panel_strip(api, given):
    """The strip as a continuous beam with every span loaded. The case has no strengths."""
    body = floor_loads(given) | {
        "code": "nds-2018-lrfd",
        "material": {"basis": "allowable", "fb": "10 MPa", "fv": "1 MPa", "e": given["E"]},
        "section": picked(given, b="strip_width", d="thickness"),
        "spans": [given["span"]] * round(inner(given["spans"])),
        "spacing": given["strip_width"],
        "pattern": False,
    }
    found = Traced(api, BEAMS, body)
    return {
        **found.of_checks("demand", Mu="bending", Vu="shear"),
        **found.of_checks("verdict", deflection_check="deflection"),
        **deflections(found),
    }
