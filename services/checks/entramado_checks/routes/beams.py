"""The routes that combine load cases: beams, and comparisons between codes."""

from entramado.errors import inside
from entramado.schemas.beams import (
    BeamAnswer,
    BeamRequest,
    Combined,
    Comparison,
    ComparisonRequest,
    cases_of,
)
from entramado.schemas.cases import LoadCase
from entramado.service.routes import Current, example, router
from entramado.stock import Stock
from entramado_checks.beams.design import design_beam
from entramado_checks.members.comparison import compare
from entramado_checks.routes.combinations import loading_of

public = router("/v1/checks", "checks")

_JOIST = {
    "code": "nds-2018-asd",
    "load_code": "rnc-07",
    "material": "ni-pino",
    "section": "auto",
    "spans": ["3.5 m", "3 m", "0.8 m"],
    "right": "free",
    "spacing": "50 cm",
    "load_sharing": True,
    "loads": [{"kind": "dead", "area": "50 kgf/m2"}, {"kind": "live", "area": "200 kgf/m2"}],
    "bracing": {"top": "0 m", "bottom": "1.75 m"},
    "bearing": {"length": "75 mm"},
}
_CHORD = {
    "actions": [{"kind": "dead", "axial": "-765 kgf"}, {"kind": "live", "axial": "-898 kgf"}],
    "bracing": {"strong": {"length": "2.09 m"}, "weak": {"length": "2.09 m"}, "lateral": "2.09 m"},
    "sections": "mx-nom-c224",
    "designs": [
        {
            "code": "ntc-1977",
            "load_code": "rcdf-1993",
            "material": "mx-1977-selecta",
            "options": {"relative_density": 0.45},
        },
        {"code": "ntc-1993", "load_code": "rcdf-1993", "material": "mx-1993-conifer-a"},
    ],
}


def _want(stock: Stock, design: Combined, *place: str | int) -> None:
    stock.want_timber(design.material, *place, "material")
    if isinstance(design.sections, str):
        stock.want("sections", design.sections, *place, "sections")


@public.post("/beams", openapi_extra=example(_JOIST))
async def check_beam(body: BeamRequest, call: Current) -> BeamAnswer:
    """Check or size a simple, continuous or cantilevered beam from its spans and loads."""
    stock, cases = Stock(), cases_of(body.loads, "loads")
    if body.self_weight and all(case.kind != "dead" for case in cases):
        cases.insert(
            0, LoadCase(id="D" if all(c.id != "D" for c in cases) else "self", kind="dead")
        )
    _want(stock, body)
    await stock.fetch(call)
    loading = await loading_of(body, cases, call)
    return await call.work(design_beam, body, loading, stock, call.trace)


@public.post("/members/compare", openapi_extra=example(_CHORD))
async def compare_codes(body: ComparisonRequest, call: Current) -> Comparison:
    """Size one member for one set of service actions under several codes, and give the saving."""
    stock, cases, loadings = Stock(), cases_of(body.actions, "actions"), []
    if isinstance(body.sections, str):
        stock.want("sections", body.sections, "sections")
    for at, design in enumerate(body.designs):
        _want(stock, design, "designs", at)
        with inside("designs", at):
            loadings.append(await loading_of(design, cases, call))
    await stock.fetch(call)
    return await call.work(compare, body, loadings, stock, call.trace)
