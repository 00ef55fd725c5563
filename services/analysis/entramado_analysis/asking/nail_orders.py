"""Asks the checks service what a sheathing nail carries, where the code works from the nail."""

from collections.abc import Sequence
from typing import NamedTuple

from entramado.errors import InvalidInput, Place
from entramado.i18n import tr
from entramado.results import Answer, NotPermitted
from entramado.schemas.connections import (
    ConnectionAnswers,
    ConnectionCheck,
    Connections,
    JoinedMember,
    OtherMaterial,
    PlacedConnection,
)
from entramado.schemas.materials import Material
from entramado.schemas.sheathing import PanelOptions, Sheathing
from entramado.service.call import Call
from entramado.units.kinds import DENSITY
from entramado.units.symbols import KGF, METRE
from entramado_analysis.panels.codes import PanelCode
from entramado_analysis.panels.nails import Nail

_PANEL_DENSITY = 410 * KGF / METRE**3  # ρk of the lightest structural softwood plywood.
_LEAST_K_MOD = 0.7  # Short-term, for any panel in any service class.


class NailOrder(NamedTuple):
    sheathing: Sheathing
    framing: Material
    depth: float  # Of the framing, along the nail.
    place: Place


async def fetch_nails(
    call: Call,
    code: PanelCode,
    options: PanelOptions,
    orders: Sequence[NailOrder],
    place: Place = ("options",),
) -> list[Nail | None]:
    if code.edition:
        for name, value in options:
            if value is not None:
                raise InvalidInput(tr("Only Eurocode 5 reads this. Remove it."), *place, name)
        return [None] * len(orders)
    wanted = [
        _connection(code, options, order) for order in orders if not order.sheathing.nail_strength
    ]
    answers = iter(
        (
            await call.ask(
                "/internal/checks/connections", Connections(items=wanted), ConnectionAnswers
            )
        ).items
        if wanted
        else ()
    )
    return [
        _nail(options, order.sheathing, None if order.sheathing.nail_strength else next(answers))
        for order in orders
    ]


def _connection(code: PanelCode, options: PanelOptions, order: NailOrder) -> PlacedConnection:
    panel = OtherMaterial(
        type=order.sheathing.panel, density_characteristic=_PANEL_DENSITY, density=_PANEL_DENSITY
    )
    connection = ConnectionCheck(
        code=code.id,
        fastener=f"us-common-{order.sheathing.nail}",
        main=JoinedMember(material=order.framing, thickness=order.depth, angle=0.0),
        side=JoinedMember(material=panel, thickness=order.sheathing.thickness),
        options={"service_class": options.service_class or 2},
    )
    return PlacedConnection(connection=connection, place=list(order.place))


def _nail(options: PanelOptions, sheathing: Sheathing, worked: Answer | None) -> Nail:
    notes, gamma_M = Answer(), options.gamma_M or 1.3
    if worked is None:
        assert sheathing.nail_strength
        if not options.k_mod:
            notes.warn(
                "k_mod_assumed",
                tr(
                    "The nail takes a kmod of {k_mod}, the least for a short-term load.",
                    k_mod=_LEAST_K_MOD,
                ),
            )
        return Nail(
            sheathing.nail_strength,
            sheathing.nail_stiffness,
            options.k_mod or _LEAST_K_MOD,
            gamma_M,
            notes,
        )
    if worked.verdict == "not_permitted" and worked.governing_check:
        raise NotPermitted(worked.governing_check, worked.provenance.codes)
    notes.warnings, notes.provenance = worked.warnings, worked.provenance
    notes.warn(
        "panel_density_assumed",
        tr(
            "The nails are worked out for a panel of {density}, in service class {service_class}. "
            "Give `nail_strength` to use your own.",
            density=DENSITY(_PANEL_DENSITY),
            service_class=options.service_class or 2,
        ),
    )
    stiffness = sheathing.nail_stiffness or getattr(worked.values.get("K_ser"), "value", None)
    return Nail(
        worked.values["F_v_Rk"].value,
        stiffness,
        options.k_mod or worked.values["k_mod"]["wind_seismic"],
        gamma_M,
        notes,
    )
