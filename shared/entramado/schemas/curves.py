"""What the analyses of structural models share: lists of quantities, and drawings."""

from typing import Annotated

from pydantic import Field

from entramado.numeric import Array
from entramado.schemas.arrays import Listed
from entramado.schemas.base import Schema
from entramado.schemas.quantities import Words
from entramado.units import kinds

Movements = Annotated[Array, Listed(kinds.SIZE)]
Positions = Annotated[Array, Listed(kinds.LENGTH)]
Forces = Annotated[Array, Listed(kinds.FORCE)]
Moments = Annotated[Array, Listed(kinds.MOMENT)]
Times = Annotated[Array, Listed(kinds.TIME)]


class Drawing(Schema):
    id: str
    title: Words
    svg: str = Field(description="A whole SVG document, in the answer's units and language.")
