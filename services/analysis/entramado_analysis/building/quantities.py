"""The bill of quantities: net, with nothing added for waste or laps."""

from collections.abc import Iterable
from math import ceil, cos

from entramado.i18n import Text, tr
from entramado.schemas.design import DeckDesign, WallDesign
from entramado.schemas.materials import Material, Section
from entramado.schemas.parts import Item
from entramado.schemas.sheathing import Sheathing
from entramado.stock import Stock
from entramado.units.kinds import PLAN_AREA, SIZE, VOLUME, Quantity
from entramado_analysis.building.build_ups import deck_framing
from entramado_analysis.building.joists import JoistedDeck
from entramado_analysis.building.pieces import BLOCKING, Piece
from entramado_analysis.building.shear_walls import ShearWall
from entramado_analysis.panels.tables import panel_name
from entramado_analysis.walls.nailing import FIELD_SPACING

_SHEET = (1220.0, 2440.0)
_PLATES = 3  # One at the foot of a wall, and two on top.
_DECK_BLOCKING = 90.0


class Bill:
    def __init__(self, stock: Stock) -> None:
        self._stock = stock
        self._items: dict[tuple[str, str], Item] = {}

    def add(self, item: Item) -> None:
        key = (item.category, str(item.description))
        if (held := self._items.get(key)) is None:
            self._items[key] = item.model_copy()
        elif isinstance(held.amount, Quantity) and isinstance(item.amount, Quantity):
            held.amount = held.amount.kind(held.amount.value + item.amount.value)
        elif not isinstance(held.amount, Quantity) and not isinstance(item.amount, Quantity):
            held.amount += item.amount

    def items(self) -> list[Item]:
        order = ("timber", "panels", "nails", "hardware", "concrete", "steel")
        for item in self._items.values():
            if not isinstance(item.amount, Quantity):
                item.amount = ceil(item.amount - 1e-6)
        return [
            self._items[key]
            for key in sorted(self._items, key=lambda key: (order.index(key[0]), key[1]))
        ]

    def timber(self, material: Material, section: Section, length: float) -> None:
        what = tr(
            "{timber}, {b} × {d}",
            timber=self._stock.timber(material).name,
            b=SIZE(section.b),
            d=SIZE(section.d),
        )
        self.add(Item(category="timber", description=what, amount=VOLUME(section.area * length)))

    def pieces(self, pieces: Iterable[Piece]) -> None:
        for piece in pieces:
            self.timber(piece.entry.material, piece.result.section, piece.length * piece.count)

    def wall(self, wall: ShearWall, design: WallDesign) -> None:
        plan = wall.bearing.plan
        rows = ceil(plan.storey_height / (_SHEET[1] if design.faces == 2 else BLOCKING) - 1e-6) - 1
        self.timber(
            plan.type.studs.material,
            wall.stud,
            (_PLATES + rows) * plan.length + sum(o.width for o in plan.openings if o.sill),
        )
        area = plan.length * plan.arm - sum(
            opening.width * opening.height for opening in plan.openings
        )
        if (sheathing := plan.type.sheathing) and not plan.type.assembly:
            faces = design.faces or (2 if sheathing.faces == 2 else 1)
            self._sheathing(
                sheathing,
                area * faces,
                design.edge_spacing or FIELD_SPACING / 2,
                plan.type.studs.spacing,
            )
        elif design.sheathing:
            self.add(Item(category="panels", description=design.sheathing, amount=PLAN_AREA(area)))
        for hold_down in design.hold_downs:
            self._hardware(tr("Hold-down {name}", name=hold_down.name), 2 if wall.level else 1)
        if bolts := design.values.get("sill_bolts"):
            self._hardware(
                tr(
                    "Sill bolt of {diameter}, with a plate washer",
                    diameter=design.values["sill_bolt"],
                ),
                bolts,
            )

    def deck(self, deck: JoistedDeck, design: DeckDesign) -> None:
        plan = deck.plan
        if plan.type.clt and design.sheathing:
            area = plan.area.area / cos(plan.roof.slope if plan.roof else 0)
            self.add(Item(category="panels", description=design.sheathing, amount=PLAN_AREA(area)))
        if (sheathing := plan.type.sheathing) and design.joists and design.boundary_spacing:
            area = plan.area.area / cos(plan.roof.slope if plan.roof else 0)
            self._sheathing(sheathing, area, design.boundary_spacing, deck.spacing)
            if sheathing.blocked:
                blocking = Section(
                    b=design.joists.b,
                    d=design.joists.d
                    if design.joists.d < 1.2 * _DECK_BLOCKING
                    else 2 * design.joists.b,
                )
                self.timber(
                    deck_framing(plan.model.type, plan.type)[0].material, blocking, area / _SHEET[0]
                )

    def _sheathing(
        self, sheathing: Sheathing, area: float, edge_spacing: float, framing_spacing: float
    ) -> None:
        width, length = _SHEET
        inner = max(0, round(width / framing_spacing) - 1) * length / FIELD_SPACING
        nails = area / (width * length) * (2 * (width + length) / edge_spacing + inner)
        self.add(Item(category="panels", description=panel_name(sheathing), amount=PLAN_AREA(area)))
        self.add(
            Item(
                category="nails",
                description=tr("{nail} common nails, for sheathing", nail=sheathing.nail),
                amount=nails,
            )
        )

    def _hardware(self, description: Text, count: float) -> None:
        self.add(Item(category="hardware", description=description, amount=count))
