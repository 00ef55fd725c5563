"""Cross-laminated timber: a layup, and the properties that follow from it."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.base import IdOr, Number, Schema, sparse
from entramado.schemas.materials import Entry, Material, Timber
from entramado.schemas.quantities import AreaWeight, LineLoad, Measured, Size, Stress
from entramado.units.kinds import Kind

PLATE_STIFFNESS = Kind("plate_stiffness", "kN*m2/m", "kgf*m2/m", "lbf*in2/ft", 1e-3, 1e18)
PLATE_MODULUS = Kind("plate_modulus", "mm3/m", "cm3/m", "in3/ft", 1e-3, 1e12)
PlateStiffness = Annotated[float, Measured(PLATE_STIFFNESS, "positive")]
PlateModulus = Annotated[float, Measured(PLATE_MODULUS, "positive")]


class Layers(Schema):
    layers: list[Size] = Field(min_length=3, max_length=21, description="From the top face.")
    angles: list[Literal[0, 90]] | None = sparse(
        description="Of each layer's grain to the outer grain. Unstated, they alternate."
    )
    e90_ratio: Number = Field(
        0.0, ge=0, le=0.1, description="E across the grain over E along it. PRG 320 takes 1/30."
    )
    board_width: Size | None = sparse(description="If the boards are not glued on their edges.")

    @property
    def is_major(self) -> list[bool]:
        """Whether each layer's grain runs with the outer grain."""
        if self.angles:
            return [angle == 0 for angle in self.angles]
        return [place % 2 == 0 for place in range(len(self.layers))]

    @model_validator(mode="after")
    def _is_cross_laminated(self) -> Self:
        major = self.is_major
        if len(major) != len(self.layers):
            raise InvalidInput(tr("Give one angle for each layer."), "angles")
        if not (major[0] and major[-1]) or all(major):
            raise InvalidInput(
                tr("Both outer layers must lie at 0 degrees, and an inner one at 90."),
                "angles" if self.angles else "layers",
            )
        return self


class InlineLayup(Layers):
    material: Material = Field(description="Of the layers along the outer grain.")
    cross_material: Material | None = sparse(description="Of the others, if it differs.")


class Strip(Schema):
    """Bending one way, per width of panel, by the shear analogy."""

    ei: PlateStiffness
    ga: LineLoad
    section_modulus: PlateModulus
    rolling_shear_depth: Size = Field(description="Shear per width over rolling shear stress.")
    shear_modulus: Stress = Field(description="Of a homogeneous Mindlin shell of the same `ga`.")
    net_shear_modulus: Stress = Field(description="`ga` over the thickness of the cross layers.")


class LayupProperties(Schema):
    """Axis 1 lies across the outer grain and axis 2 along it. Moduli are of the whole thickness."""

    thickness: Size
    major_thickness: Size = Field(description="Of the layers along the outer grain, summed.")
    minor_thickness: Size
    self_weight: AreaWeight | None = Field(description="None if the timber has no density.")
    e1: Stress
    e2: Stress
    e3: Stress
    g12: Stress
    nu12: float
    major: Strip = Field(description="Spanning along the outer grain.")
    minor: Strip


class Layup(Layers, Entry):
    major: Timber = Field(description="The timber of the layers along the outer grain.")
    minor: Timber
    properties: LayupProperties


LayupChoice = Annotated[IdOr[InlineLayup], Field(description="A catalogue id, or the layers.")]
