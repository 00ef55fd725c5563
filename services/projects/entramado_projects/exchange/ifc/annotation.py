"""Adds results to the user's own IFC file."""

import re

import ifcopenshell

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado_projects.exchange.ifc.document import parse
from entramado_projects.exchange.ifc.property_sets import RESULT_SET, attach
from entramado_projects.exchange.properties import Properties

_END_OF_DATA = re.compile(rb"ENDSEC\s*;\s*END-ISO-10303-21")


def annotate(data: bytes, results: dict[str, Properties]) -> bytes:
    """The file's own text with lines added, unless it holds earlier results to replace."""
    file, _ = parse(data)
    elements = [element for element in file.by_type("IfcElement") if element.GlobalId in results]
    if not elements:
        raise InvalidInput(
            tr("No element of the model has a GUID of this file. Send the file that it came from."),
            "file",
        )
    stale = _remove_results(file)
    last = file.get_max_id()
    for element in elements:
        attach(file, element, RESULT_SET, results[element.GlobalId])
    end = _END_OF_DATA.search(data, max(len(data) - 8192, 0))
    if stale or not end:
        return file.to_string().encode()
    newline = "\r\n" if b"\r\n" in data[:4096] else "\n"
    added = (file.by_id(number) for number in range(last + 1, file.get_max_id() + 1))
    lines = "".join(f"{entity.to_string()};{newline}" for entity in added)
    return data[: end.start()] + lines.encode() + data[end.start() :]


def _remove_results(file: ifcopenshell.file) -> bool:
    sets = [group for group in file.by_type("IfcPropertySet") if group.Name == RESULT_SET]
    for group in sets:
        own = [value for value in group.HasProperties if file.get_total_inverses(value) == 1]
        links = [link for link in file.get_inverse(group) if link.is_a("IfcRelDefinesByProperties")]
        for entity in (*links, group, *own):
            file.remove(entity)
    return bool(sets)
