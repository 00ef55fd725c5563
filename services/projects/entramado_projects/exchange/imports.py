"""Imports a file of any format that is read."""

from importlib.util import find_spec
from math import dist

from entramado.errors import InvalidInput
from entramado.i18n import Presentation, Text, tr
from entramado.schemas.exchange import Imported, Remark, Used
from entramado.schemas.mapping import ImportTemplate, Mapping
from entramado_projects.exchange.formats import identify
from entramado_projects.exchange.isolation import run_apart
from entramado_projects.exchange.lengths import unit_size

_MOST_NOTES = 100
_NAMED_IN_A_NOTE = 8


def require_bim() -> None:
    if not find_spec("ifcopenshell"):
        raise InvalidInput(
            tr('IFC needs the extra “bim”. Install it with: pip install "entramado[bim]"')
        )


def import_file(
    data: bytes,
    template: ImportTemplate | None,
    mapping: Mapping | None,
    presentation: Presentation,
) -> Imported:
    """What `mapping` states replaces that part of the template's own."""
    kind, content = identify(data)
    if kind == "ifc":
        require_bim()
    rules = template.mapping if template else Mapping()
    if mapping:
        rules = rules.model_copy(update={f: getattr(mapping, f) for f in mapping.model_fields_set})
    if template:
        template = template.model_copy(update={"mapping": rules})
        template.check_types()
    imported: Imported = run_apart(f"{__package__}.{kind}.reading:read", content, template, rules)
    imported.used = _used(imported)
    if model := imported.model:
        # The report prints a model's notes, so that whoever signs it knows how it was made.
        notes = [
            _note(heading, remark).render(presentation)[:2000]
            for heading, remarks in (
                (tr("Warning from the import"), imported.warnings),
                (tr("Left out on import"), imported.left_out),
                (tr("Assumed on import"), imported.assumed),
            )
            for remark in remarks
        ]
        model.notes = [*model.notes, *notes][:_MOST_NOTES]
    return imported


def _note(heading: Text, remark: Remark) -> Text:
    if not remark.elements:
        return tr("{heading}: {message}", heading=heading, message=remark.message)
    more = ["…"] if len(remark.elements) > _NAMED_IN_A_NOTE else []
    return tr(
        "{heading} ({count}): {message} [{elements}]",
        heading=heading,
        count=len(remark.elements),
        message=remark.message,
        elements=remark.elements[:_NAMED_IN_A_NOTE] + more,
    )


def _used(imported: Imported) -> Used:
    used = Used()
    if frame := imported.frame:
        used.nodes, used.bars = len(frame.nodes), len(frame.members)
    if model := imported.model:
        walls = [wall for storey in model.storeys for wall in storey.walls]
        used.storeys, used.walls = len(model.storeys), len(walls)
        used.wall_length = sum(dist(w.start, w.end) for w in walls) * unit_size(model.plan_unit)
        used.wall_openings = sum(len(wall.openings) for wall in walls)
        for kind in ("decks", "beams", "posts"):
            setattr(used, kind, sum(len(getattr(storey, kind)) for storey in model.storeys))
    return used
