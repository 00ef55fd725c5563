"""The calculation report of a building."""

import hashlib
from collections.abc import Iterator, Sequence

from entramado.i18n import Language, Presentation, tr
from entramado.schemas.building import Building
from entramado.schemas.design import BuildingDesign
from entramado_projects.reports import answers, schedules
from entramado_projects.reports.calculations import governing_calculations
from entramado_projects.reports.document import Block, Chapter, Document, Notes, Paragraph
from entramado_projects.reports.elements import Element, elements
from entramado_projects.reports.listing import listing
from entramado_projects.reports.loads import loads
from entramado_projects.reports.plan import draw_plan


def building_document(
    building: Building, design: BuildingDesign, presentation: Presentation
) -> Document:
    lang = presentation.lang
    designed = list(elements(design, lang))
    digest = hashlib.sha256(building.to_json(Presentation())).hexdigest()[:16]
    return Document(
        tr("Structural calculation report"),
        building.name,
        design.provenance.codes,
        design.provenance.version,
        [
            Chapter("summary", tr("Summary"), list(_summary(design, designed, presentation))),
            Chapter("plans", tr("Plans"), list(_plans(building, design, presentation))),
            Chapter("basis", tr("Codes and materials"), list(_basis(building, lang))),
            Chapter("loads", tr("Loads"), list(loads(building, design, lang))),
            Chapter("walls", tr("Walls"), list(schedules.walls(design, lang))),
            Chapter("members", tr("Decks and members"), list(schedules.framing(design, lang))),
            Chapter("parts", tr("Joints and foundations"), list(schedules.parts(design))),
            Chapter("quantities", tr("Quantities"), list(schedules.quantities(design, lang))),
            Chapter(
                "calculations",
                tr("Governing calculations"),
                list(governing_calculations(designed)),
            ),
            answers.closing(design, [notice.message for notice in design.assumptions]),
            answers.provenance(design, lang, (tr("Model fingerprint (SHA-256)"), digest)),
        ],
    )


def _summary(
    design: BuildingDesign, designed: Sequence[Element], presentation: Presentation
) -> Iterator[Block]:
    # A wall's id is also that of its footing and its anchors, so name the part that has the check.
    names = {
        (element.storey, element.id, check.clause, check.utilization): element.name
        for element in designed
        for check in element.answer.checks
        if element.id
    }
    checks = []
    for check in answers.by_severity(design.checks):
        name = names.get((check.storey or "", check.element or "", check.clause, check.utilization))
        checks.append(
            check.model_copy(update={"element": presentation.show(name)}) if name else check
        )
    yield from answers.opening(design.model_copy(update={"checks": checks}))
    limits = [check for check in checks if check.verdict == "pass" and check.utilization is None]
    rated = (check for check in checks if check not in limits)
    yield answers.checks_table(rated, tr("The worst of each check"))
    if limits:
        titles = list(dict.fromkeys(presentation.show(check.title) for check in limits))
        yield Paragraph(tr("Limits that are met everywhere: {limits}.", limits="; ".join(titles)))


def _plans(
    building: Building, design: BuildingDesign, presentation: Presentation
) -> Iterator[Block]:
    for storey, result in zip(building.storeys, design.storeys, strict=False):
        parts = [part for part in (*design.joints, *design.foundations) if part.storey == storey.id]
        yield draw_plan(building, storey, result, parts, presentation)


def _basis(building: Building, lang: Language) -> Iterator[Block]:
    yield Notes(tr("Notes of the model"), building.notes)
    stated = building.model_dump(exclude={"storeys"})
    for key, title in (
        ("design", tr("Basis of design")),
        ("site", tr("Site")),
        ("seismic", tr("Earthquake")),
        ("wind", tr("Wind")),
        ("snow", tr("Snow")),
        ("foundation", tr("Foundations")),
        ("joints", tr("Joints")),
    ):
        yield from listing(title, stated.get(key) or {}, lang, key)
    for name, wall in stated["wall_types"].items():
        yield from listing(tr("Wall type “{name}”", name=name), wall, lang)
    for name, deck in stated["deck_types"].items():
        yield from listing(tr("Deck type “{name}”", name=name), deck, lang)
