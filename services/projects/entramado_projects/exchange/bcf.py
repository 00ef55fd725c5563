"""Writes what does not pass as BCF 2.1 topics, each of which selects its element."""

import zipfile
from datetime import UTC, datetime
from io import BytesIO
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from entramado.i18n import Presentation, Text, tr
from entramado.results import Check
from entramado.schemas.building import Building, Deck, Post
from entramado.schemas.design import BuildingDesign
from entramado_projects.exchange.lengths import unit_size
from entramado_projects.exchange.outcomes import (
    VERDICTS,
    Outcome,
    check_text,
    printable,
    stable_uuid,
)
from entramado_projects.exchange.plan.shapes import Vector

_FROM = np.array([-1.0, -1.0, 1.0]) / np.sqrt(3)  # Where the camera stands, seen from its target.
_UP = np.array([1.0, 1.0, 2.0]) / np.sqrt(6)


class _Topic(NamedTuple):
    names: tuple[str, ...]  # They fix its GUID, so that a later export updates it.
    title: Text
    checks: list[Check]
    outcome: Outcome | None = None


def write_bcf(
    building: Building, design: BuildingDesign, outcomes: list[Outcome], shown: Presentation
) -> bytes:
    content = BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        version = Element("Version", VersionId="2.1")
        _add(version, DetailedVersion="2.1")
        archive.writestr("bcf.version", _xml(version))
        for topic in _topics(design, outcomes):
            guid, view = (str(stable_uuid(building.name, *topic.names, part)) for part in "tv")
            archive.writestr(f"{guid}/markup.bcf", _markup(topic, guid, view, shown))
            if topic.outcome:
                viewpoint = _viewpoint(topic.outcome, view, unit_size(building.plan_unit))
                archive.writestr(f"{guid}/viewpoint.bcfv", viewpoint)
    return content.getvalue()


def _topics(design: BuildingDesign, outcomes: list[Outcome]) -> list[_Topic]:
    topics = {}
    for outcome in outcomes:
        if failing := [check for check in outcome.checks if check.verdict != "pass"]:
            names = outcome.storey.id, outcome.element.id
            title = tr(
                "{element}, storey {storey}, {verdict}",
                element=names[1],
                storey=names[0],
                verdict=VERDICTS[outcome.verdict],
            )
            topics[names] = _Topic(names, title, failing, outcome)
    # Drift, or a site that the code forbids, belongs to no one element.
    general = [
        (check.storey, check) for check in design.checks if not (check.element and design.storeys)
    ]
    general += [(storey.id, check) for storey in design.storeys for check in storey.checks.checks]
    for storey, check in general:
        if check.verdict != "pass" and (storey, check.element) not in topics:
            title = tr("{check}: {place}", check=check.title, place=storey or design.name)
            names = storey or "", f"check:{check.id}"
            topics[names] = _Topic(names, title, [check])
    return list(topics.values())


def _markup(topic: _Topic, guid: str, view: str, shown: Presentation) -> bytes:
    markup = Element("Markup")
    _add(
        SubElement(markup, "Topic", Guid=guid, TopicType="Error", TopicStatus="Open"),
        Title=printable(shown.show(topic.title)),
        CreationDate=datetime.now(UTC).isoformat(timespec="seconds"),
        CreationAuthor="Entramado",
        Description="\n".join(printable(shown.show(check_text(c))).strip() for c in topic.checks),
    )
    if topic.outcome:
        _add(SubElement(markup, "Viewpoints", Guid=view), Viewpoint="viewpoint.bcfv")
    return _xml(markup)


def _viewpoint(outcome: Outcome, guid: str, unit: float) -> bytes:
    view = Element("VisualizationInfo", Guid=guid)
    components = SubElement(view, "Components")
    selection = SubElement(components, "Selection")
    for element in outcome.guids:
        SubElement(selection, "Component", IfcGuid=element)
    SubElement(components, "Visibility", DefaultVisibility="true")
    points = _plan_points(outcome) * unit / 1000
    target = np.array([*points.mean(axis=0), (outcome.floor + outcome.storey.height / 2) / 1000])
    eye = target + _FROM * (6 + np.ptp(points, axis=0).max())
    camera = SubElement(view, "PerspectiveCamera")
    for name, vector in (("ViewPoint", eye), ("Direction", -_FROM), ("UpVector", _UP)):
        values = {axis: f"{value:.6f}" for axis, value in zip("XYZ", vector, strict=True)}
        _add(SubElement(camera, f"Camera{name}"), **values)
    _add(camera, FieldOfView="60")
    return _xml(view)


def _plan_points(outcome: Outcome) -> Vector:
    element = outcome.element
    if isinstance(element, Deck):
        return np.array(element.outline)
    return np.array([element.at] if isinstance(element, Post) else [element.start, element.end])


def _add(parent: Element, **texts: str) -> None:
    for tag, text in texts.items():
        SubElement(parent, tag).text = text


def _xml(root: Element) -> bytes:
    return tostring(root, "utf-8", xml_declaration=True)
