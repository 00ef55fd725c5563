"""Shear walls, and the sharing of a line's force among them."""

from itertools import accumulate

import numpy as np

from entramado_analysis.panels import slip
from entramado_analysis.walls import anchorage, formulas
from tests.support.api import by_id
from tests.support.figures import inner
from tests.verification.worked import numbers, solves

ROUTE = "/v1/analysis/shear-walls"
PLF, INCH = inner("1 plf"), 25.4


def mm(value):
    return f"{value:.6f} mm"


def sheathing(**fields):
    return {
        "panel": "osb",
        "grade": "sheathing",
        "thickness": "15/32 in",
        "nail": "8d",
        "edge_spacing": "6 in",
        **fields,
    }


def wall(length, height, shear, *, G=0.5, action="seismic", spacing="16 in", E=None, **fields):
    material = {"specific_gravity": G, **({"e": E} if E else {})}
    return {
        "code": "sdpws-2015-asd",
        "method": "segmented",
        "length": length,
        "height": height,
        "sheathing": sheathing(),
        "studs": {
            "material": material,
            "section": {"b": "1.5 in", "d": "5.5 in"},
            "spacing": spacing,
        },
        "forces": [{"id": "1", "action": action, "shear": shear}],
        **fields,
    }


def with_openings(piers, widths, heights, sill=0):
    """The length and the openings of a wall whose piers and openings alternate."""
    piers, widths = inner(piers), inner(widths)
    offsets = accumulate(pier + width for pier, width in zip(piers, [0, *widths], strict=True))
    openings = [
        {"offset": mm(offset), "width": mm(width), "sill": mm(sill), "height": mm(height)}
        for offset, width, height in zip(offsets, widths, inner(heights), strict=False)
    ]
    return mm(sum(piers) + sum(widths)), openings


def stiff(given, k_anchor=None):
    """The posts and hold-down that a case gives by their area and stiffness."""
    k = k_anchor or inner(given["k_anchor"])
    return {
        "E": given["E"],
        "end_posts": {"b": mm(inner(given["A"]) / 100), "d": "100 mm"},
        "hold_down": {"allowable": f"{k * 100} N", "deflection": "100 mm"},
        "lever": "1000 ft",
    }


def check(answer, id):
    return by_id(answer["checks"])[id]


@solves("sdpws.capacity")
def capacity(api, given):
    given = numbers(given)
    panels = sheathing(
        **{name: given[name] for name in ("panel", "grade", "nail", "edge_spacing", "faces")},
        thickness=f"{given['thickness_in']} in",
        blocked="unblocked_stud_spacing" not in given,
        field_spacing=given.get("field_spacing"),
    )
    spacing, found = given.get("unblocked_stud_spacing", "16 in"), {}
    for method in ("asd", "lrfd"):
        code = f"{given['edition'].lower()}-{method}"
        body = wall(
            given["length"],
            given["height"],
            "1 kN",
            G=given["G"],
            action=given["action"],
            spacing=spacing,
            code=code,
            sheathing=panels,
        )
        answer = api.post(ROUTE, body)
        if answer["verdict"] == "not_permitted":
            return {"status": "refused"}
        found[f"v_{method}"] = inner(check(answer, "shear")["capacity"]) / inner(given["length"])
    return {**found, **answer["values"], "status": "accepted"}


@solves("sdpws.deflection")
def deflection(api, given):
    v0 = 0.7 * inner(given["vs"])
    en = slip.SlipLaw.of(given["nail"], given["grade"], green=False).slip(
        v0 * inner(given["edge_spacing"])
    )
    Ga = slip.apparent_stiffness(v0, inner(given["Gv_tv"]), en)
    panels = sheathing(apparent_stiffness=f"{Ga} N/mm", shear_rigidity=given["Gv_tv"])
    body = wall(given["length"], given["height"], given["V"], sheathing=panels, **stiff(given))
    three, four = (
        api.post(ROUTE, body | {"deflection": terms})["values"]
        for terms in ("three_term", "four_term")
    )
    return {
        "Ga": Ga,
        "en_at_v0": en,
        "bending": three["deflection_bending"],
        "shear_3_term": three["deflection_shear"],
        "panel_shear": four["deflection_shear"],
        "nail_slip": four["deflection_nails"],
        "anchorage": three["deflection_anchorage"],
        "total_3_term": three["deflection"],
        "total_4_term": four["deflection"],
    }


