"""A building's schedules: what to build, element by element."""

from collections import Counter
from collections.abc import Iterator

from entramado.glossary import term
from entramado.i18n import Language, tr
from entramado.results import Answer
from entramado.schemas.design import BuildingDesign, MemberDesign, WallDesign
from entramado.schemas.parts import Part
from entramado.units.kinds import FORCE, LENGTH, SIZE, Kind, Quantity
from entramado_projects.reports.document import Block, Cell, Heading, Outcome, Paragraph, Row, Table
from entramado_projects.reports.elements import member_name, section_name

_TIES = {"wind_uplift", "point_uplift", "landing_force"}
_MEMBER_TIES = {"uplift", "landing_force"}


def _measure(kind: Kind, value: float | None) -> Quantity | None:
    return None if value is None else kind(value)


def _result(answer: Answer) -> Row:
    check = answer.governing_check
    return [(tr("Governs"), check.title if check else None), (tr("Result"), Outcome.of(answer))]


def walls(design: BuildingDesign, lang: Language) -> Iterator[Block]:
    for storey in design.storeys:
        if storey.walls:
            yield Heading(tr("Storey {storey}", storey=storey.id))
            yield Table.of(tr("Forces and results"), (_forces(w, lang) for w in storey.walls))
            yield Table.of(tr("Construction"), map(_construction, storey.walls))
            tied = [wall for wall in storey.walls if wall.values.keys() & _TIES]
            yield Table.of(tr("Ties that are left to the engineer"), map(_ties, tied))
    if design.storeys:
        yield Paragraph(
            tr(
                "Shears are before any combination factor. The tension of a hold-down is at "
                "service level, after relief by dead load. A wall's result covers its studs, end "
                "posts and headers."
            )
        )


def _forces(wall: WallDesign, lang: Language) -> Row:
    tension = max((item.tension for item in wall.hold_downs), default=None)
    return [
        (tr("Wall"), wall.id),
        (tr("Method"), term(wall.method, lang, "method")),
        (tr("Length"), LENGTH(wall.length)),
        (tr("Seismic shear"), wall.values.get("seismic_shear")),
        (tr("Wind shear"), wall.values.get("wind_shear")),
        ("Co", wall.values.get("Co")),
        (tr("Hold-down tension"), _measure(FORCE, tension)),
        *_result(wall),
    ]


def _construction(wall: WallDesign) -> Row:
    hold_downs = Counter(item.name for item in wall.hold_downs)
    return [
        (tr("Wall"), wall.id),
        (tr("Sheathing and nailing"), wall.sheathing),
        (tr("Studs"), section_name(wall.studs)),
        (tr("End posts"), section_name(wall.end_posts)),
        (tr("Hold-downs"), ", ".join(f"{count} × {name}" for name, count in hold_downs.items())),
        (tr("Sill bolt spacing"), _measure(SIZE, wall.sill_bolt_spacing)),
    ]


def _ties(wall: WallDesign) -> Row:
    return [
        (tr("Wall"), wall.id),
        (tr("Wind uplift"), wall.values.get("wind_uplift")),
        (tr("Point uplift"), wall.values.get("point_uplift")),
        (tr("Force from the post of a wall above"), wall.values.get("landing_force")),
    ]


def framing(design: BuildingDesign, lang: Language) -> Iterator[Block]:
    for storey in design.storeys:
        yield Heading(tr("Storey {storey}", storey=storey.id))
        yield Table.of(
            tr("Decks"),
            (
                [
                    (tr("Deck"), deck.id),
                    (tr("Sheathing and nailing"), deck.sheathing),
                    (tr("Joists"), section_name(deck.joists)),
                    *_result(deck),
                ]
                for deck in storey.decks
            ),
        )
        yield Table.of(tr("Members"), (_member(member, lang) for member in storey.members))
        tied = [member for member in storey.members if member.values.keys() & _MEMBER_TIES]
        yield Table.of(
            tr("Ties that are left to the engineer"), (_member_ties(m, lang) for m in tied)
        )


def _member(member: MemberDesign, lang: Language) -> Row:
    return [
        (tr("Member"), member_name(member, lang)),
        (tr("Material"), member.material),
        (tr("Section"), section_name(member.section)),
        (tr("Spacing"), _measure(SIZE, member.spacing)),
        (tr("Length"), LENGTH(member.length)),
        *_result(member),
    ]


def _member_ties(member: MemberDesign, lang: Language) -> Row:
    return [
        (tr("Member"), member_name(member, lang)),
        (tr("Uplift"), member.values.get("uplift")),
        (tr("Force from the post of a wall above"), member.values.get("landing_force")),
    ]


def parts(design: BuildingDesign) -> Iterator[Block]:
    for group in (design.joints, design.foundations):
        by_title: dict[str, list[Part]] = {}
        for part in group:
            by_title.setdefault(str(part.title), []).append(part)
        for alike in by_title.values():
            yield Table.of(alike[0].title, map(_part, alike))


def _part(part: Part) -> Row:
    return [
        (tr("Storey"), part.storey),
        (tr("Element"), part.element),
        (tr("What to build"), part.description),
        *_result(part),
    ]


def quantities(design: BuildingDesign, lang: Language) -> Iterator[Block]:
    def amount(figure: Quantity | float) -> Cell:
        return figure if isinstance(figure, Quantity) or figure % 1 else int(figure)

    if design.quantities:
        yield Paragraph(tr("Net quantities: nothing is added for waste."))
    yield Table.of(
        None,
        (
            [
                (tr("Category"), term(item.category, lang)),
                (tr("Item"), item.description),
                (tr("Amount"), amount(item.amount)),
            ]
            for item in design.quantities
        ),
    )
