"""Which members get their steps. Writing them costs more than the design does."""

from entramado.governing import worst_of_each_check
from entramado_analysis.building.pieces import Piece


def pieces_to_trace(pieces: list[Piece], governing_only: bool) -> list[Piece]:
    """Each is sent again alone, with the section that it was given."""
    worst = worst_of_each_check(
        pieces,
        lambda piece: piece.result,
        lambda piece: piece.role if governing_only else (piece.owner, piece.name),
    )
    chosen = list(dict.fromkeys(worst.values()))
    for piece in chosen:
        piece.entry = piece.entry.model_copy(
            update={"section": piece.result.section, "sections": None, "group": None}
        )
    return chosen
