"""The panels and nails of walls and decks."""

from typing import Literal

from pydantic import Field

from entramado.schemas.base import Count, Number, OrAuto, Schema, sparse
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
    hold_downs_inside: bool | None = sparse(
        description="SDPWS-2021 then takes 8 % from 10d nails. A building presumes so."
    )


class DeckSheathing(Sheathing):
    boundary_spacing: OrAuto[Size]
    layout_case: Count | None = sparse(ge=1, le=6, description="Unstated, the weakest is taken.")


class PanelOptions(Schema):
    """Eurocode 5 only."""

    service_class: Literal[1, 2, 3] | None = sparse(description="The default is 2.")
    gamma_M: Number | None = sparse(ge=1, le=2, description="The default is 1.3.")
    k_mod: Number | None = sparse(gt=0, le=1.1, description="In place of the short-term value.")
    overstrength: Number | None = sparse(
        ge=1, le=3, description="γRd, on hold-downs in earthquake."
    )
