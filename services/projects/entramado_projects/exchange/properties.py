"""Results as named properties, as a BIM program shows them on an element."""

from collections.abc import Mapping

from entramado.i18n import Presentation
from entramado.results import severity
from entramado.schemas.design import BuildingDesign
from entramado_projects.exchange.outcomes import Outcome, check_text

Properties = Mapping[str, str | float | bool | None]


def results_by_guid(
    outcomes: list[Outcome], design: BuildingDesign, shown: Presentation
) -> dict[str, Properties]:
    """An IFC element that became several of the model's has the result of the worst."""
    worst_last = sorted(outcomes, key=lambda o: severity(o.governing) if o.governing else (1.5, 0))
    return {guid: results_of(o, design, shown) for o in worst_last for guid in o.guids}


def results_of(outcome: Outcome, design: BuildingDesign, shown: Presentation) -> Properties:
    check, result = outcome.governing, outcome.result
    return {
        "Verdict": outcome.verdict,
        "Utilization": outcome.utilization and round(outcome.utilization, 4),
        "Governing": check.id if check else None,
        "Detail": shown.show(check_text(check)).strip() if check else None,
        **outcome.specification(shown),
        "NotChecked": (result and ", ".join(item.id for item in result.not_checked)) or None,
        "Element": f"{outcome.storey.id} / {outcome.element.id}",
        "BuildingVerdict": design.verdict,
        "Codes": ", ".join(design.provenance.codes),
        "Version": design.provenance.version,
    }
