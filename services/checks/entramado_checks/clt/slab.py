"""A simply supported slab by allowable stress: the rules of PRG 320 on the laminations' values."""

import math

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.results import Answer
from entramado.schemas.base import Duration
from entramado.schemas.clt_slabs import PLATE_MOMENT, CltSlabCheck, SlabLoads
from entramado.schemas.layups import PLATE_STIFFNESS, Layup
from entramado.schemas.materials import Timber
from entramado.stock import credit, require
from entramado.units.kinds import FREQUENCY, LENGTH, LINE_LOAD, PRESSURE, SIZE, STRESS
from entramado.units.symbols import KGF, KGF_M2, METRE
from entramado_checks.clt import stiffness
from entramado_checks.timber.nch1198.modification import OTHERS, RADIATA
from entramado_checks.timber.nds.adjustments import CD
from entramado_checks.timber.rows import DURATIONS
from entramado_checks.working import Working

_CLAUSE = "NDS 2018 chapter 10, PRG 320"
_GRAVITY = KGF * METRE  # mm/s²
_THICKEST_LAYER = 51.0
_LEAST_FREQUENCY = 8.0
MOMENT, SHEAR = tr("Bending moment"), tr("Shear force")
DEFLECTION, LONG_TERM = tr("Deflection"), tr("Long-term deflection")
_REMEDIES = {"bearing": tr("Lengthen the bearing.")} | dict.fromkeys(
    ("bending", "rolling_shear", "deflection", "vibration"),
    tr("Use a thicker layup, or shorten the span."),
)


def check_slab(slab: CltSlabCheck, layup: Layup, trace: bool) -> Answer:
    """Under uniform dead and live load."""
    w = describe(slab, layup, ["D", "D+L"])
    w.answer.skip("point_loads", tr("Point loads are not checked."))
    if loads := slab.loads:
        _describe_loads(w, loads, layup)
        w.let("M", MOMENT, "w·l^2/8", w["w"] * slab.span**2 / 8, "", PLATE_MOMENT)
        w.given("R", w.let("V", SHEAR, "w·l/2", w["w"] * slab.span / 2, "", LINE_LOAD), LINE_LOAD)
        check_strength(w, slab, layup, ["permanent", loads.live_duration])
        _describe_deflections(w, slab, loads)
        check_deflection(w, slab, "l")
        if slab.serves == "floor":
            check_vibration(w)
    return w.finish(trace)


def describe(slab: CltSlabCheck, layup: Layup, combinations: list[str]) -> Working:
    """Start a working with the slab's stiffness and capacities."""
    w = Working(combinations, _REMEDIES)
    _review(w, slab, layup)
    w.given("l", slab.span, LENGTH)
    stiffness.describe(w, slab, layup)
    _capacities(w, slab, layup)
    w.read("Kcr", tr("Creep factor"), slab.creep_factor or 2.0, _CLAUSE)
    return w


def _review(w: Working, slab: CltSlabCheck, layup: Layup) -> None:
    w.answer.cite([slab.code])
    credit(w.answer, layup)
    for timber in (layup.major, layup.minor):
        if timber.basis not in (None, "allowable"):
            message = tr(
                "{code} needs values whose basis is “{needed}”, and this material's is “{given}”. "
                "Choose another material, or another code.",
                code=slab.code,
                needed="allowable",
                given=timber.basis,
            )
            raise InvalidInput(message, "layup")
        if timber.basis is None:
            message = tr(
                "The material states no basis. Its values are taken as {basis}.", basis="allowable"
            )
            w.answer.warn("basis_assumed", message)
    w.recalled(
        tr("the rules of PRG 320 for slabs, their creep factor, and the vibration span of CSA O86")
    )
    if slab.code.startswith("nch") or layup.major.made_for != "nds":
        message = tr(
            "The rules of PRG 320 and the NDS are applied to laminations of another code. Prefer "
            "the maker's declared values."
        )
        w.answer.warn("clt_rules_unconfirmed", message)
    if not within(max(layup.layers), _THICKEST_LAYER):
        message = tr("A layer is thicker than the {most} of PRG 320.", most=SIZE(_THICKEST_LAYER))
        w.answer.warn("thick_layer", message)
    if service := slab.service:
        is_usual = (service.moisture or 0) < 0.16 and within(service.temperature or 0, 37.8)
        message = tr(
            "Slabs are covered in dry service, under 16 % moisture, at normal temperature."
        )
        w.limit("service", tr("Service conditions"), _CLAUSE, is_usual, message)
    w.answer.skip("openings", tr("Openings, notches and fire are not checked."))


