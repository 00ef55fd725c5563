"""What a frame is refused for, and what the refusal names."""

import math

import pytest

from tests.support.frames import (
    ALL,
    EI,
    PATH,
    cantilever,
    frame,
    member,
    on_member,
    on_node,
    simple_beam,
    solve,
)

PUSH = [on_node(fz="-1 kN")]
PINS = {"start": ["moment_strong"], "end": ["moment_strong"]}


def portal(lean=0, **bars):
    nodes = {"A": (0, 0, 0), "B": (lean, 0, 3000), "C": (4000, 0, 3000), "D": (4000, 0, 0)}
    members = [member(*ends, **bars) for ends in ("AB", "BC", "CD")]
    return frame(nodes, members, dict.fromkeys("AD", ALL[:3]), plane="xz", cases=PUSH)


def hinged_chain(count):
    """A long, slender arm on a pin: rounding leaves its free turn a sizeable pivot."""
    nodes = {str(n): (317.3 * n, 0, 211.7 * n) for n in range(count + 1)}
    members = [member(str(n), str(n + 1), id=f"m{n}") for n in range(count)]
    return frame(nodes, members, {"0": ALL[:3]}, plane="xz", cases=[on_node(node="1", fz="1 N")])


@pytest.mark.parametrize(
    ("body", "node", "direction"),
    [
        (portal(type="truss"), "B", "ux"),
        (portal(137, releases=PINS), "B", "ux"),
        (portal(137, releases=PINS) | {"p_delta": True}, "B", "ux"),
        (hinged_chain(200), "200", "uz"),
        (
            simple_beam(cases=PUSH) | {"supports": [{"node": n, "fixed": ALL[:3]} for n in "AB"]},
            "A",
            "rx",
        ),
        (cantilever(own={"releases": {"start": ["moment_weak"]}}, cases=PUSH), "B", "uy"),
        (
            cantilever(own={"releases": {"end": ["moment_weak"]}}, cases=[on_node(mz="1 N*m")]),
            "B",
            "rz",
        ),
    ],
)
def test_a_mechanism_names_a_free_node_and_direction(api, body, node, direction):
    assert f"node “{node}” is free in “{direction}”" in api.refused(PATH, body)["detail"]


def test_a_slender_but_sound_frame_is_no_mechanism(api):
    body = hinged_chain(200) | {"supports": [{"node": "0", "fixed": ALL}]}
    assert solve(api, body)["cases"]["P"]["reactions"]["0"]["fz"] == pytest.approx(-1)


def changed(**more):
    return simple_beam(cases=PUSH) | more


NODES = simple_beam()["nodes"]
SPECTRUM = {"id": "E", "direction": "z", "periods": ["1 s", "2 s"], "accelerations": [1, 1]}


@pytest.mark.parametrize(
    ("body", "pointer", "words"),
    [
        (simple_beam(0, cases=PUSH), "/members/0", "“AB” has no length"),
        (changed(supports=[]), "/nodes/", "mechanism"),
        (changed(nodes=[*NODES, {"id": "Z", "at": [1, 1, 1]}]), "/nodes/2", "“Z” is loose"),
        (changed(nodes=[*NODES, NODES[0]]), "/nodes/2/id", "“A” is used twice"),
        (changed(members=[member("A", "b")]), "/members/0/end", "Did you mean “B”"),
        (
            changed(members=[member("A", "B", material="ni-pinos")]),
            "/members/0/material",
            "ni-pino",
        ),
        (changed(members=[member("A", "B", material={})]), "/members/0/material/e", "modulus"),
        (
            changed(members=[member("A", "B", section={"area": "1 cm2"})]),
            "/members/0/section/j",
            "truss",
        ),
        (
            changed(
                members=[
                    member("A", "B", releases=PINS | {"end": ["moment_strong", "shear_strong"]})
                ]
            ),
            "/members/0/releases",
            "mechanism",
        ),
        (
            changed(cases=[on_member({"at": "5 m", "fz": "1 N"})]),
            "/cases/0/member_loads/0",
            "4 m long",
        ),
        (changed(cases=[on_member({"fz": "1 N"})]), "/cases/0/member_loads/0/at", "place"),
        (changed(cases=[on_node(fy="1 N")], plane="xz"), "/cases/0/node_loads/0", "plane"),
        (
            changed(cases=[{"id": "S", "settlements": [{"node": "B", "ux": "1 mm"}]}]),
            "/cases/0/settlements/0",
            "fixed",
        ),
        (
            changed(combinations=[{"id": "U", "factors": {"Q": 1}}]),
            "/combinations/0/factors/Q",
            "Unknown",
        ),
        (changed(cases=[]), "/cases", "nothing to solve"),
        (changed(spectra=[SPECTRUM]), "/spectra/0/periods", "Extend the spectrum"),
        (changed(check={"code": "nds-2018-asd"}), "/combinations", "duration"),
        (
            cantilever(own={"material": {"e": "1 GPa"}}, cases=[{"id": "D", "self_weight": True}]),
            "/members/0/material/density",
            "density",
        ),
        (hinged_chain(3200) | {"p_delta": True, "divisions": 32}, "/divisions", "limit is 100000"),
    ],
)
def test_bad_input_is_named(api, body, pointer, words):
    error = api.refused(PATH, body)
    assert error["pointer"].startswith(pointer)
    assert words in error["detail"]


@pytest.mark.parametrize(("share", "status"), [(0.99, 200), (1.01, 422), (5, 422)])
def test_p_delta_gives_no_numbers_past_the_buckling_load(api, share, status):
    load = on_node(fx=f"{-share * math.pi**2 * EI / 4000**2} N")
    answer = api.post(PATH, simple_beam(cases=[load], p_delta=True, plane="xz"), status)
    assert ("cases" in answer) == (status == 200)