@solves("sdpws.co_table")
def opening_table(api, given):
    given = numbers(given)
    found = []
    for p, ratio in zip(given["full_height_fraction"], given["opening_height_over_h"], strict=True):
        length, openings = with_openings([p * 20_000] * 2, [(1 - p) * 40_000], [ratio * 2400])
        found.append(
            api.post(
                ROUTE, wall(length, "2400 mm", "1 kN", method="perforated", openings=openings)
            )["values"]["Co"]
        )
    return {"Co": found}


@solves("sdpws.perforated_stack")
def perforated_stack(api, given):
    shears, above, storeys = np.cumsum(inner(given["level_forces"])[::-1]), 0, []
    for storey, V in zip(reversed(given["storeys"]), shears, strict=True):
        length, openings = with_openings(
            storey["segments"], storey["opening_widths"], storey["opening_heights"]
        )
        more = (
            {**stiff(given), "sheathing": sheathing(apparent_stiffness=given["Ga"])}
            if "Ga" in given
            else {}
        )
        body = wall(
            length,
            storey["height"],
            f"{V} N",
            code=f"{given['edition'].lower()}-asd",
            method="perforated",
            openings=openings,
            **more,
        )
        body["forces"][0]["uplift_from_above"] = f"{above} N"
        storeys.insert(0, api.post(ROUTE, body)["values"])
        above = inner(storeys[0]["uplift"])
    names = {
        "Ao": "Ao",
        "Co": "Co",
        "sum_Li": "sum_Li",
        "v_max": "unit_shear",
        "t": "unit_shear",
        "T": "uplift",
        "deflection": "deflection",
    }
    found = {name: [values.get(key) for values in storeys] for name, key in names.items()}
    if "bolt_Z" in given:
        found["bolt_spacing_max"] = anchorage.most_bolt_spacing(
            inner(given["bolt_Z"]), inner(storeys[0]["unit_shear"])
        )
    return found


@solves("sdpws.force_transfer")
def force_transfer(api, given):
    below, h_o, above = (inner(given[name]) for name in ("h_below", "h_opening", "h_above"))
    length, openings = with_openings(given["piers"], given["opening_widths"], [h_o] * 9, below)
    k = inner(given["holddown_allowable"]) / inner(given["holddown_deflection"])
    panels = sheathing(apparent_stiffness=given["Ga"])
    values, deflected = (
        api.post(
            ROUTE,
            wall(
                length,
                mm(below + h_o + above),
                given[V],
                method="force_transfer",
                openings=openings,
                sheathing=panels,
                **stiff(given, k),
            ),
        )
        for V in ("V", "V_for_deflection")
    )
    required = check(values, "shear")["utilization"] * 260 * PLF  # What that nailing allows.
    values = values["values"]
    return {
        "H": values["uplift"],
        "v_above_below": values["shear_above_below"],
        "strap_forces": values["strap_forces"],
        "strap_max": values["strap_force"],
        "v_piers": values["pier_shears"],
        "v_corners": values["corner_shears"],
        "v_sill": values["unit_shear"],
        "v_required": required,
        "deflection": deflected["values"]["deflection"],
        "sheathing_verdict": "pass" if required <= inner(given["v_asd"]) else "fail",
    }


