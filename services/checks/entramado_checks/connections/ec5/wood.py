"""The timber around a group of fasteners: its net section, and splitting across the grain."""

import numpy as np

from entramado.i18n import tr
from entramado.numeric import within
from entramado.units.kinds import FORCE, SIZE, STRESS
from entramado_checks.connections import words
from entramado_checks.connections.joint import Piece
from entramado_checks.connections.working import JointWorking


def check_around(w: JointWorking) -> None:
    for piece in w.joint.timbers:
        if not w.has("splitting", piece, angle=piece.angle):
            continue
        if pull := w.tension(piece):
            _check_net_section(w, piece, pull)
            if not (w.joint.main.is_wooden and w.joint.side.is_wooden):
                reason = tr("Block and plug shear at a loaded end (Annex A) are not checked.")
                w.answer.skip("block_shear", reason)
        if piece.across:
            _check_splitting(w, piece)


def _check_net_section(w: JointWorking, piece: Piece, pull: str) -> None:
    if not w.has("net_section", piece, ft=piece.known("ft"), width=piece.width):
        return
    joint, x, clause = w.joint, piece.role[0], "EN 1995-1-1 6.1.2"
    ft = w.given(f"ft{x}", piece.needs("ft"), STRESS)
    t = w.given(f"b{x}", piece.thickness * joint.copies(piece), SIZE)
    width = w.given(f"h{x}", piece.stated("width"), SIZE)
    left = width - joint.rows * w.given("Dh", joint.drilled, SIZE)
    if within(left, 0):
        message = tr("The holes leave no wood. Use a larger section.")
        w.limit("net_section", words.NET_SECTION, clause, False, message)
        return
    formula, value = f"kmod·ft{x}/γM·b{x}·(h{x} − rows·Dh)", w["kmod"] * ft / w["γM"] * t * left
    w.let(f"Nt{x}", words.NET_SECTION, formula, value, clause, FORCE)
    w.compare("net_section", words.NET_SECTION, clause, pull, f"Nt{x}")


def _check_splitting(w: JointWorking, piece: Piece) -> None:
    """The whole force is taken as the shear on one side. Hardwoods take the softwood formula."""
    joint, x, clause = w.joint, piece.role[0], "EN 1995-1-1 8.1.4"
    spacings = joint.spread(piece)
    if not w.has(
        "splitting", piece, width=piece.width, edge_distance=piece.edge_distance, spacing=spacings
    ):
        return
    h = w.given(f"h{x}", piece.stated("width"), SIZE)
    b = w.given(f"bs{x}", joint.held_length(piece) * joint.copies(piece), SIZE)
    depths = {s: h - (joint.facing(piece, s).unloaded_edge or 0) for s in joint.senses}
    he = w.given(f"he{x}", w.by_sense(depths), SIZE)
    value = w["kmod"] * 14 * b * np.sqrt(he / (1 - he / h)) / w["γM"]
    formula, title = f"kmod·14·bs{x}·√(he{x}/(1 − he{x}/h{x}))/γM", tr("Splitting")
    w.let(f"F90{x}", title, formula, value, clause, FORCE)
    w.compare("splitting", title, clause, w.crossing(piece), f"F90{x}")
