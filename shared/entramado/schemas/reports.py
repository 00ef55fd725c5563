"""What a report is asked to be about."""

from typing import Any, Literal

from pydantic import Field

from entramado.schemas.base import Name, Schema

Calculation = Literal[
    "checks/members",
    "checks/members/size",
    "checks/members/compare",
    "checks/beams",
    "checks/connections",
    "checks/clt-slabs",
    "checks/footings",
    "checks/anchors",
    "analysis/shear-walls",
    "analysis/diaphragms",
    "analysis/clt-diaphragms",
    "analysis/lateral",
    "analysis/trusses",
    "loads/seismic",
    "loads/spectrum",
    "loads/wind",
    "loads/snow",
    "loads/gravity",
]


class CalculationReport(Schema):
    calculation: Calculation = Field(description="Its route, after `/v1/`.")
    name: Name | None = Field(None, description="Of what is checked, for the cover.")
    request: dict[str, Any] = Field(description="The body that the route takes.")
