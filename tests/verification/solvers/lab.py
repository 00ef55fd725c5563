"""Test records, envelopes, protocols and statistics."""

import os
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

from tests.support.figures import inner
from tests.support.records import ramps, respond, text, upload, warned
from tests.verification.worked import solves

_EEEP = {
    "P_max": "peak_force",
    "d_peak": "peak_displacement",
    "K_e": "stiffness",
    "P_u": "ultimate_force",
    "d_u": "ultimate_displacement",
    "P_yield": "yield_force",
    "d_yield": "yield_displacement",
    "D": "ductility",
    "A": "area",
    "v_peak": "unit_shear",
    "G_04": "shear_stiffness",
    "G_peak": "shear_stiffness_at_peak",
}
_SAWS = ("K0", "F0", "FI", "DU", "R1", "R2", "R3", "R4", "alpha", "beta")


def listed(figure):
    """`"1, 2 mm"` or `"[1, 2] mm"` as the API takes it."""
    numbers, _, unit = figure.rpartition(" ")
    return {"value": [float(n) for n in numbers.strip("[]").split(",")], "unit": unit}


def _reduced(eeep, yields=None, suffix=""):
    found = {key: eeep.get(name) for key, name in _EEEP.items()}
    found["drop_reached"] = "yes" if eeep["drop_reached"] else "no"
    if yields:
        b = yields["en12512_b"]
        found |= {"en_V_y": b["displacement"], "en_F_y": b["force"], "en_D": b["ductility"]}
    return {key + suffix: value for key, value in found.items()}


def _both_sides(record):
    found = {"n_cycles": record["summary"]["cycles"], "E_total": record["summary"]["energy"]}
    for side, suffix in (("positive", "_pos"), ("negative", "_neg"), (record["headline"], "")):
        found |= _reduced(record["eeep"][side], record["yield_points"][side], suffix)
    return found


@solves("protocol")
def protocol(api, inputs):
    names = {"delta_m": "ultimate_displacement"}
    body = {
        names.get(key, key): inner(value) if value.endswith(" -") else value
        for key, value in inputs.items()
    }
    answer = api.post("/v1/lab/protocols", body)
    return answer | {"n_cycles": answer["cycles"]}


@solves("eeep_summary")
def eeep_summary(api, inputs):
    summary = {
        _EEEP.get(key, "elastic_displacement"): v for key, v in inputs.items() if key not in "LH"
    }
    body = {"summary": summary, "length": inputs.get("L"), "height": inputs.get("H")}
    return _reduced(api.post("/v1/lab/envelopes", body)["eeep"])


@solves("envelope")
def envelope(api, inputs):
    points = {"displacement": listed(inputs["d"]), "force": listed(inputs["F"])}
    answer = api.post("/v1/lab/envelopes", {"points": points})
    yields = answer["yield_points"]
    draft, yk = yields["en12512_draft"], yields["yasumura_kawai"]
    return _reduced(answer["eeep"], yields) | {
        "draft_F_y": draft["force"],
        "draft_V_y": draft["displacement"],
        "yk_P_y": yk["force"],
        "yk_d_y": yk["displacement"],
        "yk_P_u": yk["plateau_force"],
        "yk_mu": yk["ductility"],
        "kc_d_y": yields["karacabeyli_ceccotti"]["displacement"],
        "csiro_d_y": yields["csiro"]["displacement"],
    }


@solves("saws_path", through="formula")
def saws_path(api, inputs):
    corners, step = [0, *inner(listed(inputs["turning_points"]))], inner(inputs["step"])
    runs = [np.linspace(a, b, round(abs(b - a) / step) + 1)[1:] for a, b in pairwise(corners)]
    d = np.concatenate([[0], *runs])
    F = respond(d, [inner(inputs[name]) for name in _SAWS])
    ends = np.cumsum([len(run) for run in runs])
    return {"forces": F[ends].tolist(), "work": float(np.trapezoid(F, d))}


