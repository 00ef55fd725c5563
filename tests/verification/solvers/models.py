"""Trusses, frames and nail-level walls."""

from tests.support.figures import inner
from tests.support.frames import ALL, frame, numbers
from tests.verification.worked import solves


@solves("analysis.fink_truss")
def fink_truss(api, given):
    case = {"id": "P", "gravity": given["gravity"]}
    case |= {f"normal_{side}": given[f"wind_{side}"] for side in ("left", "right")}
    body = {name: given[name] for name in ("span", "rise", "spacing")}
    answer = api.post("/v1/analysis/trusses", body | {"pattern": "fink", "cases": [case]})
    found = numbers(answer)["cases"]["P"]
    left, right = found["reactions"]["A"], found["reactions"]["E"]
    forces = {
        f"N_{id[::way]}": bar["axial"] for id, bar in found["members"].items() for way in (1, -1)
    }
    return forces | {"RAx": left["fx"], "RAy": left["fz"], "REy": right["fz"]}


@solves("analysis.frame")
def eaves_frame(api, given):
    bays, bay, height = int(given["bays"]), inner(given["bay"]), inner(given["height"])
    lines = range(bays + 1)
    nodes = {
        f"{end}{n}": (n * bay, 0, z) for n in lines for end, z in (("foot", 0), ("head", height))
    }
    ends = [(f"head{n}", f"head{n + 1}", "beam") for n in range(bays)]
    ends += [(f"foot{n}", f"head{n}", "column") for n in lines]
    members = [
        {
            "id": str(number),
            "start": start,
            "end": end,
            "material": {"e": given["E"]},
            "section": {side: given[f"{role}_{side}"] for side in "bd"},
        }
        for number, (start, end, role) in enumerate(ends, 1)
    ]
    case = {
        "id": "P",
        "node_loads": [
            {"node": "head0", "fx": given["H_top_left"]},
            *({"node": f"head{n}", "fz": f"-{given['node_load_down']}"} for n in lines),
        ],
        "member_loads": [
            {"member": str(bays + 1), "wx": given["w_left_column"]},
            {"member": str(2 * bays + 1), "wx": given["w_right_column"]},
            *({"member": str(n + 1), "wz": f"-{given['w_beams']}"} for n in range(bays)),
        ],
    }
    body = frame(nodes, members, {f"foot{n}": ALL for n in lines}, cases=[case])
    found = {}
    for id, own in numbers(api.post("/v1/analysis/frames", body))["cases"]["P"]["members"].items():
        found[f"N_{id}"] = own["axial"]["start"]
        for letter, name in (("V", "shear_strong"), ("M", "moment_strong")):
            found[f"{letter}_{id}"] = max(abs(own[name]["start"]), abs(own[name]["end"]))
    return found


@solves("wall_fe")
def nailed_wall(api, given):
    width, height = inner(given["sheet_width"]), inner(given["h"])
    spacing = width / inner(given["n_x"])
    assert spacing == height / inner(given["n_y"])
    body = {
        "length": f"{width * inner(given['n_sheets'])} mm",
        "height": given["h"],
        "frame": {
            "material": {"e": given["E"]},
            "section": {"b": given["stud_width"], "d": given["stud_depth"]},
            "spacing": f"{width / 2} mm",
        },
        "sheets": {
            "width": f"{width} mm",
            "thickness": given["t"],
            "e": given["E_sheet"],
            "g": given["G"],
        },
        "nails": {
            "edge_spacing": f"{spacing} mm",
            "field_spacing": f"{2 * spacing} mm",
            "stiffness": given["K_nail"],
        },
        "force": given["F"],
    }
    values = api.post("/v1/analysis/wall-models", body)["values"]
    return {"n_nails": values["nails"], "u_top": values["displacement"]}