@solves("sdpws.overturning")
def overturning(api, given):
    """Each storey is sent as a wall with the walls above it, under ASCE 7's ASD earthquake."""
    given = numbers(given)
    b, SDS = inner(given["length"]), given["SDS"]
    shears = np.cumsum(inner(given["level_forces"])[::-1])[::-1]
    moments = np.cumsum((shears * inner(given["heights"]))[::-1])[::-1]
    dead = np.cumsum(inner(given["dead_line_loads"])[::-1])[::-1]
    found = {
        "M": list(moments),
        "M_R": list(dead * b**2 / 2),
        "v_asd": [],
        "T_asd": [],
        "C_asd": [],
    }
    for V, M, w, h, d, tributary in zip(
        shears,
        moments,
        dead,
        *(inner(given[name]) for name in ("heights", "lever", "post_tributary_length")),
        strict=True,
    ):
        factor, post = 0.7 * given["rho"], {"b": mm(tributary - 8 * INCH), "d": "5.5 in"}
        body = wall(given["length"], mm(h), f"{factor * V} N", lever=mm(d), end_posts=post)
        body["forces"][0] |= {
            "uplift_from_above": f"{max(0, factor * (M - V * h) / d):.6f} N",
            "dead_load": f"{(0.6 - 0.14 * SDS) * w} N/mm",
            "gravity_load": f"{(1 + 0.14 * SDS) * w} N/mm",
        }
        values = api.post(ROUTE, body)["values"]
        for name, key in (("v_asd", "unit_shear"), ("T_asd", "tension"), ("C_asd", "compression")):
            found[name].append(values[key])
    return found


@solves("sdpws.storey_drift", through="formula")
def storey_drift(api, given):
    given = numbers(given)
    b, h = inner(given["length"]), inner(given["height"])
    v = np.cumsum(inner(given["level_forces"])[::-1])[::-1] / b
    movement, d, A, Ga = (
        np.array(inner(given[name])) for name in ("anchor_movement", "lever", "A", "Ga")
    )
    rocking = formulas.rocking_deflection(movement, h, d)
    total = formulas.bending_deflection(v, h, b, inner(given["E"]) * A) + v * h / Ga + rocking
    drift = given["Cd"] * total / given["Ie"]
    verdict = "pass" if (drift <= given["drift_limit"] * h).all() else "fail"
    return {
        "delta_a": list(rocking * b / h),
        "shear": list(v * h / Ga),
        "deflection": list(total),
        "drift": list(drift),
        "verdict": verdict,
    }


@solves("sdpws.line")
def line(api, given):
    gaps = len(given["segments"]) - 1
    length, openings = with_openings(given["segments"], [900] * gaps, [2000] * gaps)
    by_deflection = given["method"] == "equal_deflection"
    more = (
        {**stiff(given), "sheathing": sheathing(apparent_stiffness=given["Ga"])}
        if by_deflection
        else {}
    )
    answer = api.post(
        ROUTE,
        wall(
            length, given["height"], given["V"], openings=openings, sharing=given["method"], **more
        ),
    )
    capacity = inner(check(answer, "shear")["capacity"]) * inner(given["v_asd"]) / (260 * PLF)
    deflection = inner(answer["values"].get("deflection", 0))
    return {
        "V_walls": [segment["shear"] for segment in answer["segments"]],
        "T": [segment["uplift"] for segment in answer["segments"]],
        "line_capacity": capacity,
        "deflection": deflection,
        "deflection_at_capacity": deflection * capacity / inner(given["V"]),
    }


@solves("sdpws.perforated_wall")
def obregon_wall(api, given):
    given = numbers(given)
    spacing = {"520 plf": "6 in", "760 plf": "4 in"}[given["vs_per_face"]]
    h = inner(given["height"])
    if "segments" in given:
        count = given["openings"]
        length, openings = with_openings(
            given["segments"], [given["opening_width"]] * count, [given["opening_height"]] * count
        )
    else:
        # Only ΣLi and Co are printed: two equal piers, and the opening that gives that Co.
        sum_Li, Co = inner(given["sum_Li"]), min(1, given["Co_before_cap"])
        pier = sum_Li / 2 if sum_Li >= h else (sum_Li * h / 4) ** 0.5
        width = 1500
        length, openings = with_openings(
            [pier, pier], [width], [max(1, ((2 * pier + width) / Co - sum_Li) * h / 3 / width)]
        )
    panels = sheathing(panel="plywood", faces=given["faces"], edge_spacing=spacing)
    body = wall(
        length,
        given["height"],
        given["V"],
        G=given["G"],
        method="perforated",
        openings=openings,
        sheathing=panels,
    )
    alone = api.post(ROUTE, body)
    body["forces"][0]["uplift_from_above"] = given.get("T_from_above", "0 N")
    stacked = api.post(
        ROUTE,
        body | {"hold_down": {"allowable": given["holdown_allowable"], "deflection": "0.15 in"}},
    )
    return {
        **alone["values"],
        "V_capacity": check(alone, "shear")["capacity"],
        "shear_verdict": check(alone, "shear")["verdict"],
        "T": alone["values"]["uplift"],
        "T_stacked": stacked["values"]["uplift"],
        "holdown_ratio": check(stacked, "hold_down")["utilization"],
        "holdown_verdict": check(stacked, "hold_down")["verdict"],
    }


