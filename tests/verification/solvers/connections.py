"""Joints, through /v1/checks/connections."""

from tests.support.api import by_id
from tests.support.figures import inner
from tests.verification.worked import solves

PATH = "/v1/checks/connections"
DEEP = "400 mm"  # A member that holds all of a fastener's point.


def mm(length):
    return f"{length!r} mm"


def force(duration="occupancy", **parts):
    return [{"id": "C1", "duration": duration, **parts}]


def capacities(answer):
    return {id: check["capacity"] for id, check in by_id(answer["checks"]).items()}


@solves("nds.bolt_group")
def bolt_group(api, given):
    timber = {
        "specific_gravity": float(given["G_main"]),
        "e": given["E_main"],
        "wood": given["wood"],
    }
    timber |= {
        name: given[key] for name, key in (("fv", "Fv_adj"), ("ft", "Ft_adj")) if key in given
    }
    layout = {
        name: given[name]
        for name in ("spacing", "row_spacing", "end_distance", "edge_distance")
        if name in given
    }
    layout |= {
        "rows": int(given["rows"]),
        "per_row": int(given["bolts_per_row"]),
        "hole": given.get("hole_diameter"),
    }
    answer = api.post(
        PATH,
        {
            "code": "nds-2018-asd",
            "fastener": {"type": "bolt", "diameter": given["D"], "bending_yield": given["Fyb"]},
            "shear": given["shear"],
            "main": {
                "material": timber,
                "thickness": given["lm"],
                "width": given["main_width"],
                "angle": given["theta_main"],
            },
            "side": {
                "material": {"type": "steel", "e": given["E_side"]},
                "bearing_strength": given["Fes"],
                "thickness": given["ls"],
                "width": given["side_width"],
            },
            "layout": {**layout, "loaded_end": given.get("end_condition") == "tension"},
            "forces": force(lateral=given["load"]),
        },
    )
    checks, held = by_id(answer["checks"]), capacities(answer)
    return answer["values"] | {
        "Cg": checks["fasteners"]["factors"]["Cg"],
        "C_delta": checks["fasteners"]["factors"]["CΔ"],
        "group_capacity": held["fasteners"],
        "Z_NT": held.get("net_section"),
        "Z_RT": held.get("row_tear_out"),
        "Z_GT": held.get("group_tear_out"),
        "capacity": held[answer["governing"]],
        "verdict": answer["verdict"].replace("_", " "),
    }


@solves("nds.yield_modes")
def yield_modes(api, given):
    D, lm, ls = (inner(given[name]) for name in ("D", "lm", "ls"))
    fastener = {"type": "bolt", "diameter": given["D"], "bending_yield": given["Fyb"]}
    if "Dr" in given or D < 6:  # The case's lm is what is left once half of the tip is taken off.
        fastener |= {
            "type": "lag_screw" if "Dr" in given else "nail",
            "root_diameter": given.get("Dr"),
        }
        fastener |= {"length": mm(ls + lm + D / 2), "tip_length": given["D"]}
    main, side = (
        {
            "material": {"specific_gravity": float(given[f"G_{role}"])},
            "angle": given[f"theta_{role}"],
        }
        for role in ("main", "side")
    )
    return api.post(
        PATH,
        {
            "code": "nds-2018-asd",
            "fastener": fastener,
            "shear": given["shear"],
            "main": {**main, "thickness": DEEP if "length" in fastener else given["lm"]},
            "side": {**side, "thickness": given["ls"]},
            "options": {"round_bearing_strength": given["Fe_rounded_to_50_psi"] == "yes"},
        },
    )["values"]


