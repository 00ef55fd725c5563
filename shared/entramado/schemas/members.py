"""A timber member and the forces on it."""

from pydantic import Field

from entramado.schemas.base import Number, Schema, sparse
from entramado.schemas.quantities import Distance, Percent, Temperature


class Buckling(Schema):
    length: Distance = Field(description='"0 m" if it is held all along.')
    k: Number = Field(1.0, gt=0, le=10)


class Bracing(Schema):
    strong: Buckling | None = sparse(description="Against buckling across `d`.")
    weak: Buckling | None = sparse(description="Against buckling across `b`.")
    lateral: Distance | None = sparse(description="Between holds on the compressed edge.")


class ServiceConditions(Schema):
    moisture: Percent | None = sparse()
    temperature: Temperature | None = sparse()