def _laminations(slab: CltSlabCheck, layup: Layup) -> tuple[Timber, Timber]:
    """The timber that bends, and that which lies across it."""
    return (layup.major, layup.minor) if slab.direction == "major" else (layup.minor, layup.major)


def _moisture_factor(slab: CltSlabCheck, name: str) -> float:
    """KH of NCh1198, which starts at 12 %. The NDS has none in dry service."""
    moisture = (slab.service and slab.service.moisture) or 0
    excess = min(max(100 * moisture - 12, 0), 8) if slab.code.startswith("nch") else 0
    return 1 - max(RADIATA[name], OTHERS[name]) * excess


def _capacities(w: Working, slab: CltSlabCheck, layup: Layup) -> None:
    spanning, crossing = _laminations(slab, layup)
    moisture = tr("Moisture factor")
    if slab.declared.moment:
        w.given("M0", slab.declared.moment, PLATE_MOMENT)
    else:
        Fb = w.given("Fb", require(spanning, "fb", "layup", "material"), STRESS)
        Fb *= w.read("KH", moisture, _moisture_factor(slab, "fb"), "NCh1198 7.1")
        share = 0.85 if slab.direction == "major" else 1
        title = tr("Allowable moment for ten years")
        w.let("M0", title, f"{share}·Fb·KH·S", share * Fb * w["S"], _CLAUSE, PLATE_MOMENT)
    if slab.declared.shear:
        w.given("V_adm", slab.declared.shear, LINE_LOAD)
    else:
        Fs = crossing.rolling_shear or require(crossing, "fv", "layup", "material") / 3
        w.read("Fs", tr("Allowable rolling shear stress"), Fs, _CLAUSE, STRESS)
        Fs *= w.read("KHs", moisture, _moisture_factor(slab, "fv"), "NCh1198 7.1")
        w.let("V_adm", tr("Allowable shear"), "Fs·KHs·hs", Fs * w["hs"], _CLAUSE, LINE_LOAD)
    w.read("KHE", moisture, _moisture_factor(slab, "e"), "NCh1198 7.1")
    w.show("V_adm", M_adm="M0")


def _describe_loads(w: Working, loads: SlabLoads, layup: Layup) -> None:
    own = loads.self_weight or layup.properties.self_weight
    if not own:
        message = tr("The layup's timber has no density. Give the panel's own weight.")
        raise InvalidInput(message, "loads", "self_weight")
    dead = w.given("g0", own, PRESSURE) + w.given("g1", loads.dead, PRESSURE)
    w.let("wD", tr("Dead load"), "g0 + g1", dead, "", PRESSURE)
    w.given("wL", loads.live, PRESSURE)
    w.given("w", np.array([dead, dead + loads.live]), PRESSURE)
    w.show(self_weight="g0")


