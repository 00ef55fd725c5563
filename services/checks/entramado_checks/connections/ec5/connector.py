"""A hold-down or bracket, from the characteristic resistance that its maker declares."""

import numpy as np

from entramado.i18n import tr
from entramado.results import Answer
from entramado.schemas.connections import ConnectorCheck
from entramado.units.kinds import FORCE
from entramado_checks.connections import words
from entramado_checks.connections.ec5.factors import GAMMA, KMOD, modification_factor
from entramado_checks.connections.working import refuse_unread
from entramado_checks.working import Working

_OPTIONS = frozenset(("service_class", "gamma_M", "duration_classes"))


def check_connector(request: ConnectorCheck, trace: bool) -> Answer:
    refuse_unread(request.code, request.options, _OPTIONS)
    w, clause = Working([force.id for force in request.forces]), "EN 1995-1-1 2.4.3"
    durations = [force.duration for force in request.forces]
    moisture = (request.service and request.service.moisture) or 0.0
    kmod = modification_factor("timber", durations, request.options, moisture)
    w.read("kmod", KMOD, kmod, "EN 1995-1-1 Table 3.1")
    gamma = w.read("γM", GAMMA, request.options.gamma_M or 1.3, "EN 1995-1-1 Table 2.3")
    value = kmod * w.given("Rk", request.resistance, FORCE) / gamma
    w.let("Rd", tr("Design resistance"), "kmod·Rk/γM", value, clause, FORCE)
    load = w.given("F", np.array([force.load for force in request.forces]), FORCE)
    load = w.let(
        "Fd", tr("Design force"), "γRd·F", w.given("γRd", request.overstrength) * load, "", FORCE
    )
    w.compare("connector", tr("Connector"), clause, "Fd", "Rd", ["kmod", "γM"])
    pull = w.given("kt", request.anchor_factor) * load
    w.let("Fa", tr("Tension in its anchor"), "kt·Fd", pull, "", FORCE)
    w.show(cell=(int(pull.argmax()),), anchor_tension="Fa")
    w.answer.cite([request.code])
    w.answer.skip("anchorage", words.ANCHORAGE)
    return w.finish(trace)
