"""Members under Eurocode 5: Rodríguez 2024 and a published joist."""

from tests.support.figures import inner
from tests.verification.solvers.members_common import (
    BEAMS,
    MEMBERS,
    Traced,
    picked,
    quantity,
    solves,
)

DURATIONS = {0.6: "permanent", 0.8: "occupancy", 0.9: "construction", 1.1: "impact"}


def described(given, **forces):
    """k_mod comes from the duration, unless the case sets it aside."""
    values = picked(given, fb="f_m_k", ft="f_t0_k", fc="f_c0_k", fv="f_v_k", fc_perp="f_c90_k")
    values |= picked(given, e_min="E_005", e="E", shear_modulus="G")
    product = "glulam" if given.get("product") == "glulam" else "sawn"
    options, k_mod = {"service_class": 1, "gamma_M": inner(given["gamma_M"])}, inner(given["k_mod"])
    if k_mod not in DURATIONS:
        options["factors"] = {"k_mod": k_mod, "k_h": inner(given["k_h"])}
    return {
        "code": "ec5-2004",
        "material": {"product": product, "basis": "characteristic", **values},
        "section": picked(given, b="b", d="h"),
        "options": options,
        "forces": [{"duration": DURATIONS.get(k_mod, "occupancy"), **forces}],
    }


@solves("tension")
def tension(api, given):
    found = Traced(api, MEMBERS, described(given, axial=given["N"]))
    return {"N_R": found["Tr"], "utilisation": found.answer["utilization"]}


@solves("member")
def member(api, given):
    forces = picked(given, moment_strong="M_y", moment_weak="M_z", shear="V")
    body = described(given, axial=quantity(-inner(given.get("N_c", 0)), "N"), **forces)
    body["options"] |= picked(given, lateral_effective_length="L_ef")
    strong, weak = (given.get(name, "0 m") for name in ("L_y", "L_z"))
    body["bracing"] = {"strong": {"length": strong}, "weak": {"length": weak}, "lateral": weak}
    found = Traced(api, MEMBERS, body)
    results = found.found(k_c_y="k_c_y", k_c_z="k_c_z", k_crit="k_crit_y", u_ltb="u_ltb_y")
    if "interaction" not in found.checks:
        stress = found["P"] / found["A"] / found["f_c0d"]
        results |= {f"u_{axis}": stress / found[f"k_c_{axis}"] for axis in "yz"}
    return results | found.found(u_y="u_y", u_z="u_z", u_shear="u_V")


@solves("joist")
def joist(api, given):
    body = described(given)
    del body["forces"]
    body["options"]["psi_2"] = inner(given["psi_2"])
    body |= {
        "load_code": "en1990",
        "spans": [given["L"]],
        "self_weight": False,
        "load_sharing": inner(given["k_sys"]) > 1,
        "loads": [{"kind": "dead", "line": given["g_k"]}, {"kind": "live", "line": given["q_k"]}],
        "bracing": {"top": "0 m"},
        "deflection_limits": {"live": 300},
    }
    found = Traced(api, BEAMS, body)
    return {
        **found.of_checks("demand", M_d="bending"),
        **found.of_checks("utilization", u_bending="bending", u_shear="shear"),
        "w_inst_Q": found.value("deflection_live"),
        "w_inst": found.value("deflection_instant"),
        "w_fin": found.value("deflection_total"),
    }


@solves("bearing")
def bearing(api, given):
    """The sill is as deep as the stud is thick. `a_right` is half the way to the next stud."""
    body = described(given | {"h": given["l"]}, reaction=given["F"])
    body["bearing"] = {
        "length": given["l"],
        "end_distance": given["a_left"],
        "clear_distance": quantity(2 * inner(given["a_right"]), "mm"),
        "support": "continuous",
    }
    found = Traced(api, MEMBERS, body)
    return {
        "l_ef": found["l_ef"],
        "sigma_c90": found["R"] / (found["wb"] * found["l_ef"]),
        "utilisation": found.answer["utilization"],
    }
