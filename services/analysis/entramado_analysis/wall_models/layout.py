"""Where a wall's sheets, framing and nails are. x runs along the wall, and y up from the sill."""

import math
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.schemas.wall_models import WallModel
from entramado.units.kinds import SIZE

MOST_NAILS = 3000  # On one face.
MOST_SHEET_NODES = 12_000
NARROWEST = 100.0  # A pier, or a piece of sheet.
CLOSEST_NAILS = 25.0
_COARSEST, _FINEST = 160.0, 100.0  # The sheets' elements follow the nails, within these sizes.


class Timber(NamedTuple):
    """A straight piece of framing, pinned at its ends."""

    upright: bool
    line: float  # Its x if it is upright, or else its y.
    start: float
    end: float


class Piece(NamedTuple):
    """A sheet's grid lines, and its nails."""

    x: Array
    y: Array
    nails: Array


@dataclass
class WallLayout:
    wall: WallModel
    pieces: list[Piece] = field(default_factory=list)
    timbers: list[Timber] = field(default_factory=list)

    def __post_init__(self) -> None:
        wall, reached = self.wall, 0.0
        self._refuse_what_is_too_fine()
        self.timbers.append(Timber(False, wall.height, 0.0, wall.length))
        for index, opening in sorted(enumerate(wall.openings), key=lambda pair: pair[1].offset):
            left, right = opening.offset, opening.offset + opening.width
            head = opening.sill + opening.height
            piers = (left - reached, wall.length - right, opening.width, opening.height)
            if min(piers) < NARROWEST or head > wall.height * (1 + 1e-9):
                raise InvalidInput(
                    tr(
                        "An opening must lie within the wall, with at least {least} of whole wall "
                        "on each side.",
                        least=SIZE(NARROWEST),
                    ),
                    *("openings", index),
                )
            self._sheathe(reached, left, 0.0, wall.height)
            for edge, low, high in ((opening.sill, 0.0, opening.sill), (head, head, wall.height)):
                if high - low >= NARROWEST:
                    self.timbers.append(Timber(False, edge, left, right))
                    self._sheathe(left, right, low, high, between_jambs=True)
            reached = right
        self._sheathe(reached, wall.length, 0.0, wall.height)
        if (
            len(self.nails) > MOST_NAILS
            or sum(len(p.x) * len(p.y) for p in self.pieces) > MOST_SHEET_NODES
        ):
            raise self._too_large()

    @property
    def nails(self) -> Array:
        return np.vstack([piece.nails for piece in self.pieces])

    def _refuse_what_is_too_fine(self) -> None:
        wall = self.wall
        for value, least, *place in (
            (wall.length, NARROWEST, "length"),
            (wall.height, NARROWEST, "height"),
            (wall.sheets.width, 2 * NARROWEST, "sheets", "width"),
            (wall.frame.spacing, NARROWEST, "frame", "spacing"),
            (wall.nails.edge_spacing, CLOSEST_NAILS, "nails", "edge_spacing"),
            (wall.nails.field_spacing, CLOSEST_NAILS, "nails", "field_spacing"),
        ):
            if value < least:
                raise InvalidInput(tr("Must be at least {ge}.", ge=SIZE(least)), *place)
        if wall.length * wall.height > 4 * MOST_SHEET_NODES * _COARSEST**2:
            raise self._too_large()

    def _too_large(self) -> InvalidInput:
        return InvalidInput(
            tr(
                "The wall is past the limit of {nails} nails on a face and {nodes} nodes in its "
                "sheets. Model a shorter one.",
                nails=MOST_NAILS,
                nodes=MOST_SHEET_NODES,
            ),
            "length",
        )

    def _sheathe(
        self, left: float, right: float, low: float, high: float, between_jambs: bool = False
    ) -> None:
        wall, width = self.wall, self.wall.sheets.width
        count = max(1, math.ceil((right - left) / width - 0.01))
        edges = np.append(left + width * np.arange(count), right)
        if count > 1 and edges[-1] - edges[-2] < NARROWEST:
            edges[-2] = (edges[-3] + edges[-1]) / 2
        lines = [] if between_jambs else [left, right]
        lines += edges[1:-1].tolist()
        spacing = wall.nails.edge_spacing
        for start, end in pairwise(edges):
            bays = max(1, math.ceil((end - start) / wall.frame.spacing - 0.03))
            studs = np.linspace(start, end, bays + 1)[1:-1].tolist()
            lines += studs
            along, up = _spaced(start, end, spacing), _spaced(low, high, spacing)[1:-1]
            nails = [(x, y) for y in (low, high) for x in along]
            nails += [(x, y) for x in (start, end) for y in up]
            nails += [
                (x, y) for x in studs for y in _spaced(low, high, wall.nails.field_spacing)[1:-1]
            ]
            size = min(max(spacing, _FINEST), _COARSEST)
            self.pieces.append(
                Piece(_spaced(start, end, size), _spaced(low, high, size), np.array(nails))
            )
        self.timbers += [Timber(True, x, low, high) for x in lines]


def _spaced(start: float, end: float, spacing: float) -> Array:
    return np.linspace(start, end, max(1, round((end - start) / spacing)) + 1)
