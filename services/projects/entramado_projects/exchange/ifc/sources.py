"""What an IFC file says of an element, apart from its shape."""

from contextlib import suppress
from typing import Any

from ifcopenshell.util import element as elements

from entramado.documents import read_json
from entramado.errors import InvalidInput
from entramado_projects.exchange.ifc.document import Entity
from entramado_projects.exchange.ifc.property_sets import MODEL_SET
from entramado_projects.exchange.plan.shapes import Source

_CHOICES = {"size": float, "span": float, "exterior": bool, "framing": dict}


def source_of(element: Entity, kind: str) -> Source:
    """`kind` is the word in the name of its common property set: Wall, Slab, Beam."""
    common = elements.get_pset(element, f"Pset_{kind}Common") or {}
    type_object = elements.get_type(element)
    storey = elements.get_container(element, ifc_class="IfcBuildingStorey")
    representations = element.Representation.Representations if element.Representation else ()
    return Source(
        key=element.GlobalId,
        guid=element.GlobalId,
        name=element.Name or f"{kind} {element.id()}",
        type_name=type_object.Name if type_object else element.ObjectType,
        materials=list(
            dict.fromkeys(m.Name for m in elements.get_materials(element) if m and m.Name)
        ),
        layers=sorted({layer.Name for r in representations for layer in r.LayerAssignments}),
        storey=storey.Name if storey else None,
        exterior=_flag(common.get("IsExternal")) if kind == "Wall" else None,
        load_bearing=_flag(common.get("LoadBearing")),
        stated=_stated(element),
    )


def _flag(value: Any) -> bool | None:
    return value if isinstance(value, bool) else None


def _stated(element: Entity) -> dict[str, Any]:
    text = elements.get_pset(element, MODEL_SET, "Choices", should_inherit=False)
    with suppress(InvalidInput):
        if isinstance(text, str) and isinstance(stated := read_json(text.encode()), dict):
            return {name: v for name, v in stated.items() if type(v) is _CHOICES.get(name)}
    return {}
