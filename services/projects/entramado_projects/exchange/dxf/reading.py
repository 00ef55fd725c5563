"""Imports a DXF plan."""

from collections import Counter
from dataclasses import replace

import numpy as np
from ezdxf.document import Drawing

from entramado.errors import InvalidInput, inside
from entramado.i18n import tr
from entramado.schemas.exchange import Found, FoundLayer, Imported
from entramado.schemas.mapping import ImportTemplate, Mapping
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.dxf.storeys import Plan
from entramado_projects.exchange.dxf.strokes import Stroke, layer_of, open_drawing, strokes_of
from entramado_projects.exchange.dxf.units import Units, units_of
from entramado_projects.exchange.lengths import unit_size
from entramado_projects.exchange.plan.assembly import assemble
from entramado_projects.exchange.plan.build_ups import BuildUps
from entramado_projects.exchange.plan.shapes import DrawnStorey


def read(data: bytes, template: ImportTemplate | None, mapping: Mapping) -> Imported:
    drawing, account = open_drawing(data), Account()
    strokes, units = strokes_of(drawing), units_of(drawing, mapping.unit)
    found, model = _found(drawing, strokes, units), None
    if units.doubt:
        account.warnings.add("unit_doubtful", units.doubt)
    if template and not mapping.dxf:
        raise InvalidInput(
            tr(
                "A plan has no walls or heights as such. Add “dxf” to the mapping, with each "
                "storey's height and layers. The layers are: {layers}.",
                layers=[layer.name for layer in found.layers or () if layer.entities][:60],
            ),
            *("template", "mapping"),
        )
    if mapping.dxf:
        storeys = _storeys(strokes, units, mapping, account)
        walls = [wall for storey in storeys for wall in storey.walls]
        found.walls, found.wall_length = len(walls), sum(wall.length for wall in walls)
        found.wall_openings = sum(len(wall.voids) for wall in walls)
        if template:
            build_ups = BuildUps(template, account)
            kept = [replace(s, **vars(build_ups.without_skipped(s))) for s in storeys]
            model = assemble(kept, template, account)
    return Imported(
        format="dxf", version=drawing.dxfversion, found=found, model=model, **account.fields()
    )


def _storeys(
    strokes: list[Stroke], units: Units, mapping: Mapping, account: Account
) -> list[DrawnStorey]:
    assert mapping.dxf
    if units.doubt and not units.stated:
        raise InvalidInput(units.doubt, "mapping", "unit")
    assert units.likely
    if not (units.stated or units.dimensioned):
        account.warnings.add(
            "unit_unconfirmed",
            tr(
                "No dimension confirms the declared unit, “{unit}”. Check the plan's size.",
                unit=units.likely,
            ),
        )
    storeys: list[DrawnStorey] = []
    for index, layers in enumerate(mapping.dxf.storeys):
        with inside("mapping", "dxf", "storeys", index):
            plan = Plan(strokes, unit_size(units.likely), layers, account)
            is_top = layers is mapping.dxf.storeys[-1]
            storeys.append(plan.storey(storeys[-1].top if storeys else 0.0, is_top, mapping.dxf))
    return storeys


def _found(drawing: Drawing, strokes: list[Stroke], units: Units) -> Found:
    counts: dict[str, Counter[str]] = {layer.dxf.name: Counter() for layer in drawing.layers}
    for entity in drawing.modelspace():
        counts.setdefault(layer_of(entity), Counter())[entity.dxftype()] += 1
    by_layer: dict[str, list[Stroke]] = {}
    for stroke in strokes:
        by_layer.setdefault(stroke.layer, []).append(stroke)

    def size(own: list[Stroke]) -> list[float] | None:
        if not own or not units.likely:
            return None
        extent = np.ptp(np.concatenate([stroke.points for stroke in own]), axis=0)
        return (extent * unit_size(units.likely)).round(3).tolist()

    return Found(
        unit=units.likely,
        declared_unit=units.declared,
        dimension_unit=units.dimensioned,
        size=size(strokes),
        entities=len(drawing.modelspace()),
        layers=[
            FoundLayer(name=name, entities=dict(entities), size=size(by_layer.get(name, [])))
            for name, entities in sorted(counts.items())
        ],
    )
