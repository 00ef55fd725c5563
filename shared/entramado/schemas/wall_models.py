"""A sheathed wall, modelled nail by nail."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.results import Answer
from entramado.schemas.arrays import one_by_one
from entramado.schemas.base import Count, Name, Schema, sparse
from entramado.schemas.building import Opening
from entramado.schemas.curves import (
    Bilinear,
    Drawing,
    Forces,
    LoadCurve,
    Movements,
    Positions,
    SlipCurve,
)
from entramado.schemas.hysteresis import Saws
from entramado.schemas.materials import Material, Section
from entramado.schemas.quantities import Force, Length, LineLoad, Size, Stiffness, Stress, Words


class Sheets(Schema):
    """Upright, and as high as the wall. They are cut at the sides of each opening."""

    width: Size
    thickness: Size
    e: Stress = Field(description="In its plane, the same both ways.")
    g: Stress = Field(description="In its plane.")
    faces: Literal[1, 2] = 1


class WallFrame(Schema):
    material: Material
    section: Section = Field(description="Of studs and plates. `b` lies in the wall's plane.")
    spacing: Size = Field(description="The most between studs. Each sheet is divided evenly.")
    end_posts: Count = Field(1, ge=1, le=12, description="Studs at each end.")
    inner_studs: Literal["held", "free"] = Field(
        "held", description="Whether their feet are kept from lifting off the sill."
    )


class LinkLaw(Schema):
    """One of these. A pushover needs more than a stiffness; cycles need `saws`."""

    stiffness: Stiffness | None = sparse()
    backbone: SlipCurve | None = sparse()
    assembly: Name | None = sparse(description="A tested joint.")

    @model_validator(mode="after")
    def _has_one_law(self) -> Self:
        laws = [name for name, _ in self if name in ("stiffness", "backbone", "saws", "assembly")]
        if sum(getattr(self, name) is not None for name in laws) != 1:
            raise InvalidInput(tr("Give exactly one of: {names}.", names=laws))
        return self


class Nails(LinkLaw):
    """The law is that of one nail."""

    saws: Saws | None = sparse()
    edge_spacing: Size = Field(description="Each edge takes the nearest whole number of spaces.")
    field_spacing: Size = Field(304.8, description="On the inner studs.")


class WallModel(Schema):
    length: Length = Field(description="Between the centre lines of the end studs.")
    height: Length
    frame: WallFrame
    sheets: Sheets
    nails: Nails
    hold_downs: LinkLaw | None = sparse(
        description="Under each end stud. Unstated, they are rigid."
    )
    openings: list[Opening] = Field(default_factory=list, max_length=20)
    vertical_load: Annotated[LineLoad, Field(ge=0)] = Field(0.0, description="On the top plate.")
    analysis: Literal["linear", "pushover", "cyclic"] = "linear"
    force: Force | None = sparse(description="`linear`: at the top, towards the wall's end.")
    displacement: Size | None = sparse(description="`pushover`: the furthest; 7 % of the height.")
    amplitudes: Annotated[list[Size], BeforeValidator(one_by_one)] | None = sparse(
        min_length=1, max_length=200, description="`cyclic`: one for each whole cycle."
    )
    drawings: bool = False

    @model_validator(mode="after")
    def _suits_its_analysis(self) -> Self:
        reads = {"force": "linear", "displacement": "pushover", "amplitudes": "cyclic"}
        for name, analysis in reads.items():
            given, read = bool(getattr(self, name)), analysis == self.analysis
            if given != read and (given or name != "displacement"):
                raise InvalidInput(
                    tr(
                        "“{name}” goes with the analysis “{analysis}”.",
                        name=name,
                        analysis=analysis,
                    ),
                    name,
                )
        return self


class NailStates(Schema):
    """Each nail of one face: under `force`, or at the peak."""

    x: Positions
    z: Positions
    slip: Movements
    force: Forces


class WallModelResult(Answer):
    """The displacement is that of the top corner away from the load. It has no verdict."""

    assumptions: list[Words] = Field(default_factory=list)
    nails: NailStates | None = sparse()
    curve: LoadCurve | None = sparse()
    envelope: LoadCurve | None = sparse(description="Of the cycles, on the side loaded first.")
    eeep: Bilinear | None = sparse()
    drawings: list[Drawing] | None = sparse()
