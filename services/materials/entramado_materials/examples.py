"""Requests that work as they stand, for the API's documents."""

from typing import Any

from entramado.schemas.orders import Shelf

_OURS = {"source": "The maker's data sheet"}

DRAFTS: dict[Shelf, dict[str, Any]] = {
    "timber": {
        **{"name": "Sawmill pine No. 2", "source": "The sawmill's grading report"},
        **{"basis": "allowable", "wood": "softwood", "sections": "ca-full-inch"},
        **{"fb": "95 kgf/cm2", "ft": "60 kgf/cm2", "fv": "7 kgf/cm2", "fc": "70 kgf/cm2"},
        **{"fc_perp": "24 kgf/cm2", "e": "110000 kgf/cm2", "specific_gravity": 0.5},
    },
    "panels": {
        **{"name": "Pine plywood 12 mm", **_OURS, "type": "plywood", "thickness": "12 mm"},
        **{"density": "500 kg/m3", "density_characteristic": "440 kg/m3"},
    },
    "steels": {
        **{"name": "Plate S275", **_OURS, "fy": "275 MPa", "fu": "410 MPa", "e": "210 GPa"},
        **{"dowel_bearing": "615 MPa", "density": "7850 kg/m3"},
    },
    "fasteners": {
        **{"name": "Nail 3.4 x 76", **_OURS, "type": "nail", "diameter": "3.4 mm"},
        **{"length": "76 mm", "head_diameter": "8.5 mm"},
    },
    "hold-downs": {
        **{"name": "Workshop hold-down", **_OURS, "fasteners": "2 bolts 5/8 in"},
        "anchor_diameter": "5/8 in",
        "ratings": [{"allowable": "12 kN", "allowable_light": "10 kN", "deflection": "3 mm"}],
    },
    "sections": {
        **{"name": "Yard stock", "source": "The yard's price list"},
        "sections": [{"b": "45 mm", "d": "95 mm"}, {"b": "45 mm", "d": "145 mm"}],
    },
    "layups": {
        **{"name": "CLT 100", **_OURS, "material": "cl-radiata-c24"},
        "layers": ["35 mm", "30 mm", "35 mm"],
    },
    "assemblies": {
        **{"name": "Half-lap joint", "source": "A test report", "type": "joint"},
        "joint": {"stiffness": "0.9 kN/mm", "strength": "4 kN"},
    },
}

FILES: dict[Shelf, str] = {
    "timber": "name,basis,fb (MPa),fv (MPa),e (MPa)\nTeak from the farm,allowable,16,0.8,11000\n",
    "panels": "name,type,thickness (mm)\nOSB 11,osb,11.1\n",
    "steels": "name,fy (MPa),fu (MPa),e (GPa),dowel_bearing (MPa),density (kg/m3)\n"
    "Plate S235,235,360,210,540,7850\n",
    "fasteners": "name,type,diameter (mm),length (mm)\nNail 2.7 x 51,nail,2.7,51\n",
    "hold-downs": "name,fasteners,anchor_diameter (mm),allowable (kN),allowable_light (kN),"
    "deflection (mm)\nAngle 16,8 screws,16,14,11,3\n",
    "sections": "name,b (mm),d (mm)\nMill sizes,38,89\nMill sizes,38,140\n",
    "layups": "name,layers (mm),material\nCLT 120,40/40/40,cl-radiata-c16\n",
    "assemblies": "name,type,stiffness (kN/mm)\nInternal spline,joint,1.2\n",
}

LAYUP = {"layers": ["40 mm", "20 mm", "40 mm", "20 mm", "40 mm"], "material": "cl-radiata-c24"}

PIECE = {
    **{"standard": "nom-c239-1985", "rule": "general", "thickness": "87 mm", "width": "140 mm"},
    **{"knot_area": "2800 mm2", "edge_knot_area": "1700 mm2", "grain_slope_1_in": 12},
    **{"wane_fraction": 0, "insect_holes": 0, "larva_holes": 0},
    **dict.fromkeys(("split_length", "larva_hole_size", "distortion_edge"), "0 mm"),
    **dict.fromkeys(("distortion_centre", "cup", "bow", "crook", "twist"), "0 mm"),
    **{"decay": False, "active_infestation": False},
}
