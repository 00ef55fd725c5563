"""A row of cast-in anchors in tension and shear (chapter 17)."""

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.numeric import Array, within
from entramado.results import Answer
from entramado.schemas.foundations import AnchorCheck
from entramado.units.kinds import FORCE, STRESS
from entramado_checks.foundations import anchor_strengths as nominal
from entramado_checks.foundations import concrete, remedies
from entramado_checks.working import Working

_DESIGN = "ACI 318-19 17.5.3"
_SEISMIC = "ACI 318-19 17.10"
_DUCTILE = tr("Ductile anchor")


def check_anchors(request: AnchorCheck, trace: bool) -> Answer:
    w = work(request)
    w.answer.skip("attachment", tr("What the anchors hold, and any prying, are not checked."))
    return w.finish(trace)


def work(request: AnchorCheck, in_the_cone: Array | None = None) -> Working:
    """`in_the_cone` is the tension of all the anchors that share this row's concrete."""
    _refuse_impossible(request)
    forces = request.forces
    w = Working([force.id for force in forces], remedies.ANCHOR)
    w.answer.cite([request.code])
    _check_scope(w, request)
    nominal.describe(w, request)
    tension, along, across, is_seismic = (
        np.array([(f.tension, f.shear, f.shear_across, f.seismic) for f in forces], dtype=float)
        .reshape(-1, 4)
        .T
    )
    w.given("Nua", tension, FORCE)
    w.given("Ncone", tension if in_the_cone is None else in_the_cone, FORCE)
    w.given("Vx", along, FORCE)
    w.given("Vy", across, FORCE)
    w.let("Vua", tr("Factored shear"), "√(Vx^2 + Vy^2)", np.hypot(along, across), "", FORCE)
    reduction = np.where(is_seismic > 0, 0.75, 1.0) if forces else 1.0
    w.read("ψE", tr("Reduction for earthquake"), reduction, "ACI 318-19 17.10.5.4")
    w.given("φc", 0.75 if request.supplementary_bars else 0.70)
    pulled, sheared = _check_tension(w, request), _check_shear(w, request)
    if forces:
        _check_interaction(w, pulled, sheared)
    if is_seismic.any():
        _check_seismic_design(w, request, bool((is_seismic * w["Vua"]).any()))
    return w


def _refuse_impossible(request: AnchorCheck) -> None:
    anchor = request.anchor
    if within(request.thickness, anchor.embedment):
        raise InvalidInput(tr("The anchor must end inside the concrete."), "anchor", "embedment")
    if (anchor.bearing_area is None) == (anchor.hook_length is None):
        raise InvalidInput(tr("Give “bearing_area” or “hook_length”, and not both."), "anchor")
    if not within(anchor.yield_strength, anchor.tensile_strength):
        message = tr(
            "Must not exceed “{name}”. Check both, and their units.", name="tensile_strength"
        )
        raise InvalidInput(message, "anchor", "yield_strength")
    if not within(anchor.stress_area or 0, concrete.bar_area(anchor.diameter)):
        raise InvalidInput(
            tr("This is more than the anchor's whole section."), "anchor", "stress_area"
        )
    if request.count > 1 and request.spacing is None:
        raise InvalidInput(tr("This check needs “{name}”. Add it.", name="spacing"), "spacing")
    if request.seismic_design is None and any(force.seismic for force in request.forces):
        message = tr(
            "State how the anchor meets an earthquake: its force is amplified by the "
            "“overstrength”, or is that at which the “attachment_yields”, or its steel is "
            "“ductile”."
        )
        raise InvalidInput(message, "seismic_design")


def _check_scope(w: Working, request: AnchorCheck) -> None:
    anchor, da = request.anchor, request.anchor.diameter
    concrete.check_strength(w, request.concrete)
    title = tr("Strength of the concrete")
    w.at_most("concrete_strength", title, "ACI 318-19 17.3.1", w["fc"], 70, STRESS)
    w.at_most("diameter", tr("Diameter of the fastener"), "ACI 318-19 17.3.2", da, 100)
    if request.count > 1 and request.spacing:
        least = (6 if anchor.torqued else 4) * da
        w.at_least("spacing", tr("Spacing in a row"), "ACI 318-19 17.9.2", request.spacing, least)
    if edges := [edge for _, edge in request.edges if edge]:
        least = 6 * da if anchor.torqued else request.concrete.cover
        w.at_least("edge_distance", tr("Edge distance"), "ACI 318-19 17.9.2", min(edges), least)
    if anchor.hook_length:
        w.at_least(
            "hook", tr("Length of the hook"), "ACI 318-19 17.6.3.2", anchor.hook_length, 3 * da
        )


