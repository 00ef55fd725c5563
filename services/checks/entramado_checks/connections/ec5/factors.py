"""kmod and γM of a joint, and the densities in the code's own unit."""

from collections.abc import Sequence

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array, within
from entramado.schemas.base import Duration
from entramado.schemas.connections import ConnectionOptions
from entramado.tables import read_table
from entramado.units.symbols import KGF, METRE
from entramado_checks.connections.joint import Piece
from entramado_checks.connections.working import JointWorking, by_duration
from entramado_checks.timber.ec5.strengths import CLASSES, COLUMNS
from entramado_checks.timber.rows import DURATIONS

KG_M3 = KGF / METRE**3
KMOD = tr("Modification factor")
GAMMA = tr("Partial factor")
_OSB_3 = {1: (0.4, 0.5, 0.7, 0.9, 1.1), 2: (0.3, 0.4, 0.55, 0.7, 0.9)}


def density(piece: Piece) -> float:
    """ρk in kg/m³."""
    return piece.needs("density_characteristic") / KG_M3


def service_class(options: ConnectionOptions, moisture: float) -> int:
    """Unstated, and with no moisture either, it is 2."""
    by_moisture = 1 if within(moisture, 0.12) else 2 if within(moisture, 0.20) else 3
    if options.service_class and options.service_class < by_moisture:
        message = tr("This moisture belongs to service class {number}.", number=by_moisture)
        raise InvalidInput(message, "options", "service_class")
    return options.service_class or (by_moisture if moisture else 2)


def modification_factor(
    kind: str, durations: Sequence[Duration], options: ConnectionOptions, moisture: float
) -> Array:
    """kmod by Table 3.1. Plywood takes that of timber, and OSB that of OSB/3."""
    number = service_class(options, moisture)
    if kind != "osb":
        rows = read_table("entramado_checks.timber", "ec5_factors")
        row = next(r for r in rows if (r["material"], r["service_class"]) == ("solid", str(number)))
        values = {name: float(row[column]) for name, column in COLUMNS.items()}
    elif number in _OSB_3:
        values = dict(zip(COLUMNS, _OSB_3[number], strict=True))
    else:
        raise InvalidInput(
            tr("OSB may not be used in service class 3."), "options", "service_class"
        )
    return by_duration(durations, options, CLASSES, values)


def is_lasting(w: JointWorking) -> Array:
    """Which forces are permanent or long-term."""
    lasting = {name: float(name in ("permanent", "long")) for name in COLUMNS}
    return by_duration(w.durations, w.joint.options, CLASSES, lasting) > 0


def for_duration(w: JointWorking) -> None:
    joint = w.joint
    each = [
        modification_factor(piece.kind, DURATIONS, joint.options, joint.moisture)
        for piece in (joint.main, joint.side)
        if piece.is_wooden
    ]
    kmod = np.prod(each, axis=0) ** (1 / len(each))
    if "osb" in (joint.main.kind, joint.side.kind):
        w.recalled(tr("kmod of a joint between two materials"))
    at = [DURATIONS.index(duration) for duration in w.durations]
    w.read("kmod", KMOD, kmod[at], "EN 1995-1-1 Table 3.1")
    w.read("γM", GAMMA, joint.options.gamma_M or 1.3, "EN 1995-1-1 Table 2.3")
    w.answer.values["k_mod"] = dict(zip(DURATIONS, kmod.tolist(), strict=True))
