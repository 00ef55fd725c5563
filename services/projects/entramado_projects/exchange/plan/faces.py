"""Pairs the faces of walls into centre lines."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from entramado_projects.exchange.plan.geometry import covered, neighbours
from entramado_projects.exchange.plan.shapes import Run, left_of

THINNEST = 50.0  # Lines closer than this are a face and its finish.
_IN_LINE = 5.0


def in_line(runs: Sequence[Run], gap: float, tolerance: float = _IN_LINE) -> list[list[Run]]:
    """Group the runs that continue one another across at most `gap`."""
    leader = {run: run for run in runs}

    def first(run: Run) -> Run:
        while leader[run] is not run:
            leader[run] = run = leader[leader[run]]
        return run

    for run, near in neighbours(runs, runs, gap):
        for other in near:
            if (
                other.length <= run.length
                and run.is_parallel(other)
                and max(abs(run.across(other.start)), abs(run.across(other.end))) <= tolerance
                and run.overlap(other) >= -gap
            ):
                leader[first(other)] = first(run)
    groups: dict[Run, list[Run]] = {}
    for run in runs:
        groups.setdefault(first(run), []).append(run)
    return list(groups.values())


def spanning(group: Sequence[Run]) -> Run:
    """One run over a group that is in line, pointing east or north."""
    longest = max(group, key=lambda run: run.length)
    places = [longest.along(point) for run in group for point in (run.start, run.end)]
    ends = [longest.at(min(places)), longest.at(max(places))]
    if longest.direction[np.abs(longest.direction).argmax()] < 0:
        ends.reverse()
    return Run(ends[0], ends[1], longest.thickness)


def whole_lines(segments: Sequence[Run]) -> list[Run]:
    """Lines that were drawn twice, or in pieces, as one."""
    return [spanning(group) for group in in_line([s for s in segments if s.length > 1], 2.0, 2.0)]


def centre_lines(segments: Sequence[Run], thickest: float) -> tuple[list[Run], list[Run]]:
    """Return the pieces of wall between parallel lines, and the lines that found no partner."""
    faces = whole_lines(segments)
    pieces, paired = [], set()
    for face, near in neighbours(faces, faces, thickest):
        beside = [
            other
            for other in near
            if face.is_parallel(other)
            and face.overlap(other) > 1
            and abs(face.offset(other)) <= thickest
        ]
        for other in beside:
            thickness = face.offset(other)
            near_end, far_end = face.shared(other)
            # Two jambs, or the ends of a pier, are as far apart as they are long, or farther.
            if abs(thickness) >= THINNEST and far_end - near_end > 0.3 * abs(thickness):
                shift = left_of(face.direction) * thickness / 2
                piece = Run(face.at(near_end) + shift, face.at(far_end) + shift, abs(thickness))
                pieces.append(piece)
                paired.add(face)
    return _without_rivals(pieces), [face for face in faces if face not in paired]


def _without_rivals(pieces: list[Run]) -> list[Run]:
    """Keep one reading of each place.

    Along a wall drawn in layers the outermost faces win. Across a pier, whose two ends also
    pair, the longer reading wins.
    """
    kept: list[Run] = []
    by_piece: dict[Run, list[Run]] = {}
    near = dict(neighbours(pieces, pieces, 0))
    for piece in sorted(pieces, key=lambda p: (p.length < p.thickness, -round(p.thickness))):
        rivals = [run for other in near[piece] for run in by_piece.get(other, ())]
        taken = [
            piece.shared(rival)
            for rival in rivals
            if piece.is_parallel(rival)
            and abs(piece.offset(rival)) < (piece.thickness + rival.thickness) / 2 - 1
        ]
        if piece.length < piece.thickness and any(
            rival.footprint.intersection(piece.footprint).area > piece.footprint.area / 2
            for rival in rivals
        ):
            continue
        edges = [(-math.inf, 0.0), *covered(taken), (piece.length, math.inf)]
        by_piece[piece] = [
            Run(piece.at(before[1]), piece.at(after[0]), piece.thickness)
            for before, after in pairwise(edges)
            if after[0] - before[1] > 0.3 * piece.thickness
        ]
        kept += by_piece[piece]
    return kept
