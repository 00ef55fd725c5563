"""One member and one set of service actions, sized under several codes."""

import numpy as np

from entramado.errors import InvalidInput
from entramado.results import Answer
from entramado.schemas.beams import Combined, Compared, Comparison, ComparisonRequest
from entramado.schemas.members import LoadedMember, MemberForces, MemberRequest, Placed
from entramado.stock import Stock
from entramado_checks.members.actions import Actions, Loading
from entramado_checks.members.single import FORCES, check_member, size_member

_OF_THE_DESIGN = ("material", "options", "sections")


def compare(
    request: ComparisonRequest, loadings: list[Loading], stock: Stock, trace: bool
) -> Comparison:
    results = []
    for at, (design, loading) in enumerate(zip(request.designs, loadings, strict=True)):
        try:
            results.append(_design(request, design, loading, stock, trace))
        except InvalidInput as error:
            error.faults = [f._replace(place=_placed(f.place, at)) for f in error.faults]
            raise
    areas = [result.area for result in results if result.area]
    everything = Answer()
    for result in results:
        everything.absorb(result)
        if result.area and areas[1:]:
            result.saving = round(1 - result.area / max(areas), 12)
    return Comparison(
        designs=results,
        lightest=[r.code for r in results if r.area and r.area <= min(areas) * (1 + 1e-9)],
        saving=max((r.saving for r in results if r.saving is not None), default=None),
        provenance=everything.provenance,
    )


def _placed(place: tuple[str | int, ...], design: int) -> tuple[str | int, ...]:
    if place[:1] == ("forces",):
        return ("actions",)
    return ("designs", design, *place) if place and place[0] in _OF_THE_DESIGN else place


def _design(
    request: ComparisonRequest, design: Combined, loading: Loading, stock: Stock, trace: bool
) -> Compared:
    ids = [case.id for case in loading.cases]
    by_case = np.zeros((len(FORCES), len(ids)))
    for action in request.actions:
        by_case[:, ids.index(action.case_id)] += [getattr(action, name) for name in FORCES]
    combined = by_case @ Actions(loading.cases, loading.combinations).factors
    member = LoadedMember(
        **{name: getattr(request, name) for name in Placed.model_fields},
        code=design.code,
        material=design.material,
        options=design.options,
        forces=[
            MemberForces(id=own.id, duration=own.duration, **dict(zip(FORCES, forces, strict=True)))
            for own, forces in zip(loading.combinations, combined.T.tolist(), strict=True)
        ],
    )
    timber = stock.timber(design.material)
    catalogue = stock.catalogue(timber, design.sections or request.sections)
    result = Compared(code=design.code, **dict(size_member(member, timber, catalogue, trace)))
    result.absorb(loading.notes)
    result.area = result.section.area if result.section else None
    if request.section:
        given = MemberRequest(**dict(member), section=request.section)
        result.given_section = check_member(given, timber, trace)
    return result
