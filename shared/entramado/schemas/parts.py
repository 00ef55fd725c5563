"""Small designed parts of a building, and the quantities that they take."""

from typing import Literal

from pydantic import Field

from entramado.results import Answer
from entramado.schemas.base import Schema
from entramado.schemas.quantities import Figure, Words


class Item(Schema):
    """One line of the bill of quantities. Net: nothing is added for waste."""

    category: Literal["timber", "panels", "nails", "hardware", "concrete", "steel"]
    description: Words
    amount: Figure = Field(description="A count, or a volume, area, length or weight.")


class Part(Answer):
    """A joint, a footing or an anchor."""

    id: str
    kind: str
    title: Words
    storey: str
    element: str
    description: Words = Field(description="What to build.")
    items: list[Item] = Field(default_factory=list)
