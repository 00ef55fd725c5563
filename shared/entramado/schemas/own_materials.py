"""The entries that an organization adds to the catalogue."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.results import MaterialUsed
from entramado.schemas.assemblies import AssemblyValues
from entramado.schemas.base import Name, Schema, sparse
from entramado.schemas.files import File
from entramado.schemas.layups import InlineLayup
from entramado.schemas.materials import (
    Basis,
    CatalogueValues,
    FastenerValues,
    HoldDownValues,
    MadeFor,
    PanelValues,
    Product,
    SteelValues,
    TimberProperties,
)

# Each of these can only be the smaller of its pair; the other way round is a slip of the unit.
_LESSER_AND_GREATER = (
    *(("fb", "e"), ("ft", "e"), ("fc", "e"), ("fv", "fb"), ("e_min", "e"), ("shear_modulus", "e")),
    *(("density_characteristic", "density"), ("root_diameter", "diameter"), ("fy", "fu")),
)


class Draft(Schema):
    id: Name | None = sparse(description="Letters, digits and - _ . Unstated, the name gives it.")
    name: Name
    source: Annotated[str, Field(min_length=1, max_length=500)] = Field(
        description="Where the values come from. Reports cite it."
    )
    country: Annotated[str, Field(min_length=2, max_length=2)] | None = sparse()
    note: Annotated[str, Field(max_length=2000)] | None = sparse()

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        for lesser, greater in _LESSER_AND_GREATER:
            low, high = getattr(self, lesser, None), getattr(self, greater, None)
            if low and high and low > high:
                raise InvalidInput(
                    tr("Must not exceed “{name}”. Check both, and their units.", name=greater),
                    lesser,
                )
        return self


class TimberDraft(TimberProperties, Draft):
    basis: Basis
    product: Product = "sawn"
    made_for: MadeFor | None = sparse(description="The code whose factors its values presume.")


class PanelDraft(PanelValues, Draft):
    pass


class SteelDraft(SteelValues, Draft):
    pass


class FastenerDraft(FastenerValues, Draft):
    pass


class HoldDownDraft(HoldDownValues, Draft):
    pass


class CatalogueDraft(CatalogueValues, Draft):
    pass


class LayupDraft(InlineLayup, Draft):
    pass


class AssemblyDraft(AssemblyValues, Draft):
    pass


class MaterialsFile(Schema):
    """A row for each entry, under the names of its fields. What is not given is detected."""

    file: File
    revise: bool = Field(False, description="Whether a row may revise an entry that exists.")
    sheet: Name | None = None
    encoding: Name | None = None
    separator: Name | None = None
    decimal: Literal[".", ","] | None = None


class ImportedMaterials(Schema):
    items: list[MaterialUsed]
    ignored_columns: list[str]
