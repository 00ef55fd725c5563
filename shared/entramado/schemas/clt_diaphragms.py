"""A diaphragm of CLT panels that lie side by side along its span, each across its depth."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.results import Answer
from entramado.schemas.arrays import one_by_one
from entramado.schemas.base import Action, IdOr, Name, Number, OrAuto, Schema, sparse
from entramado.schemas.connections import InlineFastener, JoinedMaterial
from entramado.schemas.curves import Bilinear, Drawing, LoadCurve, SlipCurve
from entramado.schemas.layups import InlineLayup, LayupChoice
from entramado.schemas.materials import Material, Section
from entramado.schemas.quantities import (
    Distance,
    Force,
    Length,
    LineLoad,
    Movement,
    Position,
    Size,
    Stiffness,
    Strength,
    Stress,
    Words,
)

MOST_PANELS = 200
JointType = Literal[
    "surface_spline", "double_surface_spline", "internal_spline", "half_lap", "butt"
]


class Spline(Schema):
    thickness: Size
    material: JoinedMaterial | None = sparse(description="Needed to work out the strength.")


class PanelJoint(Schema):
    """A station is one link between two panels: on a spline, a screw in each panel, in series.

    A value given here is used before the `assembly`'s, and that before the `fastener`'s.
    """

    type: JointType = "surface_spline"
    spacing: OrAuto[Size] = Field(description="Between stations.")
    stiffness: Stiffness | None = sparse(description="Of one station.")
    strength: Strength | None = sparse(description="Design capacity of one station, adjusted.")
    backbone: SlipCurve | None = sparse(description="Of one station.")
    assembly: Name | None = sparse(description="A tested joint, whose values are of one station.")
    fastener: IdOr[InlineFastener] | None = sparse()
    spline: Spline | None = sparse()


class LinkedJoint(PanelJoint):
    normal: Literal["tied", "spring"] = Field(
        "spring",
        description="Across the joint, in finite elements: `tied` neither opens nor closes; "
        "`spring` has the station's stiffness when it opens, and 11 times that when it closes.",
    )


class CltDeck(Schema):
    """The CLT build-up of a building's deck."""

    layup: LayupChoice
    panel_width: Size
    joint: PanelJoint


class Shell(Schema):
    """A panel by its in-plane moduli, over the whole thickness. Axis 2 lies along the joints."""

    thickness: Size
    g12: Stress
    e1: Stress | None = sparse(description="For finite elements, as are the next two.")
    e2: Stress | None = sparse()
    nu12: Number = Field(0.07, ge=0, le=0.5)


def _panel_form(given: Any) -> str:
    if isinstance(given, str):
        return "<id>"
    fields = given if isinstance(given, dict) else getattr(given, "__dict__", ())
    return "<layup>" if "layers" in fields else "<shell>"


Panel = Annotated[
    Annotated[Name, Tag("<id>")]
    | Annotated[InlineLayup, Tag("<layup>")]
    | Annotated[Shell, Tag("<shell>")],
    Discriminator(_panel_form),
]


class ChordSplice(Schema):
    position: Distance = Field(description="From the first support.")
    stiffness: Stiffness | None = sparse()
    slip: Size | None = sparse(description="Under `line_load`, in place of `stiffness`.")

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if (self.stiffness is None) == (self.slip is None):
            raise _one_of("stiffness", "slip")
        return self


class ChordFastening(Schema):
    stiffness: Stiffness = Field(description="Of one fastener.")
    spacing: Size


class CltChords(Schema):
    """One chord: a timber, which is checked, or only its `rigidity`."""

    material: Material | None = sparse()
    section: Section | None = sparse()
    rigidity: Strength | None = sparse(description="E·A.")
    lever_arm: Length | None = sparse(description="Between the chords. The default is `depth`.")
    splices: list[ChordSplice] = Field(default_factory=list, max_length=200, description="Of both.")
    fastening: ChordFastening | None = sparse(
        description="To the panels, in finite elements. The default is that of the joints."
    )

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if not (self.material is None) == (self.section is None) == (self.rigidity is not None):
            raise _one_of("material + section", "rigidity")
        return self


class Supports(Schema):
    """The walls under the diaphragm, under the same load."""

    drift: Size = Field(description="Their mean storey drift.")
    displacement: Size | None = sparse(description="From the ground. The default is `drift`.")
    computed_share: Number = Field(
        1.0, gt=0, le=1, description="The share of the real deflection that the model holds."
    )


class CltOptions(Schema):
    duration_factor: Number | None = sparse(ge=0.9, le=1.6, description="CD or KD; 1.6 by default.")
    panel_shear_capacity: Annotated[LineLoad, Field(gt=0)] | None = sparse(
        description="A maker's design value for edgewise shear, adjusted."
    )


class CltDiaphragm(Schema):
    """A simple span under a uniform load."""

    code: Name | None = sparse(description="With it, the joints, panels and chords are checked.")
    panel_widths: Annotated[list[Size], BeforeValidator(one_by_one)] | None = sparse(
        min_length=1, max_length=MOST_PANELS, description="Or give `span` and `panel_width`."
    )
    span: Length | None = sparse()
    panel_width: Size | None = sparse(description="The two outer panels take what is left.")
    depth: Length = Field(description="Along the load and the joints.")
    panel_length: Length | None = sparse(description="For `four_term`, if less than `depth`.")
    panel: Panel = Field(description="A layup's id, its layers, or the moduli of a shell.")
    joint: LinkedJoint
    chords: CltChords | None = sparse()
    model: Literal["four_term", "chain", "finite_element"] = "four_term"
    edges: Literal["pinned", "sliding"] = Field(
        "sliding", description="In finite elements, `pinned` also holds the ends along the span."
    )
    element_size: Size = 200.0
    line_load: LineLoad | None = sparse()
    action: Action = "seismic"
    load_factor: Number = Field(
        1.0, gt=0, le=10, description="On `line_load`, for the checks: 0.7 takes ASCE 7's to ASD."
    )
    pushover: bool = False
    supports: Supports | None = sparse(description="To class the diaphragm as rigid or flexible.")
    options: CltOptions = Field(default_factory=CltOptions)
    drawings: bool = False

    @model_validator(mode="after")
    def _is_laid_out_once(self) -> Self:
        if not (self.span is None) == (self.panel_width is None) == (self.panel_widths is not None):
            raise _one_of("panel_widths", "span + panel_width")
        return self


def _one_of(first: str, second: str) -> InvalidInput:
    return InvalidInput(tr("Give either “{first}” or “{second}”.", first=first, second=second))


class JointResult(Schema):
    position: Position
    slip: Movement = Field(description="The largest along it.")
    link_force: Force = Field(description="The largest on one station.")


class Rigidity(Schema):
    id: str = Field(description="The code.")
    clause: str
    limit: Movement | None = Field(description="On the deflection that is computed here.")
    rigidity: Literal["rigid", "semi_rigid", "flexible"] | None
    rule: Words


class CltDiaphragmResult(Answer):
    assumptions: list[Words] = Field(default_factory=list)
    joints: list[JointResult] | None = sparse(description="By the chain or finite elements.")
    classification: list[Rigidity] | None = sparse()
    curve: LoadCurve | None = sparse(description="The whole load against the deflection.")
    eeep: Bilinear | None = sparse()
    drawings: list[Drawing] | None = sparse()
