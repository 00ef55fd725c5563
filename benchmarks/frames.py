"""A frame of 10,164 degrees of freedom beside PyNite and OpenSeesPy, and one ten times as large.

python -m benchmarks.frames

OpenSeesPy is no dependency: `pip install openseespy`, with OpenBLAS as the system's BLAS. Each
solver's time is that to build, solve and find every member's end forces, on one thread.
"""

import json
import math
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import product
from pathlib import Path
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"

from entramado.i18n import Presentation
from entramado.schemas.frames import Frame
from entramado.stock import Stock
from entramado.validation import validate
from entramado_analysis.drawing import Pen
from entramado_analysis.frames.analysis import FrameAnalysis
from tests.system.processes import Machine, connect, environment

E, G, SIDE = 11e9, 0.69e9, 0.3
AREA, INERTIA, J = SIDE**2, SIDE**4 / 12, 0.141 * SIDE**4
COLUMNS, WIDE, STOREYS = 11, 35, 14
Node = tuple[int, int, int]


def grid(columns: int) -> tuple[list[Node], list[tuple[Node, Node]]]:
    nodes = [(i, j, k) for k, i, j in product(range(STOREYS + 1), range(columns), range(columns))]
    members = [
        (start, (i, j, k))
        for i, j, k in nodes
        for start in ((i, j, k - 1), (i - 1, j, k), (i, j - 1, k))
        if k and min(start) >= 0
    ]
    return nodes, members


def place(node: Node) -> list[float]:
    return [4.0 * node[0], 4.0 * node[1], 3.0 * node[2]]


def load(case: int) -> list[float]:
    return [1e3 * math.cos(0.3 * case), 1e3 * math.sin(0.3 * case), -1e4]


def request(cases: int, columns: int = COLUMNS) -> dict[str, Any]:
    nodes, members = grid(columns)
    name = {node: str(number) for number, node in enumerate(nodes)}
    section = {"area": f"{AREA} m2", "j": f"{J} m4"}
    section |= dict.fromkeys(("i_strong", "i_weak"), f"{INERTIA} m4")
    timber = {"material": {"e": f"{E} Pa", "g": f"{G} Pa"}, "section": section}
    fixed = ["ux", "uy", "uz", "rx", "ry", "rz"]
    forces = [
        {f"f{way}": f"{f} N" for way, f in zip("xyz", load(c), strict=True)} for c in range(cases)
    ]
    return {
        "plan_unit": "m",
        "nodes": [{"id": name[node], "at": place(node)} for node in nodes],
        "members": [
            {"id": str(number), "start": name[start], "end": name[end], **timber}
            for number, (start, end) in enumerate(members)
        ],
        "supports": [{"node": name[node], "fixed": fixed} for node in nodes if not node[2]],
        "cases": [
            {"id": str(case), "node_loads": [{"node": name[n], **force} for n in nodes if n[2]]}
            for case, force in enumerate(forces)
        ],
    }


# Each solver returns the top corner's movement along x in its last case, in metres.


def ours(frame: Frame) -> float:
    state = FrameAnalysis(frame, Stock(), Pen(Presentation())).linear
    assert state and state.end_forces.shape == (len(frame.members), 12, len(frame.cases))
    return float(state.movements[-6, -1]) / 1000


def pynite() -> float:
    from Pynite import FEModel3D

    (nodes, members), model = grid(COLUMNS), FEModel3D()
    model.add_material("timber", E, G, 0.3, 0)
    model.add_section("square", AREA, INERTIA, INERTIA, J)
    for node in nodes:
        model.add_node(str(node), *place(node))
        if not node[2]:
            model.def_support(str(node), *[True] * 6)
        for way, force in zip("XYZ", load(0), strict=True) if node[2] else ():
            model.add_node_load(str(node), f"F{way}", force)
    for number, (start, end) in enumerate(members):
        model.add_member(str(number), str(start), str(end), "timber", "square")
    model.analyze_linear(check_stability=False)
    for member in model.members.values():
        member.f()
    return float(model.nodes[str(nodes[-1])].DX["Combo 1"])


def opensees(cases: int) -> float:
    import openseespy.opensees as ops

    nodes, members = grid(COLUMNS)
    tag = {node: number for number, node in enumerate(nodes, 1)}
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for node in nodes:
        ops.node(tag[node], *place(node))
        if not node[2]:
            ops.fix(tag[node], *[1] * 6)
    ops.geomTransf("Linear", 1, 1, 0, 0)
    ops.geomTransf("Linear", 2, 0, 0, 1)
    for number, (start, end) in enumerate(members, 1):
        section = (AREA, E, G, J, INERTIA, INERTIA, 2 if start[2] == end[2] else 1)
        ops.element("elasticBeamColumn", number, tag[start], tag[end], *section)
    ops.timeSeries("Constant", 1)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("Mumps")
    ops.algorithm("Linear", "-factorOnce")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    for case in range(cases):
        ops.pattern("Plain", case + 1, 1)
        forces = load(case)
        for node in nodes:
            if node[2]:
                ops.load(tag[node], *forces, 0, 0, 0)
        ops.analyze(1)
        for number in range(1, len(members) + 1):
            ops.eleResponse(number, "localForce")
        ops.remove("loadPattern", case + 1)
    return float(ops.nodeDisp(len(nodes), 1))


def timed(solve: Callable[[], float], expected: float, rounds: int = 5) -> float:
    seconds = []
    for _ in range(rounds):
        start = time.perf_counter()
        found = solve()
        seconds.append(time.perf_counter() - start)
        assert math.isclose(found, expected, rel_tol=1e-7), (found, expected)
    return statistics.median(seconds)


def over_http(expected: float) -> float:
    body = json.dumps(request(1)).encode()
    with tempfile.TemporaryDirectory() as folder, Machine(Path(folder)) as machine:
        server = machine.entramado("serve", "--data-dir", folder, env=environment()).ready()
        client = connect(server.port)

        def send() -> float:
            answer = client.post("/v1/analysis/frames", content=body).raise_for_status().json()
            return float(answer["cases"][0]["nodes"][-1]["ux"]["value"]) / 1000

        send()
        return timed(send, expected)


def ten_times() -> None:
    """In a process of its own, from the request to the answer's bytes."""
    start = time.perf_counter()
    analysis = FrameAnalysis(validate(Frame, request(1, WIDE)), Stock(), Pen(Presentation()))
    answer = analysis.run(lambda _: None)
    answer.to_json(Presentation())
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e9
    print(
        f"{answer.values['degrees_of_freedom']} DOF: {peak:.2f} GB at most (goal: 4 GB), "
        f"{time.perf_counter() - start:.1f} s"
    )


def main() -> None:
    def report(what: str, own: float, peer: str, theirs: float, goal: int) -> None:
        print(f"{what}: {own:.2f} s; {peer} {theirs:.2f} s; {theirs / own:.1f}× (goal: {goal}×)")

    first, last = 0.0776918853, 0.0648504099
    one, twenty = (validate(Frame, request(cases)) for cases in (1, 20))
    slow = timed(pynite, first, 2)
    report("1 case", timed(lambda: ours(one), first), "PyNite", slow, 15)
    report("1 case over HTTP", over_http(first), "PyNite", slow, 5)
    rival = timed(lambda: opensees(20), last)
    report("20 cases", timed(lambda: ours(twenty), last), "OpenSeesPy", rival, 1)
    subprocess.run([sys.executable, "-m", "benchmarks.frames", "ten-times"], check=True)


if __name__ == "__main__":
    ten_times() if sys.argv[1:] == ["ten-times"] else main()
