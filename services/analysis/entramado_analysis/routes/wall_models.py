"""Shear walls, nail by nail."""

from entramado.schemas.wall_models import WallModel, WallModelResult
from entramado.service.routes import Current, example, router
from entramado.stock import Stock
from entramado_analysis.drawing import Pen

routes = router("/v1/analysis", "analysis")

_WALL = {
    "length": "2440 mm",
    "height": "2440 mm",
    "frame": {
        "material": {"e": "10000 MPa"},
        "section": {"b": "65 mm", "d": "90 mm"},
        "spacing": "610 mm",
    },
    "sheets": {"width": "1220 mm", "thickness": "12 mm", "e": "4000 MPa", "g": "500 MPa"},
    "nails": {"edge_spacing": "150 mm", "field_spacing": "300 mm", "stiffness": "1246 N/mm"},
    "hold_downs": {"stiffness": "2447 N/mm"},
    "force": "10 kN",
}


@routes.post("/wall-models", openapi_extra=example(_WALL))
async def analyse_wall_model(body: WallModel, call: Current) -> WallModelResult:
    """Model a wall's frame, sheets, nails and hold-downs: linear, pushed over, or in cycles."""
    stock = Stock()
    stock.want_timber(body.frame.material, "frame", "material")
    for field, law in (("nails", body.nails), ("hold_downs", body.hold_downs)):
        if law and law.assembly:
            stock.want("assemblies", law.assembly, field, "assembly")
    await stock.fetch(call)

    def solve() -> WallModelResult:
        from entramado_analysis.wall_models.analysis import WallAnalysis  # Late: it needs SciPy.

        return WallAnalysis(body, stock, Pen(call.presentation)).run(call.progress)

    return await call.work(solve)
