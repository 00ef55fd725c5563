"""Checks one strip or pad footing: the soil at service level, and the concrete at strength."""

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array, within
from entramado.results import Answer
from entramado.schemas.foundations import FootingCheck, FootingForces
from entramado.units.kinds import FORCE, MOMENT, SIZE
from entramado.units.symbols import METRE
from entramado_checks.foundations import remedies, slab, soil
from entramado_checks.working import Working


def check_footing(footing: FootingCheck, trace: bool) -> Answer:
    return work(footing).finish(trace)


def work(footing: FootingCheck) -> Working:
    width = width_of(footing)
    _refuse_impossible(footing, width)
    w = Working(remedies=remedies.FOOTING)
    w.answer.cite([footing.code])
    area = w.given("L", footing.length, SIZE) * w.given("B", width, SIZE)
    soil.describe_ground(w, footing.soil, footing.concrete, footing.thickness, footing.depth)
    w.let("W", tr("Weight of footing and backfill"), "qo·B·L", w["qo"] * area, soil.STATICS, FORCE)
    w.let("Pmax", tr("Most central load"), "qn·B·L", w["qn"] * area, soil.STATICS, FORCE)
    w.show(q_net_allowable="qn", P_concentric_max="Pmax")
    for level, check, id, reason in (
        ("service", _check_soil, "soil_pressure", tr("No force is given at service level.")),
        ("strength", _check_concrete, "concrete", tr("No force is given at strength level.")),
    ):
        if forces := [force for force in footing.forces if force.level == level]:
            w.combinations = [force.id for force in forces]
            check(w, footing, forces)
        elif footing.forces:
            w.answer.lacks_input(id, reason)
    return w


def width_of(footing: FootingCheck) -> float:
    return footing.width or (METRE if footing.type == "strip" else footing.length)


def _refuse_impossible(footing: FootingCheck, width: float) -> None:
    pedestal = footing.pedestal
    if not within(footing.thickness, footing.depth):
        message = tr("Must not exceed “{name}”. Check both, and their units.", name="depth")
        raise InvalidInput(message, "thickness")
    too_wide = footing.type == "pad" and not within(pedestal.width or pedestal.length, width)
    if too_wide or not within(pedestal.length, footing.length):
        raise InvalidInput(tr("The pedestal is larger than its footing."), "pedestal")
    if footing.type == "strip" and pedestal.width:
        raise InvalidInput(tr("The wall runs the whole length of a strip."), "pedestal", "width")
    if pedestal.type != "base_plate" and (pedestal.column_length or pedestal.column_width):
        message = tr("A column's sides go with a pedestal whose type is “base_plate”.")
        raise InvalidInput(message, "pedestal", "type")
    for index, force in enumerate(footing.forces):
        if footing.type == "strip" and force.moment_across:
            message = tr("A strip is checked across its wall only.")
            raise InvalidInput(message, "forces", index, "moment_across")


def _columns(footing: FootingCheck, forces: list[FootingForces]) -> tuple[Array, Array, Array]:
    """The load, and the moments at the base along the length and across it."""
    height = footing.shear_height or footing.depth
    load, moment, across = np.array(
        [(f.load, abs(f.moment + f.shear * height), abs(f.moment_across)) for f in forces]
    ).T
    return load, moment, across


def _dead_factors(forces: list[FootingForces], unstated: float) -> Array:
    return np.array([force.dead_factor or unstated for force in forces])


def _check_stability(w: Working, P: str, M: str, across: Array, factor: str) -> None:
    soil.check_stability(w, P, M, factor, "L")
    if across.any():
        w.given(f"{M}b", across, MOMENT)
        soil.check_stability(w, P, f"{M}b", factor, "B")


def _check_soil(w: Working, footing: FootingCheck, forces: list[FootingForces]) -> None:
    load, moment, across = _columns(footing, forces)
    w.given("P", load, FORCE)
    w.given("M", moment, MOMENT)
    w.given("fD", _dead_factors(forces, 1.0))
    soil.check_pressure(w, "L", "B", across)
    pressing = load + w.given("fS", _dead_factors(forces, 0.6)) * w["W"]
    _check_stability(w, "P", "M", across, "fS")
    soil.check_sliding(w, footing.soil, np.abs([force.shear for force in forces]), pressing)


def _check_concrete(w: Working, footing: FootingCheck, forces: list[FootingForces]) -> None:
    load, moment, across = _columns(footing, forces)
    w.given("Pu", load, FORCE)
    w.given("Mu", moment, MOMENT)
    w.given("fU", _dead_factors(forces, 0.9))
    _check_stability(w, "Pu", "Mu", across, "fU")
    slab.check_slab(w, footing, across)
