"""Designs a building's joints and foundations from the forces that its analysis found."""

from collections import Counter

from entramado.governing import keep_governing_steps
from entramado.schemas.details import Details, DetailsRequest
from entramado.stock import Stock
from entramado_checks.details.ground import design_foundations
from entramado_checks.details.joints import design_joints


def design_details(request: DetailsRequest, stock: Stock, trace: bool) -> Details:
    details = Details(
        joints=design_joints(request, stock, trace), foundations=design_foundations(request, trace)
    )
    parts = [*details.joints, *details.foundations]
    if request.governing_only:
        keep_governing_steps(parts, lambda part: part.kind)
    seen: Counter[tuple[str, str]] = Counter()
    for part in parts:
        seen[part.storey, part.id] += 1
        if (count := seen[part.storey, part.id]) > 1:
            part.id = f"{part.id}:{count}"
    return details
