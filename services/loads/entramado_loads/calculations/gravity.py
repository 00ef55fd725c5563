"""The dead and live load of one floor or roof."""

import math

from entramado.errors import InvalidInput, choose, inside
from entramado.i18n import tr
from entramado.schemas.loads import GravityLoads, GravityRequest, Layer, LayerWeight
from entramado.tables import read_table
from entramado.units.kinds import ANGLE, DENSITY, LINE_LOAD, PRESSURE, SIZE
from entramado.units.typed import read_quantity
from entramado_loads.live import Member, live_load
from entramado_loads.registry import CODES
from entramado_loads.workings import Workings

_OPTIONS = ("department", "ash", "partitions", "tributary_area", "K_LL", "floors", "one_way_span")
# The ways to describe a layer: its fields, and its weight per area in their symbols.
_FORMS = {
    frozenset({"weight"}): "w{n}",
    frozenset({"density", "thickness"}): "γ{n}·t{n}",
    frozenset({"density", "b", "d", "spacing"}): "γ{n}·b{n}·d{n}/s{n}",
    frozenset({"per_length", "spacing"}): "p{n}/s{n}",
}
_SYMBOLS = {
    "weight": ("w", PRESSURE),
    "density": ("γ", DENSITY),
    "thickness": ("t", SIZE),
    "b": ("b", SIZE),
    "d": ("d", SIZE),
    "per_length": ("p", LINE_LOAD),
    "spacing": ("s", SIZE),
}


def gravity_loads(request: GravityRequest, trace: bool) -> GravityLoads:
    code = choose(CODES, request.code, "code")
    code.refuse_unread(request, _OPTIONS)
    for name in ("K_LL", "floors", "one_way_span"):
        if getattr(request, name) is not None and request.tributary_area is None:
            raise InvalidInput(
                tr("“{name}” needs this field. Add it.", name=name), "tributary_area"
            )
    work = code.begin(request.overrides)
    layers = [_weigh(work, layer, index) for index, layer in enumerate(request.layers)]
    if not layers:
        work.notes.warn("no_dead_load", tr("No layers are given, so the dead load is nil."))
    formula = " + ".join(f"D_{n}" for n in range(1, len(layers) + 1)) or "0"
    dead = work.let("D", tr("Dead load"), formula, sum(l.weight for l in layers), "", PRESSURE)

    live = live_load(work, request.use, request.live)
    β = work.given("β", request.slope or 0.0, ANGLE)
    if code.live:
        member = Member(
            β,
            request.tributary_area,
            request.K_LL,
            request.floors or 1,
            request.one_way_span,
            bool(request.partitions),
        )
        live = code.live(work, live, member)
    exposed = live.category == "roof" or request.ash is not None
    ash = code.ash(work, request) if code.ash and exposed else 0.0

    variable, cos = work.given("q", live.uniform + ash, PRESSURE), math.cos(β)
    total = work.let("w", tr("Total load"), "D + q·cos(β)", dead + variable * cos, "", PRESSURE)
    line_load = None
    if request.spacing:
        line_load = total * work.given("s", request.spacing, SIZE)
        work.let("w_line", tr("Load on one member"), "w·s", line_load, "", LINE_LOAD)
    work.report("L0", "R1", "R2", seismic_share="ψ")
    work.refuse_unread_overrides()
    return work.answer(
        GravityLoads,
        trace,
        layers=layers,
        dead=dead,
        live=live.uniform,
        live_duration=live.duration,
        ash=ash,
        point_load=live.point,
        point_load_alone=live.point_alone,
        seismic_weight=dead / cos + live.mass,
        total=total,
        normal=total * cos,
        line_load=line_load,
    )


def _weigh(work: Workings, layer: Layer, index: int) -> LayerWeight:
    given = {name: value for name in _SYMBOLS if (value := getattr(layer, name)) is not None}
    if layer.material:
        with inside("layers", index, "material"):
            rows = {row["material"]: row for row in read_table("entramado_loads", "weights")}
            row = choose(rows, layer.material)
            if row["property"] in given:
                raise InvalidInput(
                    tr("Give only one of: {names}.", names=["material", row["property"]])
                )
        kind, title = _SYMBOLS[row["property"]][1], tr("Weight of {name}", name=layer.material)
        listed = read_quantity(row["value"], kind)
        given[row["property"]] = work.adopt(
            layer.material, title, listed, row["source"], row["evidence"], kind
        )
    if frozenset(given) not in _FORMS:
        raise InvalidInput(
            tr(
                "Describe a layer by its weight; by density and thickness; by density, b, d and "
                "spacing; or by per_length and spacing. A material gives the weight or the density."
            ),
            "layers",
            index,
        )
    n = f"_{index + 1}"
    for name, value in given.items():
        work.given(_SYMBOLS[name][0] + n, value, _SYMBOLS[name][1])
    spacing = given.pop("spacing", None)
    product, label = math.prod(given.values()), layer.name or layer.material
    title = tr("Weight of {name}", name=label or str(index + 1))
    formula = _FORMS[frozenset([*given, "spacing"] if spacing else given)].format(n=n)
    weight = work.let(f"D{n}", title, formula, product / (spacing or 1), "", PRESSURE)
    return LayerWeight(name=label, weight=weight, per_length=product if spacing else None)
