"""The checks of a CLT diaphragm: its proportions, its joints and its panels."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.results import Answer, Check
from entramado.schemas.base import Action
from entramado.schemas.layups import Layup
from entramado.sheet import Sheet
from entramado.units.kinds import FORCE, LINE_LOAD, SIZE, STRESS
from entramado_analysis.clt.codes import CltCode
from entramado_analysis.clt.joint import LEAST_PENETRATION, LEAST_SPACING, Station

MOST_ASPECT = 4.0
THICKEST_LAYER = 51.0
# What "auto" picks from, in mm. The least holds where the fastener's diameter is not known.
WIDEST_SPACING, SPACING_STEP, CLOSEST_SPACING = 300.0, 5.0, 50.0


class Demand(NamedTuple):
    """Factored as the code needs."""

    combination: str | None
    action: Action
    unit_shear: float


def check_aspect(span: float, depth: float) -> Check:
    message = tr(
        "The span is {ratio} times the depth, and the most is {most}. Add a line of walls.",
        ratio=span / depth,
        most=MOST_ASPECT,
    )
    met = within(span / depth, MOST_ASPECT)
    return Check.limit("aspect_ratio", tr("Aspect ratio"), "SDPWS 2015 Table 4.2.4", met, message)


def warn_of_thick_layers(answer: Answer, layup: Layup) -> None:
    if not within(max(layup.layers), THICKEST_LAYER):
        answer.warn(
            "thick_layers",
            tr("A layer is over {most}, the most that PRG 320 allows.", most=SIZE(THICKEST_LAYER)),
        )


def check_joint(
    answer: Answer, sheet: Sheet, code: CltCode, station: Station, demands: Sequence[Demand]
) -> float:
    """Check the joints under the worst demand, and return their spacing."""
    _qualify(answer, code)
    answer.conclude(station.notes.checks)
    least = LEAST_SPACING * station.diameter if station.diameter else None
    given = station.joint.spacing
    if not station.capacity(code, "seismic")[0]:  # A limit is broken, and the notes say which.
        return least or CLOSEST_SPACING if given == "auto" else given
    demand = max(demands, key=lambda d: d.unit_shear / station.capacity(code, d.action)[1])
    reference, factor = station.capacity(code, demand.action)
    clause, v = code.clause, sheet.given("v_d", demand.unit_shear, LINE_LOAD)
    sheet.read("Z", tr("Strength of one station"), reference, clause, FORCE)
    sheet.read("C_Z", tr("Factor on the joint's strength"), factor, clause)
    Z = sheet.let("Z'", tr("Capacity of one station"), "Z·C_Z", reference * factor, clause, FORCE)
    needed = math.inf
    if v:
        needed = sheet.let("s_max", tr("Widest spacing"), "Z'/v_d", Z / v, clause, SIZE)
        answer.values["required_spacing"] = SIZE(needed)
    if given == "auto":
        steps = math.floor(min(needed, WIDEST_SPACING) / SPACING_STEP + 1e-9)
        given = max(steps * SPACING_STEP, least or CLOSEST_SPACING)
    s = sheet.given("s", given, SIZE)
    capacity = sheet.let("v_joint", tr("Capacity of the joint"), "Z'/s", Z / s, clause, LINE_LOAD)
    check = Check.compare(
        *("joint_shear", tr("Shear in the panel joints"), clause, LINE_LOAD, v, capacity),
        combination=demand.combination,
        factors={"C_Z": factor},
    )
    feasible = bool(within(least or CLOSEST_SPACING, needed))
    if check.verdict == "fail":
        check.message = (
            tr("Space the fasteners at {needed} or less.", needed=SIZE(needed))
            if feasible
            else tr(
                "The fasteners would have to be {needed} apart, and cannot be closer than {least}. "
                "This joint cannot carry the load: choose a stronger one, or add walls.",
                needed=SIZE(needed),
                least=SIZE(least or CLOSEST_SPACING),
            )
        )
    answer.values |= {"spacing": SIZE(s), "station_capacity": FORCE(Z), "feasible": feasible}
    answer.conclude([check])
    _check_detailing(answer, code, station, s)
    return s


def _check_detailing(answer: Answer, code: CltCode, station: Station, spacing: float) -> None:
    if station.diameter:
        least = LEAST_SPACING * station.diameter
        message = tr("The fasteners must be at least {least} apart.", least=SIZE(least))
        met = within(least, spacing)
        answer.conclude([Check.limit("spacing", tr("Spacing"), "Fuentes 2022 4.3", met, message)])
        answer.values["least_spacing"] = SIZE(least)
        if station.penetration is not None:
            answer.values["penetration"] = SIZE(station.penetration)
            answer.values["least_penetration"] = SIZE(LEAST_PENETRATION * station.diameter)
    else:
        answer.lacks_input("spacing", tr("The least spacing needs the “fastener”'s diameter."))
    answer.skip("spline", tr("The spline's own shear, and edge distances, are not checked."))
    brittle = tr(
        "The fastener yields in mode {modes}. A ductile joint needs it to bend (mode IIIs or IV): "
        "use a thinner or a longer one.",
        modes=station.modes,
    )
    if station.is_ductile is None:
        answer.lacks_input(
            "yield_mode", tr("A declared strength does not show that the joint is ductile.")
        )
        return
    answer.values["yield_mode"] = "/".join(station.modes)
    if code.capacity_design:
        title = tr("Yield mode")
        answer.conclude(
            [Check.limit("yield_mode", title, code.clause, station.is_ductile, brittle)]
        )
    elif not station.is_ductile:
        answer.warn("brittle_joint", brittle)


def check_panel(
    answer: Answer,
    sheet: Sheet,
    code: CltCode,
    layup: Layup | None,
    demands: Sequence[Demand],
    declared: float | None = None,
) -> None:
    """Edgewise shear, on the net section: the thinner of the two sets of layers."""
    capacity = declared or (layup and _panel_capacity(answer, sheet, code, layup))
    if not capacity:
        answer.lacks_input("panel_shear", tr("Panel shear needs a layup with a shear strength."))
        return
    demand = max(demands, key=lambda d: d.unit_shear * code.overstrength(d.action))
    factor = code.overstrength(demand.action)
    title, v = tr("Shear in the panels"), factor * demand.unit_shear
    answer.conclude(
        [
            Check.compare(
                *("panel_shear", title, code.clause, LINE_LOAD, v, capacity),
                combination=demand.combination,
                factors={"overstrength": factor},
            )
        ]
    )
    if not declared:
        answer.skip("crossings", tr("Torsion in the glued crossings is not checked."))


def _panel_capacity(answer: Answer, sheet: Sheet, code: CltCode, layup: Layup) -> float | None:
    strengths = []
    for timber in (layup.major, layup.minor):
        if timber.basis not in (code.basis, None):
            raise InvalidInput(
                tr(
                    "{code} needs values of basis “{needed}”, and this timber's are “{basis}”.",
                    code=code.id,
                    needed=code.basis,
                    basis=timber.basis,
                )
            )
        strengths.append(timber.fv or min((sized.fv or 0 for sized in timber.by_size), default=0))
    if not all(strengths):
        return None
    own, clause = layup.properties, code.clause
    F = sheet.given("F_v", min(strengths), STRESS)
    K = sheet.read("K_D", tr("Factor on the timber's strength"), code.on_timber, clause)
    t_x, t_y = (
        sheet.given("t_x", own.minor_thickness, SIZE),
        sheet.given("t_y", own.major_thickness, SIZE),
    )
    title, formula = tr("Capacity of the panel"), "F_v·K_D·min(t_x, t_y)"
    net = sheet.let("v_panel", title, formula, F * K * min(t_x, t_y), clause, LINE_LOAD)
    answer.values["panel_capacity_net"] = LINE_LOAD(net)
    answer.values["panel_capacity_gross"] = LINE_LOAD(F * K * own.thickness)
    return net


def _qualify(answer: Answer, code: CltCode) -> None:
    answer.cite([code.id])
    if code.capacity_design:
        answer.warn("recalled_figure", tr("SDPWS 2021's rules for CLT were recalled from memory."))
    else:
        answer.warn(
            "method_not_in_code",
            tr(
                "No rules of {code} for CLT diaphragms were at hand. Its values for fasteners and "
                "timber are used in the method of Fuentes 2022, corrected, with no overstrength.",
                code=code.id,
            ),
        )
