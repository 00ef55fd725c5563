"""Seeded random space frames, solved here and by PyNite."""

import itertools

import numpy as np
import pytest
from Pynite import FEModel3D
from pytest import approx

from tests.support.frames import ALL, E, G, frame, member, solve

ACTIONS = ["fx", "fy", "fz", "mx", "my", "mz"]
# PyNite's Y is up: our x, y and z are its Z, X and Y, which keeps the axes right-handed.
AXES = "ZXY"


def random_frame(seed):
    """Our request, PyNite's model, and the resultant of the loads about the origin."""
    random, peer, resultant = np.random.default_rng(seed), FEModel3D(), np.zeros(6)
    grid = list(itertools.product(range(3), range(2), range(3)))
    name = {at: "".join(map(str, at)) for at in grid}
    nodes = {name[at]: 3000 * np.array(at) + random.uniform(-600, 600, 3) for at in grid}
    pairs = [
        (a, b) for a, b in itertools.combinations(grid, 2) if np.abs(np.subtract(a, b)).sum() == 1
    ]
    peer.add_material("timber", E, G, 0.3, 0)
    for node, (x, y, z) in nodes.items():
        peer.add_node(node, y, z, x)

    def act(point, force, couple=(0, 0, 0)):
        resultant[:] += [*force, *(np.cross(point, force) + couple)]

    members, member_loads, node_loads = [], [], []
    for low, high in pairs:
        start, end = name[low], name[high]
        id, turn = start + end, random.choice([0, 90, random.uniform(-180, 180)])
        area, strong, weak, j = random.uniform(0.5, 2, 4) * [2e4, 6e7, 2e7, 4e7]
        section = {"area": f"{area} mm2", "i_strong": f"{strong} mm4", "i_weak": f"{weak} mm4"}
        hinged = low[2] == high[2] and random.random() < 0.4
        members.append(
            member(
                start,
                end,
                section=section | {"j": f"{j} mm4"},
                rotation=f"{turn} deg",
                releases={"end": ["moment_strong", "torsion"] if hinged else []},
            )
        )
        peer.add_section(id, area, weak, strong, j)
        peer.add_member(id, start, end, "timber", id, rotation=turn)
        peer.def_releases(id, Rzj=hinged, Rxj=hinged)

        chord = nodes[end] - nodes[start]
        length, axis = np.linalg.norm(chord), random.integers(3)
        a, b, at = *sorted(random.uniform(0, length, 2)), random.uniform(0, length)
        w1, w2, P, M = random.uniform(-1, 1, 4) * [3, 3, 4e3, 2e6]
        letter, unit = "xyz"[axis], np.eye(3)[axis]
        line = {f"w{letter}": f"{w1} N/mm", f"w{letter}_end": f"{w2} N/mm"}
        member_loads += [
            {"member": id, "start": f"{a} mm", "end": f"{b} mm", **line},
            {"member": id, "at": f"{at} mm", f"f{letter}": f"{P} N", f"m{letter}": f"{M} N*mm"},
        ]
        peer.add_member_dist_load(id, f"F{AXES[axis]}", w1, w2, a, b)
        peer.add_member_pt_load(id, f"F{AXES[axis]}", P, at)
        peer.add_member_pt_load(id, f"M{AXES[axis]}", M, at)
        act(nodes[start] + chord * at / length, P * unit, M * unit)
        for w, centre in ((w1, (2 * a + b) / 3), (w2, (a + 2 * b) / 3)):
            act(nodes[start] + chord * centre / length, w * (b - a) / 2 * unit)
    for node, point in nodes.items():
        force = random.uniform(-5e3, 5e3, 3)
        node_loads.append(
            {"node": node, **{f"f{n}": f"{f} N" for n, f in zip("xyz", force, strict=True)}}
        )
        act(point, force)
        for axis, value in zip(AXES, force, strict=True):
            peer.add_node_load(node, f"F{axis}", value)
    supports = {name[at]: ALL for at in grid if at[2] == 0}
    for node in supports:
        peer.def_support(node, *[True] * 6)
    case = {"id": "P", "node_loads": node_loads, "member_loads": member_loads}
    points = {node: at.tolist() for node, at in nodes.items()}
    return frame(points, members, supports, cases=[case]), peer, resultant


@pytest.mark.parametrize("seed", range(5))
def test_a_random_frame(api, seed):
    body, peer, resultant = random_frame(seed)
    ours = solve(api, body)["cases"]["P"]
    peer.analyze_linear()

    assert [-ours["total_reaction"][name] for name in ACTIONS] == approx(resultant, rel=1e-7)
    for id, node in ours["nodes"].items():
        theirs = [getattr(peer.nodes[id], kind + axis)["Combo 1"] for kind in "DR" for axis in AXES]
        assert [node[name] for name in ALL] == approx(theirs, rel=1e-6, abs=1e-9)
    for id, own in ours["members"].items():
        other = peer.members[id]
        # PyNite takes compression and hogging as positive.
        assert own["axial"]["start"] == approx(-other.axial(0), rel=1e-6, abs=1e-3)
        strong = own["moment_strong"]
        expected = (-other.max_moment("Mz"), -other.min_moment("Mz"))
        assert (strong["min"], strong["max"]) == approx(expected, rel=1e-6, abs=1)
        assert abs(own["moment_weak"]["end"]) == approx(
            abs(other.moment("My", other.L())), rel=1e-6
        )


def test_dividing_the_members_changes_no_linear_result(api):
    body = random_frame(7)[0]
    whole, divided = (solve(api, body | more)["cases"]["P"] for more in ({}, {"modes": {}}))
    for id, own in whole["members"].items():
        for name in ("axial", "shear_weak", "torsion", "moment_weak", "deflection_strong"):
            assert divided["members"][id][name] == approx(own[name], rel=1e-6, abs=1e-2)