def check_strength(w: Working, slab: CltSlabCheck, layup: Layup, durations: list[Duration]) -> None:
    """Under the moment `M`, the shear `V` and the reaction `R` on the sheet, each per width."""
    # Glued panels take no increase for impact.
    factors = np.minimum(CD[[DURATIONS.index(duration) for duration in durations]], 1.6)
    w.read("KD", tr("Load duration factor"), factors, "NDS 2018 2.3.2")
    w.let("Ma", tr("Allowable moment"), "KD·M0", factors * w["M0"], _CLAUSE, PLATE_MOMENT)
    w.compare("bending", tr("Bending"), _CLAUSE, "M", "Ma", ["KD"])
    w.let(
        "Va",
        tr("Allowable shear"),
        "min(KD, 1)·V_adm",
        np.minimum(factors, 1) * w["V_adm"],
        _CLAUSE,
        LINE_LOAD,
    )
    w.compare("rolling_shear", tr("Rolling shear"), _CLAUSE, "V", "Va")
    if not (slab.bearing_length and layup.major.fc_perp):
        reason = tr("To check bearing, give “bearing_length” and the timber's “fc_perp”.")
        w.answer.lacks_input("bearing", reason)
        return
    stress = w.given("Fcn", layup.major.fc_perp * _moisture_factor(slab, "fc_perp"), STRESS)
    value = stress * w.given("lb", slab.bearing_length, SIZE)
    w.let("Ra", tr("Allowable reaction"), "Fcn·lb", value, _CLAUSE, LINE_LOAD)
    w.compare("bearing", tr("Bearing"), _CLAUSE, "R", "Ra")


def _describe_deflections(w: Working, slab: CltSlabCheck, loads: SlabLoads) -> None:
    span, title = slab.span, DEFLECTION
    term, flexibility = "5·l^4/(384·EI)", 5 * span**4 / (384 * w["EI"])
    if "GA" in w:
        term, flexibility = (
            f"({term} + 1.2·l^2/(8·GA))",
            flexibility + 1.2 * span**2 / (8 * w["GA"]),
        )
    for case in "DL":
        value = w[f"w{case}"] * flexibility / w["KHE"]
        w.let(f"δ{case}", title, f"w{case}·{term}/KHE", value, _CLAUSE, SIZE)
    creep = w["Kcr"]
    if loads.live_duration in ("permanent", "storage"):
        formula, value = "Kcr·(δD + δL)", creep * (w["δD"] + w["δL"])
    else:
        formula, value = "Kcr·δD + δL", creep * w["δD"] + w["δL"]
    w.let("δT", LONG_TERM, formula, value, _CLAUSE, SIZE)


def check_deflection(w: Working, slab: CltSlabCheck, span: str, x: str = "") -> None:
    """Of `δL` under live load and `δT` in the long term, whose symbols end in `x`."""
    for case, ratio in (("L", slab.limits.live), ("T", slab.limits.long_term)):
        limit = f"δ{case}{x}_max"
        w.let(limit, tr("Deflection limit"), f"{span}/{ratio!r}", w[span] / ratio, "", SIZE)
        w.compare("deflection", DEFLECTION, _CLAUSE, f"δ{case}{x}", limit)
    if not x:
        w.show(deflection_live="δL", deflection_long_term="δT")


def check_vibration(w: Working) -> None:
    """For a bare floor on walls or stiff beams, with no heavy topping."""
    clause = "CSA O86 A.8.5.3"
    w.given("m", METRE, LENGTH)
    w.given("EI1", METRE, PLATE_STIFFNESS)  # 1 N·m² a metre.
    w.given("g_1", KGF_M2, PRESSURE)
    value = 0.11 * (w["EI"] / METRE) ** 0.29 / (w["g0"] / KGF_M2) ** 0.12 * METRE
    formula = "0.11·(EI/EI1)^0.29/(g0/g_1)^0.12·m"
    w.let("lv", tr("Longest span for vibration"), formula, value, clause, LENGTH)
    w.compare("vibration", tr("Vibration"), clause, "l", "lv")
    f1 = math.pi / (2 * w["l"] ** 2) * math.sqrt(w["EI"] * _GRAVITY / w["wD"])
    formula = f"π/(2·l^2)·√(EI·{_GRAVITY}/wD)"
    w.let("f1", tr("Fundamental frequency"), formula, f1, "EN 1995-1-1 7.3.3", FREQUENCY)
    w.show("f1", vibration_span="lv")
    if f1 < _LEAST_FREQUENCY:
        message = tr(
            "The floor's frequency, {f1}, is under 8 Hz. It needs a special study.",
            f1=FREQUENCY(f1),
        )
        w.answer.warn("low_frequency", message)
    if w["wD"] > 3 * w["g0"]:
        message = tr("The vibration rule is for floors with no heavy topping, and may not hold.")
        w.answer.warn("heavy_topping", message)