@solves("nds.withdrawal")
def withdrawal(api, given):
    fastener = {
        "type": given["fastener"].replace("smooth_", ""),
        "diameter": given["D"],
        "length": "4 in",
    }
    fastener |= {
        "root_diameter": mm(0.75 * inner(given["D"])),
        "head_diameter": given.get("head_diameter"),
    }
    main, side = (
        {"specific_gravity": float(given.get(name, 0.5))} for name in ("G_main", "G_side")
    )
    return api.post(
        PATH,
        {
            "code": "nds-2018-asd",
            "fastener": fastener,
            "main": {"material": main, "thickness": DEEP, "angle": "0 deg"},
            "side": {
                "material": side,
                "thickness": given.get("side_thickness", "1 in"),
                "angle": "0 deg",
            },
        },
    )["values"]


@solves("dowel_yield")
def dowel_yield(api, given):
    assert float(given["C_D"]) == 1.6
    main, side = (
        {
            "material": {},
            "thickness": given[f"l_{x}"],
            "bearing_strength": given[f"F_e{x}"],
            "angle": given["angle"],
        }
        for x in "ms"
    )
    answer = api.post(
        PATH,
        {
            "code": "nch1198-2024",
            "fastener": {"type": "dowel", "diameter": given["D"], "bending_yield": given["F_yb"]},
            "main": main,
            "side": side,
            "forces": force("wind_seismic", lateral="100 N"),
        },
    )
    values = answer["values"]
    return values | {"R_e": values["Re"], "Z_adjusted": capacities(answer)["fasteners"]}


def eurocode_fastener(given, length):
    kind = {"other_nail": "nail", "screw": "wood_screw"}.get(given["fastener"], given["fastener"])
    fastener = {
        "type": kind,
        "diameter": given["d"],
        "length": mm(length) if kind in ("nail", "wood_screw") else None,
    }
    fastener |= {"yield_moment": given.get("M_y_Rk"), "tensile_strength": given.get("f_u")}
    return fastener | {"nail": {"shank": "ring"}, "wood_screw": {"approval": "eta-11/0030"}}.get(
        kind, {}
    )


def eurocode_member(rule, density, thickness, angle):
    material = {"density_characteristic": density}
    if rule == "nail_plywood":
        return {"material": {"type": "plywood", **material}, "thickness": thickness}
    material["wood"] = "hardwood" if rule == "bolt_hardwood" else "softwood"
    return {
        "material": material,
        "thickness": thickness,
        "axis_angle" if rule == "screw_eta" else "angle": angle,
    }


def with_mode(values):
    return values | {"governing_mode": values["mode"]}


@solves("timber_joint")
def timber_joint(api, given):
    side, main = (
        eurocode_member(
            given[f"rule{n}"], given[f"rho_k{n}"], given[f"t{n}"], given.get(f"angle{n}")
        )
        for n in "12"
    )
    return with_mode(
        api.post(
            PATH,
            {
                "code": "ec5-2004",
                "fastener": eurocode_fastener(given, inner(given["t1"]) + inner(given["t2"])),
                "shear": given["shear"],
                "main": main,
                "side": side,
                "options": {"axial_capacity": given["F_ax_Rk"]},
            },
        )["values"]
    )


@solves("steel_joint")
def steel_joint(api, given):
    values = api.post(
        PATH,
        {
            "code": "ec5-2004",
            "fastener": eurocode_fastener(given, inner(given["t"]) + inner(given["t_steel"])),
            "shear": "double" if given["layout"] == "outer" else "single",
            "main": eurocode_member(given["rule"], given["rho_k"], given["t"], given.get("angle")),
            "side": {"material": {"type": "steel"}, "thickness": given["t_steel"]},
            "layout": {
                "hole": given["hole"],
                "per_row": int(inner(given.get("n", 1))),
                "spacing": given.get("a1"),
            },
            "options": {"axial_capacity": given["F_ax_Rk"]},
        },
    )["values"]
    return with_mode(values) | {"f_h_k": values["f_h2_k"]}


STEEL = {"material": {"type": "steel"}, "thickness": "2 mm"}


def declared(given):
    return {
        "diameter": given["d"],
        "withdrawal_strength": given["f_ax_k"],
        "declared_at": given["rho_a"],
    }


