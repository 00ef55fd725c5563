"""The standards that apply to each kind of specimen, and the figures that a series collects."""

from collections.abc import Callable
from typing import Any

from entramado.hysteresis.equal_energy import Curve
from entramado.i18n import tr
from entramado.schemas.lab.curves import Eeep
from entramado.schemas.lab.records import RecordSettings, Reduction
from entramado.units import kinds
from entramado_lab.properties import PROPERTIES, figure
from entramado_lab.reduction import fasteners, joints, walls
from entramado_lab.reduction.diaphragm_records import reduce_diaphragm
from entramado_lab.reduction.history import History
from entramado_lab.reduction.signals import Signals

_FASTENER_TESTS: dict[str, tuple[Callable[..., fasteners.Standards], tuple[str, ...], str]] = {
    "embedment": (fasteners.embedment, ("diameter", "thickness"), "EN 383, ASTM D5764"),
    "fastener_bending": (fasteners.fastener_bending, ("diameter", "span"), "ASTM F1575"),
    "withdrawal": (fasteners.withdrawal, ("diameter", "penetration"), "EN 1382"),
    "pull_through": (fasteners.pull_through, ("diameter",), "EN 1383"),
}
_NEEDS = {"wall": ("length", "height"), "diaphragm": ("diaphragm",)} | {
    kind: needs for kind, (_, needs, _) in _FASTENER_TESTS.items()
}


def eeep_properties(eeep: Eeep) -> dict[str, Any]:
    return {name: figure(name, value) for name, value in eeep if name in PROPERTIES and value}


def apply_standards(
    signals: Signals, history: History, envelope: Curve, settings: RecordSettings, found: Reduction
) -> None:
    kind = settings.kind or ("diaphragm" if settings.diaphragm else "")
    if missing := [name for name in _NEEDS.get(kind, ()) if not getattr(settings, name)]:
        found.warn(
            "size_missing",
            tr("The results for this kind of specimen need: {fields}.", fields=missing),
        )
        return
    is_monotonic = history.loading == "monotonic"
    loaded = signals.towards(history.main_sign)
    if kind in _FASTENER_TESTS:
        test, needs, standards = _FASTENER_TESTS[kind]
        found.standards = test(envelope, *(getattr(settings, name) for name in needs))
        found.recalls(standards)
        first = next(iter(found.standards.values()))
        found.properties |= {name: value for name, value in first.items() if name in PROPERTIES}
        if offset := found.standards.get("astm_d5764"):
            found.properties["dowel_bearing_strength"] = offset["embedment_strength"]
    elif kind == "joint":
        found.properties["strength"] = kinds.FORCE(joints.joint_strength(envelope))
        if is_monotonic:
            figures = found.standards["en26891"] = joints.en26891(
                loaded.displacement, loaded.force, envelope, settings.estimated_load, found
            )
            if "k_s" in figures:
                found.properties["slip_modulus"] = figures["k_s"]
    elif kind == "wall" and is_monotonic and settings.length and settings.height:
        found.standards = {
            "astm_e564": walls.astm_e564(
                loaded, envelope.peak[1], settings.length, settings.height
            ),
            "en594": walls.en594(envelope),
        }
        found.recalls("ASTM E564, EN 594")
    elif kind == "diaphragm" and settings.diaphragm:
        found.diaphragm = reduce_diaphragm(loaded, settings.diaphragm, settings, found)
        found.properties["peak_force"] = kinds.FORCE(found.diaphragm.peak_load)
        found.properties["unit_shear"] = kinds.LINE_LOAD(found.diaphragm.strength)
        third = next(level for level in found.diaphragm.levels if level.level == "third_of_peak")
        if third.shear_stiffness:
            found.properties["shear_stiffness"] = kinds.STIFFNESS(third.shear_stiffness)
