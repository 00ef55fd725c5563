"""Small frames for tests. Sizes are in mm and forces in N."""

from tests.support.api import by_id
from tests.support.figures import inner

PATH = "/v1/analysis/frames"
ALL = ["ux", "uy", "uz", "rx", "ry", "rz"]
E, G, B, D = 10_000, 625, 100, 200
AREA, I_STRONG, I_WEAK = B * D, B * D**3 / 12, D * B**3 / 12
EI = E * I_STRONG


def member(start, end, **more):
    return {
        "id": start + end,
        "start": start,
        "end": end,
        "material": {"e": f"{E} MPa", "g": f"{G} MPa", "density": "500 kg/m3"},
        "section": {"b": f"{B} mm", "d": f"{D} mm"},
        **more,
    }


def frame(nodes, members, supports, **more):
    return {
        "plan_unit": "mm",
        "nodes": [{"id": name, "at": list(at)} for name, at in nodes.items()],
        "members": members,
        "supports": [{"node": node, "fixed": fixed} for node, fixed in supports.items()],
        **more,
    }


def simple_beam(length=4000, **more):
    supports = {"A": ["ux", "uy", "uz", "rx"], "B": ["uy", "uz"]}
    return frame({"A": (0, 0, 0), "B": (length, 0, 0)}, [member("A", "B")], supports, **more)


def cantilever(tip=(2000, 0, 0), own=None, **more):
    return frame({"A": (0, 0, 0), "B": tip}, [member("A", "B", **own or {})], {"A": ALL}, **more)


def on_member(*loads, id="P", name="AB"):
    return {"id": id, "member_loads": [{"member": name, **load} for load in loads]}


def on_node(id="P", node="B", **load):
    return {"id": id, "node_loads": [{"node": node, **load}]}


def numbers(value):
    """An answer with its quantities as numbers, and its lists by id."""
    if isinstance(value, dict):
        if value.keys() == {"value", "unit"}:
            return inner(value)
        return {key: numbers(item) for key, item in value.items()}
    if isinstance(value, list) and value and isinstance(value[0], dict) and "id" in value[0]:
        return by_id([numbers(item) for item in value])
    return value


def solve(api, body):
    return numbers(api.post(PATH, body))
