"""The model's wall and deck types, with their materials looked up."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from entramado.errors import InvalidInput, Place, inside
from entramado.i18n import tr
from entramado.numeric import within
from entramado.results import Answer, NotPermitted
from entramado.schemas.building import Building, DeckType, Framing, SpacedFraming, WallType
from entramado.schemas.materials import Material, Section, Timber
from entramado.stock import Stock
from entramado.units.kinds import SIZE
from entramado.units.symbols import KGF, METRE
from entramado_analysis.clt.deck import CltBuildUp
from entramado_analysis.panels.codes import PanelCode
from entramado_analysis.panels.nails import Nail
from entramado_analysis.panels.tables import NAILING_FACE
from entramado_analysis.walls.anchorage import want_hold_down
from entramado_analysis.walls.build_up import nailings
from entramado_analysis.walls.nailing import Nailing

_LEAST_POST = 88.9  # Across the wall, for any catalogue hold-down.
_LEAST_SPACING = 100.0
_WATER = 1000 * KGF / METRE**3
_LIGHTEST = 0.35  # Specific gravity: no structural grade here admits less.
SLAB_STRIP = 1000.0


def used_wall_types(building: Building) -> dict[str, WallType]:
    return {
        wall.type: building.wall_types[wall.type]
        for storey in building.storeys
        for wall in storey.walls
    }


def used_deck_types(building: Building) -> dict[str, DeckType]:
    return {
        deck.type: building.deck_types[deck.type]
        for storey in building.storeys
        for deck in storey.decks
    }


def check_deck_type(name: str, deck: DeckType) -> None:
    with inside("deck_types", name):
        if sum(map(bool, (deck.joists, deck.trusses, deck.clt))) != 1:
            raise InvalidInput(
                tr("A deck needs either `joists`, `trusses` or `clt`. Give one."), "joists"
            )
        if deck.clt and deck.sheathing:
            raise InvalidInput(tr("A CLT deck is its own diaphragm. Remove this."), "sheathing")
        if deck.clt and not deck.chords:
            raise InvalidInput(
                tr("A CLT deck needs the material of its `chords`. Add them."), "chords"
            )
        if not deck.clt and not deck.sheathing:
            raise InvalidInput(
                tr("A deck needs its `sheathing`, which makes it a diaphragm. Add it."), "sheathing"
            )


def deck_framing(name: str, deck: DeckType) -> tuple[SpacedFraming, Place]:
    """Of a deck that is not of CLT."""
    framing = deck.joists or deck.trusses
    assert framing
    return framing, ("deck_types", name, "joists" if deck.joists else "trusses")


def order_materials(building: Building) -> Stock:
    stock = Stock()
    framings: list[tuple[Framing | None, Place]] = []
    for name, wall in used_wall_types(building).items():
        place = ("wall_types", name)
        framings += [(wall.studs, (*place, "studs")), (wall.headers, (*place, "headers"))]
        want_hold_down(stock, wall.hold_down, *place, "hold_down")
        if wall.assembly:
            stock.want("assemblies", wall.assembly, *place, "assembly")
    for name, deck in used_deck_types(building).items():
        check_deck_type(name, deck)
        framings += [
            (getattr(deck, part), ("deck_types", name, part))
            for part in ("joists", "trusses", "chords")
        ]
    for level, storey in enumerate(building.storeys):
        framings += [(beam, ("storeys", level, "beams", i)) for i, beam in enumerate(storey.beams)]
        framings += [(post, ("storeys", level, "posts", i)) for i, post in enumerate(storey.posts)]
    for framing, at in framings:
        if framing:
            stock.want_timber(framing.material, *at, "material")
            if isinstance(framing.sections, str):
                stock.want("sections", framing.sections, *at, "sections")
            if isinstance(framing, SpacedFraming) and framing.spacing < _LEAST_SPACING:
                raise InvalidInput(
                    tr("Must be at least {least}. Check the unit.", least=SIZE(_LEAST_SPACING)),
                    *at,
                    "spacing",
                )
    return stock


@contextmanager
def within_type(shelf: str, name: str) -> Iterator[None]:
    """Point faults at a type, and name it in what is not permitted."""
    try:
        with inside(shelf, name):
            yield
    except NotPermitted as refusal:
        refusal.answer.checks[0].element = name
        raise


@dataclass
class BuildUps:
    building: Building
    code: PanelCode
    stock: Stock
    nails: dict[tuple[str, str], Nail | None]  # By `wall_types` or `deck_types`, and name.
    clt: dict[str, CltBuildUp]
    notes: Answer = field(default_factory=Answer)

    def nailed_timber(self, material: Material) -> Timber:
        """The SDPWS tables go by specific gravity, which the grades of some codes do not state."""
        timber = self.stock.timber(material)
        if timber.specific_gravity:
            return timber
        gravity = round(timber.density / _WATER / 1.19, 2) if timber.density else _LIGHTEST
        reason = tr(
            "“{id}” states no specific gravity. {G} is taken for its nails and anchors, which "
            "errs low. Give its own.",
            id=timber.id,
            G=gravity,
        )
        self.notes.warn("specific_gravity_assumed", reason)
        return timber.model_copy(update={"specific_gravity": gravity})

    def offered(
        self, framing: Framing, place: Place, least_b: float = 0, least_d: float = 0
    ) -> str | list[Section] | None:
        """What "auto" may pick from: the catalogue, less what is too small to nail or anchor."""
        if framing.section != "auto":
            return None
        sections = self.catalogue(framing, place)
        fit = [s for s in sections if within(least_b, s.b) and within(least_d, s.d)]
        return fit if 0 < len(fit) < len(sections) else framing.sections

    def catalogue(self, framing: Framing, place: Place) -> list[Section]:
        with inside(*place):
            return self.stock.catalogue(
                self.stock.timber(framing.material), framing.sections
            ).sections

    def has_catalogue(self, framing: Framing) -> bool:
        return bool(framing.sections or self.stock.timber(framing.material).sections)

    def offered_studs(self, name: str) -> str | list[Section] | None:
        return self.offered(
            self.building.wall_types[name].studs,
            ("wall_types", name, "studs"),
            NAILING_FACE,
            _LEAST_POST,
        )

    def wall_nailings(self, name: str) -> list[Nailing]:
        wall = self.building.wall_types[name]
        if wall.method == "none":
            return []
        stud = (
            Section(b=NAILING_FACE, d=_LEAST_POST)
            if wall.studs.section == "auto"
            else wall.studs.section
        )
        timber, nail = self.nailed_timber(wall.studs.material), self.nails.get(("wall_types", name))
        sheathing = wall.sheathing
        if sheathing and sheathing.hold_downs_inside is None:
            sheathing = sheathing.model_copy(update={"hold_downs_inside": True})
        with within_type("wall_types", name):
            return nailings(
                self.code,
                sheathing,
                wall.assembly,
                timber,
                stud,
                wall.studs.spacing,
                self.stock,
                nail,
                self.green,
            )

    @property
    def green(self) -> bool:
        service = self.building.design.service
        return bool(service and service.moisture and not within(service.moisture, 0.19))
