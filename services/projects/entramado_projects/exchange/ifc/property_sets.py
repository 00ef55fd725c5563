"""Writes property sets, in any IFC schema."""

import ifcopenshell

from entramado_projects.exchange.ifc.document import Entity
from entramado_projects.exchange.outcomes import ifc_guid, printable
from entramado_projects.exchange.properties import Properties

MODEL_SET = "Entramado_Model"  # On our own exports: the choices that a shape cannot show.
RESULT_SET = "Entramado_Results"
_TYPES = {bool: "IfcBoolean", float: "IfcReal", str: "IfcText"}


def attach(file: ifcopenshell.file, element: Entity, name: str, properties: Properties) -> None:
    values = [
        file.createIfcPropertySingleValue(
            key,
            None,
            file.create_entity(
                _TYPES.get(type(value), "IfcReal"),
                printable(value) if isinstance(value, str) else value,
            ),
        )
        for key, value in properties.items()
        if value is not None
    ]
    history = element.OwnerHistory  # IFC2X3 requires one.
    guid, link = (ifc_guid(element.GlobalId, name, part) for part in ("set", "link"))
    group = file.createIfcPropertySet(guid, history, name, None, values)
    file.createIfcRelDefinesByProperties(link, history, None, None, [element], group)