@solves("synthetic_record")
def synthetic_record(api, inputs):
    body = {
        "method": inputs["method"],
        "reference": inputs["reference"],
        "last": inner(inputs["last"]),
        "steps_per_quarter": int(inner(inputs["steps_per_quarter"])),
    }
    file = api.client.post("/v1/lab/protocols/file", json=body).text
    d = np.loadtxt(file.splitlines(), delimiter=",", skiprows=1)[:, -1]
    F, i = respond(d, [inner(inputs[name]) for name in _SAWS]), np.arange(len(d), dtype=float)
    d, F = (
        d + inner(inputs["noise_d"]) * np.sin(i * i),
        F + inner(inputs["noise_F"]) * np.sin(2 * i * i),
    )
    record = upload(api, text(d, F, header="Displacement (mm),Force (N)"), synthetic=True)
    phase = inner(inputs["report_phase"])
    cycle = next(c for c in record["cycles"] if c["positive"]["phase"] == phase)
    loss = next(i for i in record["impairment"] if (i["side"], i["phase"]) == ("positive", phase))
    return _both_sides(record) | {
        "n_phases": record["cycles"][-1]["positive"]["phase"],
        "E_half_pos": cycle["positive"]["energy"],
        "nu_eq_pos": cycle["positive"]["damping"],
        "xi_cycle": cycle["damping"],
        "K_secant": cycle["secant_stiffness"],
        "impairment_pos": loss["ratio"],
        "P_max_third_pos": max(inner(record["envelopes"]["third"]["positive"]["force"])),
    }


@solves("sample_record")
def sample_record(api, inputs):
    if not (folder := os.environ.get("ENTRAMADO_SAMPLES")) or not Path(folder).is_dir():
        pytest.skip("ENTRAMADO_SAMPLES does not name a folder of third-party sample files")
    d, F = (int(inner(inputs[name])) for name in ("d_column", "F_column"))
    content = (Path(folder) / "lab" / inputs["file"]).read_bytes()
    return _both_sides(upload(api, content, displacement_column=d, force_column=F))


@solves("ductility_class", through="formula")
def ductility_class(api, inputs):
    from entramado_lab.reduction import ductility, energy
    from entramado_lab.reduction.cycles import Half, Point

    columns = (inner(listed(inputs[name])) for name in ("amplitudes", "F_first", "F_third"))
    halves = [
        Half(1, 0, Point(d, F), Point(d, F), phase, repeat)
        for phase, (d, first, third) in enumerate(zip(*columns, strict=True), 1)
        for repeat, F in ((1, first), (3, third))
    ]
    ratio = ductility.sustained_amplitude(halves, 1) / inner(inputs["V_y"])
    return {
        "impairment": [loss.ratio for loss in energy.impairments(halves)],
        "ratio": ratio,
        "ductility_class": ductility.ductility_class(ratio, False).name,
    }


@solves("en26891")
def en26891(api, inputs):
    """The slips are drawn as the record that would have given them."""
    F_est = inner(inputs["F_est"])
    corners = [
        (inner(inputs[f"v{name}"]), int(name[1]) / 10 * F_est)
        for name in ("01", "04", "14", "11", "21", "24")
    ]
    d, F = ramps((0, 0), *corners, (8, F_est), (12, 0.7 * F_est))
    content = text(d, F, header="Slip (mm),Load (N)")
    return upload(api, content, kind="joint", estimated_load=inputs["F_est"])["standards"][
        "en26891"
    ]


@solves("moisture_density")
def moisture_density(api, inputs):
    columns = {name: listed(figure) for name, figure in inputs.items()}
    specimens = [
        {name: f"{column['value'][at]} {column['unit']}" for name, column in columns.items()}
        for at in range(len(columns["mass"]["value"]))
    ]
    answer = api.post("/v1/lab/moisture-density", {"specimens": specimens})
    found = {}
    for key, name in (("MC", "moisture"), ("density", "density")):
        found[key] = [specimen[name] for specimen in answer["specimens"]]
        found[f"{key}_mean"] = answer["statistics"][name]["mean"]
    return found