@solves("nail_withdrawal_eta")
def nail_withdrawal(api, given):
    nail = {"type": "nail", "shank": "ring", "length": "60 mm", "thread_length": given["l_ef"]}
    return api.post(
        PATH,
        {
            "code": "ec5-2004",
            "fastener": nail | declared(given),
            "main": eurocode_member("nail_timber", given["rho_k"], DEEP, None),
            "side": STEEL,
        },
    )["values"]


@solves("smooth_nail_axial")
def smooth_nail_axial(api, given):
    length = mm(inner(given["t"]) + inner(given["t_pen"]))
    return api.post(
        PATH,
        {
            "code": "ec5-2004",
            "fastener": {
                "type": "nail",
                "diameter": given["d"],
                "head_diameter": given["d_h"],
                "length": length,
            },
            "main": eurocode_member("nail_timber", given["rho_k_point"], DEEP, None),
            "side": eurocode_member("nail_timber", given["rho_k_head"], given["t"], None),
        },
    )["values"]


@solves("screw_axial_eta")
def screw_axial(api, given):
    lengths, angles = inner(given["l_ef"]), inner(given["angle"])
    side, main = (
        eurocode_member("screw_eta", given["rho_k"], mm(length), f"{angle!r} rad")
        for length, angle in zip(lengths, angles, strict=True)
    )
    screw = {"type": "wood_screw", "approval": "eta-11/0030"}
    answer = api.post(
        PATH,
        {
            "code": "ec5-2004",
            "fastener": screw
            | declared(given)
            | dict.fromkeys(("length", "thread_length"), mm(sum(lengths))),
            "main": main,
            "side": side,
            "layout": {"per_row": int(inner(given["n"]))},
            "forces": force(withdrawal="1 kN"),
        },
    )
    check = by_id(answer["checks"])["fasteners"]
    return {
        "n_ef": answer["values"]["n_ef_axial"],
        "F_one_screw": answer["values"]["F_ax_Rk"],
        "F_ax_Rk": inner(check["capacity"]) * check["factors"]["γM"] / check["factors"]["kmod"],
    }


@solves("slip_modulus")
def slip_modulus(api, given):
    side, main = (
        {
            "material": dict.fromkeys(("density", "density_characteristic"), given[f"rho_m{n}"]),
            "thickness": "40 mm",
        }
        for n in "12"
    )
    return api.post(
        PATH,
        {
            "code": "ec5-2004",
            "fastener": {"type": "nail", "diameter": given["d"], "length": "80 mm"},
            "main": main,
            "side": side,
            "layout": {"predrilled": given["predrilled"] == "yes"},
        },
    )["values"]


@solves("nail_layout")
def nail_layout(api, given):
    assert given["side"] == "steel"
    return api.post(
        PATH,
        {
            "code": "ec5-2004",
            "fastener": {"type": "nail", "diameter": given["d"], "length": "60 mm"},
            "main": eurocode_member("nail_timber", given["rho_k"], DEEP, given["angle"]),
            "side": STEEL,
            "layout": {
                "per_row": int(inner(given["n"])),
                "spacing": given["a1"],
                "predrilled": given["predrilled"] == "yes",
            },
        },
    )["values"]


@solves("hold_down")
def hold_down(api, given):
    uplift = inner(given["F_v"]) * inner(given["h"]) / inner(given["b"])
    answer = api.post(
        "/v1/checks/connectors",
        {
            "code": "ec5-2004",
            "resistance": given["R_k"],
            "anchor_factor": inner(given["k_t"]),
            "overstrength": inner(given["gamma_Rd"]),
            "options": {
                "gamma_M": inner(given["gamma_M"]),
                "duration_classes": {"wind_seismic": "instantaneous"},
            },
            "forces": force("wind_seismic", load=f"{uplift} N"),
        },
    )
    (check,) = answer["checks"]
    assert check["factors"]["kmod"] == inner(given["k_mod"])
    return answer["values"] | {
        "T": check["demand"],
        "R_d": check["capacity"],
        "utilisation": check["utilization"],
    }
