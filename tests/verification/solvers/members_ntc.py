"""Members under Mexico City's rules of 1977 and 1993: Rosas 1998."""

from tests.support.figures import inner
from tests.verification.solvers.members_common import (
    BEAMS,
    MEMBERS,
    Traced,
    picked,
    present,
    quantity,
    solves,
)

DURATIONS = {"dead_live": "occupancy", "normal": "occupancy", "wind_or_seismic": "wind_seismic"}


def under_1977(given, grade="grade"):
    return {
        "code": "ntc-1977",
        "material": f"mx-1977-{given[grade].lower().replace('-', '')}",
        "options": {"relative_density": given["density"]},
    }


def under_1993(given, grade="grade"):
    options = present(
        grading_rule=given["grading_rule"],
        continuous_support=given.get("continuous_support") == "yes",
        installed_wet=given.get("installed_wet") == "yes",
    )
    if given.get("duration") == "sloped_roof":
        options["duration_classes"] = {"construction": "sloped_roof"}
    material = f"mx-1993-conifer-{given[grade].lower()}"
    return {"code": "ntc-1993", "material": material, "options": options}


def forces(given, factor):
    def scaled(name, unit):
        return quantity(factor * inner(given.get(name, 0)), unit)

    axial = factor * (inner(given.get("T", 0)) - inner(given.get("P", 0)))
    return {
        "axial": quantity(axial, "N"),
        "moment_strong": scaled("Mx", "N*mm"),
        "moment_weak": scaled("My", "N*mm"),
        "shear": scaled("V", "N"),
        "reaction": scaled("N", "N"),
    }


def placed(given):
    bracing = {"lateral": given.get("Lu", "0 m"), "sway": given.get("braced") == "no"}
    if "Lx" in given:
        bracing["strong"] = {"length": given["Lx"], "k": given["kx"]}
        bracing["weak"] = {"length": given["Ly"], "k": given["ky"]}
    body = {"service": picked(given, moisture="moisture"), "bracing": bracing}
    if "notch_depth" in given:
        body["notch"] = {"depth": given["notch_depth"], "face": given["notch_face"]}
    if "N" in given:
        width = inner(given["bearing_area"]) / inner(given["bearing_length"])
        body["bearing"] = picked(
            given, length="bearing_length", end_distance="end_distance", angle="angle"
        )
        body["bearing"]["width"] = quantity(width, "mm")
    return body


def check(api, given, design):
    duration = DURATIONS.get(given["duration"], "construction")
    row = {"duration": duration, **forces(given, given.get("Fc", 1))}
    body = {**design, **placed(given), "section": picked(given, b="b", d="d"), "forces": [row]}
    found = Traced(api, MEMBERS, body)
    results = {
        "verdict": found.answer["verdict"].replace("not_permitted", "refused"),
        "ratio": found.answer["utilization"],
        **found.found(slenderness="λ", Cs="Csx"),
    }
    if "tension" in found.checks:
        results["A_required"] = found["u_T"] * found["An"]
    return found, results


@solves("ntc1977.member", "ntc1977.shear", "ntc1977.bearing")
def member_1977(api, given):
    found, results = check(api, given, under_1977(given))
    stress = sum(
        found.symbols.get(name, 0) * share for name, share in (("T", 1), ("P", 1), ("V", 1.5))
    )
    bending = sum(found[f"M{n}"] / found[f"S{n}"] for n in "xy" if f"S{n}" in found.symbols)
    return results | {
        "stress": stress / found["A"] if stress else bending,
        **found.found(
            **{name: name for name in ("ftp", "fcp", "fbp", "fcd", "fnp", "vp", "E", "Ck")}
        ),
        **found.found(beta="β", fbd="fbdx", f_theta="fθ"),
        **found.found(ratio_tension_face="u_te", ratio_compression_face="u_ce"),
    }


@solves("ntc1993.member", "ntc1993.shear", "ntc1993.bearing")
def member_1993(api, given):
    found, results = check(api, given, under_1993(given))
    same = (
        "ftu",
        "fcu",
        "fvu",
        "fnu",
        "TR",
        "PR",
        "NR",
        "MRx",
        "MRy",
        "Pcrx",
        "Pcry",
        "Mcx",
        "Mcy",
        "Kr",
    )
    if "bearing" in found.checks:
        results["Ka"] = found.checks["bearing"]["factors"]["Ka"]
    if "Csx" not in found.symbols and "slenderness" in found.checks and "P" not in given:
        results["Cs"] = found.checks["slenderness"]["factors"]["slenderness"]
    return results | {
        **found.found(**{name: name for name in same}),
        **found.found(Tu="T", Pu="P", Vu="V", Mux="Mx", Muy="My", VR="Vr", ffu="ffux", Ck="Ckx"),
        **found.found(phi="φx", delta_x="δx", delta_y="δy", ratio_x="ux", ratio_y="uy"),
    }


def deflection(api, given, design):
    body = design | {
        "load_code": "rcdf-1993",
        "service": picked(given, moisture="moisture"),
        "section": picked(given, b="b", d="d"),
        "spans": [given["L"]],
        "self_weight": False,
        "brittle_finishes": given["affects_nonstructural"] == "yes",
        "bracing": {"top": "0 m"},
        "loads": [
            {"kind": "dead", "line": given["w_sustained"]},
            {"kind": "live", "line": given["w_transient"]},
        ],
    }
    found = Traced(api, BEAMS, body)
    return {
        **found.found(E="E" if design["code"] == "ntc-1977" else "Ex"),
        **found.of_checks("demand", deflection="deflection"),
        **found.of_checks("capacity", limit="deflection"),
        **found.of_checks("verdict", verdict="deflection"),
    }


@solves("ntc1977.deflection")
def deflection_1977(api, given):
    return deflection(api, given, under_1977(given))


@solves("ntc1993.deflection")
def deflection_1993(api, given):
    return deflection(api, given, under_1993(given))


@solves("ntc.minimum_section")
def minimum_section(api, given):
    """The load factors, 1.4 or 1.1 against 1, come from the load code."""
    designs = [under_1977(given, "grade_1977"), under_1993(given, "grade_1993")]
    kind = "wind" if given["duration_1993"] == "wind_or_seismic" else "live"
    body = placed(given) | {
        "actions": [{"kind": kind, **forces(given, 1)}],
        "sections": "mx-nom-c224",
        "designs": [design | {"load_code": "rcdf-1993"} for design in designs],
    }
    answer = api.post(f"{MEMBERS}/compare", body, units="mks")
    results = {"saving": answer["saving"]}
    for year, design in zip(("1977", "1993"), answer["designs"], strict=True):
        section = design["section"]
        name = section and f"b{section['b']['value']:g}xd{section['d']['value']:g}"
        results |= {f"section_{year}": name or "none", f"area_{year}": design["area"]}
    return results