@solves("test_moisture_density")
def one_piece(api, inputs):
    specimen = {name.removeprefix("oven_"): value for name, value in inputs.items()}
    found = api.post("/v1/lab/moisture-density", {"specimens": [specimen]})["specimens"][0]
    return found | {"specific_gravity_at_test_volume": found["specific_gravity"]}


def _limits(api, values, method, distribution, **more):
    body = {"method": method, "distribution": distribution, "values": listed(values), **more}
    return api.post("/v1/lab/characteristic-values", body)


@solves("characteristic")
def characteristic(api, inputs):
    answer = _limits(api, inputs["values"], "en14358", inputs["distribution"])
    return answer | {"k_s": answer["factor"], "x_05": answer["lower"], "x_95": answer["upper"]}


@solves("tolerance_limit")
def tolerance_limit(api, inputs):
    normal, ranked = (
        _limits(api, inputs["values"], "astm_d2915", name) for name in ("normal", "nonparametric")
    )
    return {
        "K": normal["factor"],
        "limit_normal": normal["lower"],
        "rank": ranked["rank"],
        "limit_nonparametric": ranked["lower"],
    }


@solves("test_group_comparison")
def group_comparison(api, inputs):
    other = listed(inputs["unblocked"])
    answer = _limits(api, inputs["blocked"], "en14358", "normal", compare_with=other)
    return {
        "mean_blocked": answer["mean"],
        "mean_unblocked": answer["comparison"]["mean"],
        "blocked_over_unblocked": answer["comparison"]["ratio"],
    }


def _diaphragms(api, readings, **setup):
    specimens = [{"name": str(at), "readings": [each]} for at, each in enumerate(readings)]
    return api.post("/v1/lab/diaphragm-tests", {**setup, "specimens": specimens})


@solves("section_stiffness")
def section_stiffness(api, inputs):
    values = _diaphragms(
        api,
        [{"load": "1 kN", "deflection": "1 mm"}],
        span="6 m",
        width=inputs["width"],
        chord={"section": {"b": inputs["chord_b"], "d": inputs["chord_d"]}, "e": inputs["chord_E"]},
        panel={"thickness": inputs["panel_thickness"], "e": inputs["panel_E"]},
    )["values"]
    return {
        "I_as_plywood": values["inertia_as_panel"],
        "EI_composite": values["composite_rigidity"],
        "EI_chords_only": values["chords_rigidity"],
    }


@solves("test_point")
def diaphragm_point(api, inputs):
    reading = {
        "load": inputs["total_load"],
        "reaction": inputs["roller_reaction"],
        "deflection": inputs.get("net_deflection") or inputs["midspan_reading"],
    }
    if "support_readings" in inputs:
        reading["supports"] = [f"{mm} mm" for mm in inner(inputs["support_readings"])]
    answer = _diaphragms(
        api, [reading], span=inputs["span"], width=inputs["width"], rigidity=inputs["EI"]
    )
    level = answer["specimens"][0]["levels"][0]
    return level | {
        "bending": level["bending_deflection"],
        "G_prime": level["shear_stiffness"],
        "unit_shear_larger_reaction": level["unit_shear_at_larger_reaction"],
        "reaction_flag": "yes" if "reaction_imbalance" in warned(answer) else "no",
    }


@solves("test_series")
def diaphragm_series(api, inputs):
    readings = [
        {"load": f"{load} N", "deflection": "10 mm"} for load in inner(inputs["peak_loads"])
    ]
    answer = _diaphragms(
        api,
        readings,
        span="6 m",
        width=inputs["width"],
        rigidity="2e5 kN*m2",
        wind_shear=inputs["v_nominal"],
    )
    values, specimens = answer["values"], answer["specimens"]
    return values["peak_load"] | {
        "nominal_load": values["nominal_load"],
        "unit_shears": [specimen["strength"] for specimen in specimens],
        "over_nominal": [specimen["over_nominal"] for specimen in specimens],
        "mean_over_nominal": values["over_nominal"]["mean"],
    }
