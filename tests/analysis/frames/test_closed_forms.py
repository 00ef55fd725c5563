"""Frames against the textbook's closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

from entramado.schemas.frame_results import FrameResult
from tests.support.frames import (
    ALL,
    AREA,
    EI,
    I_WEAK,
    PATH,
    E,
    G,
    cantilever,
    frame,
    member,
    on_member,
    on_node,
    simple_beam,
    solve,
)

L = 4000
GA = G * AREA * 5 / 6


def beam_under(api, *loads, **more):
    case = solve(api, simple_beam(L, cases=[on_member(*loads)], **more))["cases"]["P"]
    return case["members"]["AB"], case["reactions"]


def test_a_triangular_load_has_its_true_extremes(api):
    beam, reactions = beam_under(api, {"wz": "0 N/mm", "wz_end": "-3 N/mm"})
    assert beam["moment_strong"]["max"] == approx(3 * L**2 / (9 * math.sqrt(3)))
    assert beam["moment_strong"]["max_at"] == approx(L / math.sqrt(3))
    assert beam["deflection_strong"] == approx(-0.00652218 * 3 * L**4 / EI, rel=1e-6)
    assert reactions["B"]["fz"] == approx(3 * L / 3)


def test_a_partial_load(api):
    beam, _ = beam_under(api, {"wz": "-2 N/mm", "start": "1 m", "end": "2 m"})
    left = 2000 * 2500 / L
    assert beam["shear_strong"]["start"] == approx(left)
    assert beam["moment_strong"]["max"] == approx(left * (1000 + left / 2 / 2))


def test_a_point_load_off_centre(api):
    beam, _ = beam_under(api, {"at": "3 m", "fz": "-1 kN"})
    assert beam["moment_strong"]["max"] == approx(1000 * 3000 * 1000 / L)
    largest = 1000 * 1000 * (L**2 - 1000**2) ** 1.5 / (9 * math.sqrt(3) * L * EI)
    assert beam["deflection_strong"] == approx(-largest)


def test_a_couple_makes_the_moment_jump(api):
    beam, _ = beam_under(api, {"at": "1 m", "my": "4 kN*m"}, diagrams=True)
    assert (beam["moment_strong"]["min"], beam["moment_strong"]["max"]) == approx((-1e6, 3e6))
    at, moment = np.array([beam["diagram"]["at"], beam["diagram"]["moment_strong"]])
    assert moment[np.isclose(at, 1000)] == approx([-1e6, 3e6])


@pytest.mark.parametrize("divisions", [1, 5])
def test_a_load_at_a_members_end_is_a_load_on_its_node(api, divisions):
    load = {"fx": "1 kN", "fy": "2 kN", "fz": "3 kN", "mx": "1 kN*m", "mz": "2 kN*m"}
    cases = [on_member({"at": "3 m", **load}), on_node("Q", **load)]
    body = cantilever((1000, 2000, 2000), cases=cases, modes={}, divisions=divisions)
    found = solve(api, body)["cases"]
    assert found["P"]["nodes"]["B"] == approx(found["Q"]["nodes"]["B"])


def test_shear_deformation_of_a_propped_cantilever(api):
    body = cantilever((L, 0, 0), cases=[on_member({"wz": "-2 N/mm"})], shear_deformation=True)
    body["supports"].append({"node": "B", "fixed": ["uz"]})
    prop = (2 * L**4 / (8 * EI) + 2 * L**2 / (2 * GA)) / (L**3 / (3 * EI) + L / GA)
    assert solve(api, body)["cases"]["P"]["reactions"]["B"]["fz"] == approx(prop)


def test_shear_deformation_adds_to_the_sag(api):
    beam, _ = beam_under(api, {"wz": "-2 N/mm"}, shear_deformation=True)
    assert beam["deflection_strong"] == approx(-2 * (5 * L**4 / (384 * EI) + L**2 / (8 * GA)))


def test_semi_rigid_ends(api):
    k = 2 * EI / L  # Halves the fixed-end moment.
    ends = {end: {"moment_strong": f"{k} N*mm/rad"} for end in ("start", "end")}
    body = cantilever((L, 0, 0), {"springs": ends}, cases=[on_member({"wz": "-2 N/mm"})])
    body["supports"].append({"node": "B", "fixed": ALL})
    moment = solve(api, body)["cases"]["P"]["members"]["AB"]["moment_strong"]
    assert (moment["start"], moment["max"]) == approx((-2 * L**2 / 24, 2 * L**2 / 12))


def test_support_springs_and_links_act_in_series(api):
    nodes = {"A": (0, 0, 0), "B": (L, 0, 0), "C": (L, 0, 0)}
    body = frame(nodes, [member("A", "B")], {"A": ALL}, cases=[on_node(fz="-1 kN")])
    body["links"] = [{"id": "k", "start": "B", "end": "C", "uz": "100 N/mm"}]
    body["supports"].append({"node": "C", "fixed": ["ux", "uy"], "springs": {"uz": "100 N/mm"}})
    case = solve(api, body)["cases"]["P"]
    sag = 1000 / (3 * EI / L**3 + 50)
    assert case["nodes"]["B"]["uz"] == approx(-sag)
    assert (case["links"]["k"]["fz"], case["reactions"]["C"]["fz"]) == approx((50 * sag,) * 2)


def test_a_settlement_bends_a_fixed_beam(api):
    body = cantilever((L, 0, 0), cases=[{"id": "S", "settlements": [{"node": "B", "uz": "-5 mm"}]}])
    body["supports"].append({"node": "B", "fixed": ALL})
    moment = solve(api, body)["cases"]["S"]["members"]["AB"]["moment_strong"]
    assert moment["start"] == approx(-6 * EI * 5 / L**2)


@pytest.mark.parametrize(("rotation", "stiffness"), [("0 deg", EI), ("90 deg", E * I_WEAK)])
def test_a_column_has_its_depth_along_x_until_it_is_turned(api, rotation, stiffness):
    body = cantilever((0, 0, L), {"rotation": rotation}, cases=[on_node(fx="1 kN")])
    assert solve(api, body)["cases"]["P"]["nodes"]["B"]["ux"] == approx(1e3 * L**3 / 3 / stiffness)


@pytest.mark.parametrize(
    ("axes", "fx", "fz"), [("global", 0, 5000), ("projected", 0, 4000), ("local", -3000, 4000)]
)
def test_the_axes_of_a_load_on_a_rafter(api, axes, fx, fz):
    body = cantilever((4000, 0, 3000), cases=[on_member({"wz": "-1 N/mm", "axes": axes})])
    reaction = solve(api, body)["cases"]["P"]["reactions"]["A"]
    assert (reaction["fx"], reaction["fz"]) == approx((fx, fz))


def test_a_combination_finds_its_own_extremes(api):
    cases = [{"id": "D", "self_weight": True}, on_node("M", my="0.1 kN*m")]
    combinations = [{"id": "U", "factors": {"D": 1.2, "M": 2}}]
    found = solve(api, simple_beam(L, cases=cases, combinations=combinations))
    w = 1.2 * 500 * 9.80665e-9 * AREA
    left = w * L / 2 - 2e5 / L
    moment = found["combinations"]["U"]["members"]["AB"]["moment_strong"]
    assert (moment["max"], moment["min"]) == approx((left**2 / (2 * w), -2e5))


@pytest.mark.parametrize("more", [{}, {"p_delta": True}, {"modes": {}}])
@pytest.mark.parametrize("section", [{"area": "20000 mm2"}, {"diameter": "160 mm"}])
def test_a_tripod_needs_no_support_against_turning(api, section, more):
    feet = {
        n: (3000 * math.cos(a), 3000 * math.sin(a), 0)
        for n, a in zip("ABC", (0, 2 * math.pi / 3, -2 * math.pi / 3), strict=True)
    }
    bars = [member(foot, "T", type="truss", section=section) for foot in feet]
    supports = dict.fromkeys(feet, ALL[:3])
    body = frame(feet | {"T": (0, 0, 4000)}, bars, supports, cases=[on_node(node="T", fz="-12 kN")])
    bar = solve(api, body | more)["cases"]["P"]["members"]["AT"]
    assert bar["axial"]["min"] == approx(-5000, rel=1e-4)


def test_p_delta_of_a_cantilever(api):
    P = 0.6 * math.pi**2 * EI / (2 * L) ** 2
    body = cantilever((0, 0, L), cases=[on_node(fx="1 kN", fz=f"{-P} N")], p_delta=True, plane="xz")
    case, kL = solve(api, body)["cases"]["P"], L * math.sqrt(P / EI)
    assert case["nodes"]["B"]["ux"] == approx(1000 * L / P * (math.tan(kL) / kL - 1), rel=1e-5)
    assert case["members"]["AB"]["moment_strong"]["start"] == approx(
        1000 * L * math.tan(kL) / kL, rel=1e-5
    )


def test_p_delta_converges_on_the_bowing_of_a_beam_column(api):
    P = 0.5 * math.pi**2 * EI / L**2
    case = on_member({"wz": "-2 N/mm"}) | on_node(fx=f"{-P} N")
    exact = 2 * EI / P * (1 / math.cos(L / 2 * math.sqrt(P / EI)) - 1)
    errors = []
    for divisions in (2, 3, 7):
        body = simple_beam(L, cases=[case], p_delta=True, plane="xz", divisions=divisions)
        moment = solve(api, body)["cases"]["P"]["members"]["AB"]["moment_strong"]
        errors.append(abs(moment["max"] / exact - 1))
        assert moment["end"] == approx(0, abs=1e-3)
    assert errors == sorted(errors, reverse=True)
    assert errors[-1] < 1e-4


def test_the_modes_of_a_simple_beam(api):
    modes = solve(api, simple_beam(L, modes={"count": 2}, plane="xz", divisions=16))["modes"]
    first = 2 * L**2 / math.pi * math.sqrt(500e-12 * AREA / EI)
    assert (modes["1"]["period"], modes["2"]["period"]) == approx((first, first / 4), rel=1e-4)


def shear_building(**more):
    """Two equal storeys, whose modes are known: ω² = (3 ∓ √5)/2 · k/m."""
    nodes = {"A": (0, 0, 0), "B": (0, 0, L), "C": (0, 0, 2 * L)}
    supports = {"A": ALL, "B": ["uz", "ry"], "C": ["uz", "ry"]}
    weights = {"id": "D", "node_loads": [{"node": n, "fz": "-10 kN"} for n in "BC"]}
    spectrum = {"id": "E", "direction": "x", "periods": ["0 s", "5 s"], "accelerations": [0.4, 0.4]}
    return frame(
        nodes,
        [member("A", "B"), member("B", "C")],
        supports,
        plane="xz",
        cases=[weights, on_node("H", fx="1 kN")],
        modes={"mass": {"D": 1}},
        spectra=[spectrum | {"rule": "srss"}],
        **more,
    )


def test_a_response_spectrum_and_its_combination(api):
    found = solve(api, shear_building(combinations=[{"id": "U", "factors": {"H": 1, "E": -1}}]))
    k_over_m = 12 * EI / L**3 / (10_000 / 9806.65)
    omega = math.sqrt((3 - math.sqrt(5)) / 2 * k_over_m)
    assert found["modes"]["1"]["period"] == approx(2 * math.pi / omega)
    shares = [0.5 + sign / math.sqrt(5) for sign in (1, -1)]
    assert [mode["mass_share"]["x"] for mode in found["modes"].values()] == approx(shares)
    base_shear = 0.4 * 20_000 * math.hypot(*shares)
    assert found["spectra"]["E"]["total_reaction"]["fx"] == approx(base_shear)
    assert found["combinations"]["U:min"]["reactions"]["A"]["fx"] == approx(-1000 - base_shear)
    moment = found["combinations"]["U:max"]["members"]["AB"]["moment_strong"]["max"]
    assert moment == approx((1000 + base_shear) * L / 2)


def test_too_few_modes_are_warned_of(api):
    body = shear_building()
    body["cases"][0]["node_loads"] = [{"node": "B", "fz": "-1 kN"}]
    body["supports"] = body["supports"][:1]
    body |= {"modes": {"count": 1}}
    assert "mass_participation" in solve(api, body)["warnings"]


def test_the_long_lists_read_back_as_their_schemas_whatever_the_ids(api):
    odd = 'a,"%s"\\ñ'
    body = simple_beam(L, cases=[on_member({"wz": "-2 N/mm"}, name=odd)], diagrams=True)
    body["members"][0]["id"] = odd
    (beam,) = FrameResult.model_validate(api.post(PATH, body, units="us")).cases[0].members
    assert (beam.id, beam.diagram.moment_strong.max()) == (odd, approx(2 * L**2 / 8))
