"""Members under NCh1198, in the machine grade C24 whose values the cases give."""

from tests.verification.solvers.members_common import BEAMS, MEMBERS, Traced, picked, solves


def described(given):
    values = picked(given, fb="F_f", fv="F_cz", fc="F_cp", e="E_f")
    return {
        "code": "nch1198-2024",
        "material": {"id": "cl-radiata-c24", **values},
        "section": picked(given, b="b", d="h"),
        "service": picked(given, moisture="moisture"),
    }


@solves("nch1198_beam")
def beam(api, given):
    body = described(given) | {
        "spans": [given["span"]],
        "self_weight": False,
        "load_sharing": given["K_C"] > 1,
        "loads": [{"kind": "live", "line": given["w"]}],
        "combinations": [{"id": "L", "factors": {"L": 1}, "duration": "occupancy"}],
        "bracing": {"top": given["unbraced_length"]},
        "options": {"bending_case": "uniform"},
    }
    found = Traced(api, BEAMS, body)
    return {
        **found.found(K_hf="K_hf_x", K_lambda_v="K_λvx", F_f_dis="F_f_disx", E_dis="E_dis"),
        **found.of_checks("utilization", bending_ratio="bending", shear_ratio="shear"),
    }


@solves("nch1198_column")
def column(api, given):
    held = {"length": given["buckling_length"]}
    body = described(given) | {
        "bracing": {"strong": held, "weak": held},
        "forces": [{"duration": "occupancy", "axial": "-1 kN"}],
    }
    return Traced(api, MEMBERS, body).found(slenderness="λ", K_lambda="K_λ", N_adm="Pr")
