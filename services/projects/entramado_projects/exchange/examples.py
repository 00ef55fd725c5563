"""The requests that the API's documents show. Each works as it stands."""

from copy import deepcopy
from typing import Any

from entramado_projects.example import CABIN

_LINE = "0\nLINE\n8\nWALLS\n10\n{}\n20\n{}\n11\n{}\n21\n{}\n"
_SIDES = ((0, 0, 6, 0), (6, 0, 6, 4), (6, 4, 0, 4), (0, 4, 0, 0))
_PLAN = "".join(_LINE.format(*side) for side in _SIDES)
_STOREY = {"id": "1", "height": "2.5 m", "wall_layers": ["WALLS"]}

IMPORT = {
    "file": f"0\nSECTION\n2\nENTITIES\n{_PLAN}0\nENDSEC\n0\nEOF\n",
    "mapping": {"unit": "m", "dxf": {"walls_as": "centre_lines", "storeys": [_STOREY]}},
}

_GUID = "1Wall00000000000000001"
_MODEL: dict[str, Any] = deepcopy(CABIN)
_MODEL["storeys"][0]["walls"][0]["ifc_guid"] = _GUID

ADD_RESULTS = {
    "file": f"""ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('IFC4'));
ENDSEC;
DATA;
#1=IFCPROJECT('1Project00000000000001',$,'Cabin',$,$,$,$,$,$);
#2=IFCWALL('{_GUID}',$,'South',$,$,$,$,$,$);
ENDSEC;
END-ISO-10303-21;
""",
    "model": _MODEL,
}

FRAME = {
    "plan_unit": "m",
    "nodes": [{"id": "A", "at": [0, 0, 0]}, {"id": "B", "at": [2, 0, 0]}],
    "members": [
        {
            "id": "1",
            "start": "A",
            "end": "B",
            "material": "en338-c24",
            "section": {"b": "100 mm", "d": "200 mm"},
        }
    ],
    "supports": [{"node": "A", "fixed": ["ux", "uy", "uz", "rx", "ry", "rz"]}],
    "cases": [{"id": "D", "member_loads": [{"member": "1", "wz": "-2 kN/m"}]}],
}
