"""The panels and nails of walls and decks."""

from typing import Literal

from pydantic import Field

from entramado.schemas.base import Count, OrAuto, Schema, sparse
from entramado.schemas.quantities import Size, Stiffness, Strength


class Sheathing(Schema):
    panel: Literal["plywood", "osb"]
    grade: Literal["sheathing", "structural_1"]
    thickness: Size
    nail: Literal["6d", "8d", "10d"] = Field(description="Common nails.")
    plies: Count = Field(3, ge=3, le=9, description="Plywood of 4 or more is stiffer.")
    blocked: bool = Field(description="Whether every panel edge is nailed to framing.")
    apparent_stiffness: Stiffness | None = sparse(description="Ga of one face, if known.")
    shear_rigidity: Stiffness | None = sparse(description="Gv·tv of the panel, if known.")
    nail_strength: Strength | None = sparse(description="Eurocode 5: one nail's Fv,Rk, if known.")
    nail_stiffness: Stiffness | None = sparse(description="Eurocode 5: its Kser, if known.")


class WallSheathing(Sheathing):
    faces: OrAuto[Literal[1, 2]] = 1
    edge_spacing: OrAuto[Size]
    field_spacing: Size | None = sparse(description="On inner studs. The default is 12 in.")
    blocked: bool = Field(True, description="Whether every panel edge is nailed to framing.")


class DeckSheathing(Sheathing):
    boundary_spacing: OrAuto[Size]
    layout_case: Count | None = sparse(ge=1, le=6, description="Unstated, the weakest is taken.")