@solves("sdpws_wall")
def laurel_wall(api, given):
    panels = sheathing(grade="structural_1", nail="10d")  # The row of 680 plf.
    assert given["v_s"] == "680 plf"
    shear = check(
        api.post(
            ROUTE,
            wall(
                given["L"],
                given["L"],
                "1 kN",
                G=inner(given["G"]),
                code="sdpws-2015-lrfd",
                sheathing=panels,
            ),
        ),
        "shear",
    )
    nominal = inner(shear["capacity"]) / 0.8
    return {
        "k_G": shear["factors"]["k_G"],
        "v_nominal": nominal / inner(given["L"]),
        "V_nominal": nominal,
        "V_LRFD": shear["capacity"],
    }


def eurocode_wall(given, shear, **fields):
    panels = sheathing(
        panel="plywood", thickness=given["t"], edge_spacing=given["s"], **fields.pop("nails")
    )
    return wall(
        mm(sum(inner(given["sheet_widths"]))),
        given["h"],
        shear,
        code="ec5-2004",
        sheathing=panels,
        **fields,
    )


@solves("racking_method_a")
def method_a(api, given):
    widths, capacity = inner(given["sheet_widths"]), 0
    options = {
        "k_mod": (inner(given["k_mod_sheet"]) * inner(given["k_mod_frame"])) ** 0.5,
        "gamma_M": inner(given["gamma_M"]),
    }
    body = eurocode_wall(
        given,
        "1 kN",
        nails={"nail_strength": given["F_v_Rk"]},
        options=options,
        spacing=given["stud_spacing"],
    )
    for width in widths:
        answer = api.post(ROUTE, body | {"length": mm(width)}, trace="true")
        if answer["verdict"] != "not_permitted":
            capacity, steps = capacity + inner(check(answer, "shear")["capacity"]), answer["steps"]
    body["forces"][0]["shear"] = f"{capacity} N"
    return {
        "F_f_Rd": next(step["result"] for step in steps if step["symbol"] == "F_f"),
        "F_v_Rd": capacity,
        "v_Rd": capacity / sum(widths),
        "F_t": api.post(ROUTE, body)["values"]["uplift"],
        "b_net_over_t": (inner(given["stud_spacing"]) - inner(given["stud_width"]))
        / inner(given["t"]),
    }


@solves("wall_stiffness")
def eurocode_stiffness(api, given):
    rigidity = inner(given["G"]) * inner(given["t"])
    nails = {
        "nail_strength": "1 kN",
        "nail_stiffness": given["K_nail"],
        "field_spacing": given["s_inner"],
        "shear_rigidity": f"{rigidity} N/mm",
    }
    parts = stiff({"E": given["E"], "A": given["A_chord"], "k_anchor": given["K_hold_down"]})
    values = api.post(ROUTE, eurocode_wall(given, given["F"], nails=nails, **parts))["values"]
    names = {
        "u_nails": "deflection_nails",
        "u_sheet": "deflection_shear",
        "u_chords": "deflection_bending",
        "u_rocking": "deflection_anchorage",
    }
    return {
        name: values[key]
        for name, key in (names | {"u_total": "deflection", "K_wall": "stiffness"}).items()
    }
