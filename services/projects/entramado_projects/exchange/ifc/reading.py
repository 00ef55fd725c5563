"""Imports an IFC file: its building, its analysis model, or both."""

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.exchange import Imported
from entramado.schemas.mapping import ImportTemplate, Mapping
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.frames.conversion import as_frame
from entramado_projects.exchange.ifc.analysis import count_analysis, read_analysis
from entramado_projects.exchange.ifc.document import Document
from entramado_projects.exchange.ifc.survey import Survey
from entramado_projects.exchange.plan.assembly import assemble
from entramado_projects.exchange.plan.build_ups import BuildUps
from entramado_projects.exchange.plan.storeys import mark_roofs, stack


def read(data: bytes, template: ImportTemplate | None, mapping: Mapping) -> Imported:
    document, account = Document(data, mapping.unit), Account()
    if document.faults:
        account.warnings.add(
            "file_faults",
            tr(
                "The file breaks the rules of IFC in {count} place(s), which were passed over. "
                "Compare the model with the drawings, or export the file again.",
                count=document.faults,
            ),
        )
    survey = Survey(document, account)
    found, drawn = survey.found(), survey.drawn
    model = frame = None
    if doubt := survey.doubt_of_unit:
        if template and not mapping.unit:
            raise InvalidInput(doubt, "mapping", "unit")
        account.warnings.add("unit_doubtful", doubt)
    if document.all("IfcStructuralCurveMember") or document.all("IfcStructuralAnalysisModel"):
        found = found.model_copy(update=count_analysis(document))
        frame = as_frame(read_analysis(document, account), mapping, account)
    if template and (drawn.walls or drawn.posts):
        mark_roofs(drawn.slabs)
        kept = BuildUps(template, account).without_skipped(drawn)
        model = assemble(stack(survey.levels, kept, account), template, account)
    elif template and found.bars is None:
        raise InvalidInput(
            tr(
                "The file has no wall or column with a shape that can be read. Export them as "
                "IfcWall and IfcColumn, with their bodies."
            ),
            "file",
        )
    return Imported(
        format="ifc",
        version=document.file.schema_identifier,
        found=found,
        elements=survey.elements(),
        model=model,
        frame=frame,
        **account.fields(),
    )
