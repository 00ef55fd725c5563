"""A building's loads, and how its storeys answer them."""

from collections.abc import Iterator, Sequence

from entramado.glossary import term
from entramado.i18n import Language, Text, tr
from entramado.schemas.base import ByDirection
from entramado.schemas.building import Building
from entramado.schemas.design import BuildingDesign
from entramado.units.kinds import FORCE, LENGTH, PRESSURE, SIZE, Kind, show_number
from entramado_projects.reports.answers import working
from entramado_projects.reports.document import Block, Cell, Facts, Heading, Outcome, Row, Table


def loads(building: Building, design: BuildingDesign, lang: Language) -> Iterator[Block]:
    if not design.storeys:
        return
    yield Heading(tr("Gravity"))
    yield Table.of(None, _deck_loads(building, design, lang))
    yield from _earthquake(design)
    yield from _wind(design)
    yield Heading(tr("Centres and drift"))
    yield Table.of(None, _storey_responses(design))
    yield Heading(tr("Combinations"))
    yield from _combinations(design, lang)


def _deck_loads(building: Building, design: BuildingDesign, lang: Language) -> Iterator[Row]:
    decks = [(storey, deck) for storey in design.storeys for deck in storey.decks]
    cases = dict.fromkeys(case for _, deck in decks for case in deck.loads if case != "D")
    for storey, deck in decks:
        yield [
            (tr("Storey"), storey.id),
            (tr("Deck"), deck.id),
            (tr("Use"), term(building.deck_types[deck.type].use, lang)),
            ("D", PRESSURE(deck.dead)),
            *(
                (term(case, lang), PRESSURE(deck.loads[case]) if case in deck.loads else None)
                for case in cases
            ),
        ]


def _both_ways(title: Text, values: ByDirection[float] | None, kind: Kind | None = None) -> Row:
    figures = (values.x, values.y) if values else (None, None)
    return [
        (
            Text("{title} {axis}", {"title": title, "axis": axis}),
            kind(figure) if kind and figure is not None else figure,
        )
        for axis, figure in zip("xy", figures, strict=True)
    ]


def _earthquake(design: BuildingDesign) -> Iterator[Block]:
    if not design.seismic:
        return
    x, y = design.seismic.x, design.seismic.y
    yield Heading(tr("Earthquake"))
    yield Facts(
        None,
        [
            (tr("Seismic coefficient along {axis}", axis="x"), x.coefficient),
            (tr("Seismic coefficient along {axis}", axis="y"), y.coefficient),
            (tr("Base shear along {axis}", axis="x"), FORCE(x.base_shear)),
            (tr("Base shear along {axis}", axis="y"), FORCE(y.base_shear)),
        ],
    )
    yield Table.of(
        None,
        (
            [
                (tr("Storey"), storey.id),
                (tr("Elevation"), LENGTH(storey.elevation)),
                (tr("Weight"), FORCE(storey.weight)),
                *_both_ways(tr("Force"), storey.seismic_force, FORCE),
                *_both_ways(tr("Shear"), storey.seismic_shear, FORCE),
            ]
            for storey in design.storeys
        ),
    )
    for axes, forces in {"x, y": x}.items() if x.steps == y.steps else {"x": x, "y": y}.items():
        if forces.steps:
            yield Heading(tr("Seismic forces along {axis}", axis=axes), minor=True)
            yield from working(forces)


def _wind(design: BuildingDesign) -> Iterator[Block]:
    yield Heading(tr("Wind"))
    yield Table.of(
        None,
        (
            [
                (tr("Storey"), storey.id),
                *_both_ways(tr("Force"), storey.wind_force, FORCE),
                *_both_ways(tr("Shear"), storey.wind_shear, FORCE),
            ]
            for storey in design.storeys
        ),
    )
    yield Table.of(tr("Net pressures (suction is negative)"), _wind_pressures(design))
    if design.steps:
        yield Heading(tr("How the loads were found"), minor=True)
        yield from working(design)


def _wind_pressures(design: BuildingDesign) -> Iterator[Row]:
    def strongest(pressures: Sequence[float]) -> Cell:
        return PRESSURE(max(pressures, key=abs)) if any(pressures) else None

    for case in design.wind:
        for level, storey in enumerate(design.storeys):
            roofs = case.roofs[level]
            yield [
                (tr("Case"), case.id),
                (tr("Storey"), storey.id),
                (tr("Windward wall"), PRESSURE(case.windward[level])),
                (tr("Leeward wall"), PRESSURE(case.leeward[level])),
                (tr("Side walls"), PRESSURE(case.side[level])),
                (tr("Windward roof"), strongest([roof.windward for roof in roofs])),
                (tr("Leeward roof"), strongest([roof.leeward for roof in roofs])),
            ]


def _storey_responses(design: BuildingDesign) -> Iterator[Row]:
    def point(at: Sequence[float] | None) -> str | None:
        return f"({show_number(at[0])}, {show_number(at[1])}) {design.plan_unit}" if at else None

    for storey in design.storeys:
        yield [
            (tr("Storey"), storey.id),
            (tr("Centre of mass"), point(storey.mass_centre)),
            (tr("Centre of rigidity"), point(storey.rigidity_centre)),
            *_both_ways(tr("Displacement"), storey.displacement, SIZE),
            *_both_ways(tr("Elastic drift"), storey.drift),
            (tr("Result"), Outcome.of(storey.checks)),
        ]


def _combinations(design: BuildingDesign, lang: Language) -> Iterator[Block]:
    yield Facts(tr("Load cases"), [(case.id, term(case.kind, lang)) for case in design.cases])
    yield Table.of(
        None,
        (
            [
                (tr("Combination"), combination.id),
                (tr("Factors"), _sum(combination.factors)),
                (tr("Duration"), term(combination.duration, lang)),
            ]
            for combination in design.combinations
        ),
    )


def _sum(factors: dict[str, float]) -> str:
    terms = (f"{'−' if k < 0 else '+'} {show_number(abs(k))} {case}" for case, k in factors.items())
    return " ".join(terms).removeprefix("+ ")