def _check(
    w: Working, id: str, title: Text, demand: str, φ: str, strength: str, clause: str
) -> str:
    """Check a nominal strength times `φ`, a product of symbols, and return the ratio's formula."""
    symbol, value = f"φ{strength}", w[strength]
    for factor in φ.split("·"):
        value = value * w[factor]
    w.let(symbol, title, f"{φ}·{strength}", value, _DESIGN, FORCE)
    cell = w.compare(id, title, f"ACI 318-19 {clause}", demand, symbol) if w.combinations else ()
    w.show(cell=cell, **{f"phi{strength}": symbol})
    return f"{demand}/{symbol}"


def _check_tension(w: Working, request: AnchorCheck) -> list[str]:
    w.given("φt", 0.75 if request.anchor.ductile else 0.65)
    w.given("φp", 0.70)
    ratios = [
        _check(w, "steel_tension", tr("Steel in tension"), "Nua", "φt", "Nsa", "17.6.1"),
        _check(w, "breakout", tr("Breakout in tension"), "Ncone", "ψE·φc", "Ncb", "17.6.2"),
        _check(w, "pullout", tr("Pullout"), "Nua", "ψE·φp", "Npn", "17.6.3"),
    ]
    if "Nsb" in w:
        ratios.append(
            _check(w, "blowout", tr("Side-face blowout"), "Ncone", "ψE·φc", "Nsb", "17.6.4")
        )
    return ratios


def _check_shear(w: Working, request: AnchorCheck) -> list[str]:
    w.given("φv", 0.65 if request.anchor.ductile else 0.60)
    ratios = [
        _check(w, "steel_shear", tr("Steel in shear"), "Vua", "φv", "Vsa", "17.7.1"),
        _check(w, "pryout", tr("Pryout"), "Vua", "φp", "Vcp", "17.7.3"),
    ]
    if w["Vua"].any() and nominal.shear_breakout(w, request):
        title = tr("Breakout in shear")
        ratios.append(_check(w, "shear_breakout", title, "Vua", "φc", "Vcb", "17.7.2"))
    return ratios


def _check_interaction(w: Working, pulled: list[str], sheared: list[str]) -> None:
    clause = "ACI 318-19 17.8"
    for symbol, title, ratios in (
        ("n", tr("Tension ratio"), pulled),
        ("v", tr("Shear ratio"), sheared),
    ):
        value = np.max(
            [w[asked] / w[held] for asked, held in (r.split("/") for r in ratios)], axis=0
        )
        w.let(symbol, title, f"max({', '.join(ratios)})", value, clause)
    w.answer.values |= {"tension_ratio": float(w["n"].max()), "shear_ratio": float(w["v"].max())}
    if (w["n"] * w["v"]).any():
        title = tr("Tension with shear")
        w.let("nv", title, "n + v", w["n"] + w["v"], clause)
        w.given("nv_most", 1.2)
        w.compare("interaction", title, clause, "nv", "nv_most")


def _check_seismic_design(w: Working, request: AnchorCheck, is_sheared: bool) -> None:
    if request.seismic_design != "ductile":
        message = tr(
            "An anchor's seismic force is taken as given: it must already hold the overstrength, "
            "or be the force at which the attachment yields."
        )
        w.answer.warn("seismic_force_as_given", message)
        return
    anchor = request.anchor
    message = tr("A ductile design needs ductile steel, and serves for tension only.")
    w.limit("ductile_steel", _DUCTILE, _SEISMIC, anchor.ductile and not is_sheared, message)
    title, stretch = tr("Length free to stretch"), anchor.stretch_length or 0
    w.at_least("stretch_length", title, _SEISMIC, stretch, 8 * anchor.diameter)
    sharing = w.given("kn", float(np.max(w["Ncone"] / np.maximum(w["Nua"], 1e-9), initial=1.0)))
    title = tr("Force at which the steel breaks")
    w.let("Nyield", title, "1.2·kn·Nsa", 1.2 * sharing * w["Nsa"], _SEISMIC, FORCE)
    brittle = [symbol for symbol in ("Ncb", "Npn", "Nsb") if symbol in w]
    title, value = tr("Least strength of the concrete"), min(w[symbol] for symbol in brittle)
    w.let("Nconcrete", title, f"min({', '.join(brittle)})", value, _SEISMIC, FORCE)
    w.compare("ductility", _DUCTILE, _SEISMIC, "Nyield", "Nconcrete")
