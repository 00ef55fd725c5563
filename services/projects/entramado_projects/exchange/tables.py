"""A design as flat tables: one row for each thing, and the unit in each heading."""

from collections.abc import Callable, Iterator
from typing import Any

from entramado.i18n import Presentation, Text
from entramado.results import Answer, Check
from entramado.schemas.design import BuildingDesign, ElementDesign
from entramado.schemas.exchange import ResultTable
from entramado.schemas.materials import Section
from entramado.tabular import csv_bytes
from entramado.tabular.writing import Cell
from entramado.units.kinds import FORCE, LENGTH, PRESSURE, SIZE, Kind, Quantity

Row = dict[str, Any]
Rows = Iterator[Row]


def write_csv(design: BuildingDesign, table: ResultTable, shown: Presentation) -> bytes:
    # A design that stopped early has no elements. An empty table would hide the reason.
    rows_of = _TABLES[table] if design.storeys else _checks
    rows = [dict(_cells(row, shown)) for row in rows_of(design, shown)]
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    return csv_bytes([headings, *([row.get(heading) for heading in headings] for row in rows)])


def _cells(row: Row, shown: Presentation) -> Iterator[tuple[str, Cell]]:
    for name, value in row.items():
        if isinstance(value, tuple):  # A column of one kind, which keeps its unit when empty.
            kind, inner = value
            number, unit = kind.express(inner or 0.0, shown.units)
            yield f"{name} [{unit}]", None if inner is None else number
        else:
            yield name, shown.show(value) if isinstance(value, Text) else value


def _verdict(answer: Answer) -> Row:
    return {
        "verdict": answer.verdict,
        "utilization": answer.utilization,
        "governing": answer.governing,
    }


def _element(storey: str, element: ElementDesign) -> Row:
    return {"storey": storey, "id": element.id, "ifc_guid": element.ifc_guid, **_verdict(element)}


def _section(name: str, section: Section | None) -> Row:
    return {
        f"{name}_b": (SIZE, section and section.b),
        f"{name}_d": (SIZE, section and section.d),
        f"{name}_plies": section and section.plies,
    }


def _value(answer: Answer, name: str, kind: Kind) -> Row:
    value = answer.values.get(name)
    return {name: (kind, value.value if isinstance(value, Quantity) else None)}


def _mixed(name: str, figure: Quantity | float | None, shown: Presentation) -> Row:
    """A column whose rows differ in kind has its unit in the next."""
    if isinstance(figure, Quantity):
        number, unit = figure.kind.express(figure.value, shown.units)
        return {name: number, f"{name}_unit": unit}
    return {name: figure, f"{name}_unit": None}


def _walls(design: BuildingDesign, shown: Presentation) -> Rows:
    for storey in design.storeys:
        for wall in storey.walls:
            yield {
                **_element(storey.id, wall),
                "type": wall.type,
                "method": wall.method,
                "length": (LENGTH, wall.length),
                **_value(wall, "seismic_shear", FORCE),
                **_value(wall, "wind_shear", FORCE),
                **_value(wall, "uplift", FORCE),
                "sheathing": wall.sheathing,
                "faces": wall.faces,
                "edge_spacing": (SIZE, wall.edge_spacing),
                **_section("studs", wall.studs),
                **_section("end_posts", wall.end_posts),
                "hold_downs": ", ".join(dict.fromkeys(held.name for held in wall.hold_downs)),
                "sill_bolt_spacing": (LENGTH, wall.sill_bolt_spacing),
            }


def _decks(design: BuildingDesign, shown: Presentation) -> Rows:
    for storey in design.storeys:
        for deck in storey.decks:
            yield {
                **_element(storey.id, deck),
                "type": deck.type,
                "dead": (PRESSURE, deck.dead),
                "sheathing": deck.sheathing,
                "boundary_spacing": (SIZE, deck.boundary_spacing),
                **_section("joists", deck.joists),
            }


def _members(design: BuildingDesign, shown: Presentation) -> Rows:
    for storey in design.storeys:
        for member in storey.members:
            yield {
                **_element(storey.id, member),
                "role": member.role,
                "parent": member.parent,
                "material": member.material,
                **_section("section", member.section),
                "length": (LENGTH, member.length),
                "spacing": (SIZE, member.spacing),
            }


def _checks(design: BuildingDesign, shown: Presentation) -> Rows:
    placed: list[tuple[str | None, str | None, list[Check]]] = []
    for storey in design.storeys:
        placed.append((storey.id, None, storey.checks.checks))
        elements: list[ElementDesign] = [*storey.walls, *storey.decks, *storey.members]
        placed += [(storey.id, element.id, element.checks) for element in elements]
    placed += [
        (part.storey, part.id, part.checks) for part in (*design.joints, *design.foundations)
    ]
    placed.append((None, None, [c for c in design.checks if not (c.storey and design.storeys)]))
    for storey_id, element_id, checks in placed:
        for check in checks:
            yield {
                "storey": storey_id or check.storey,
                "element": element_id or check.element,
                "check": check.id,
                "title": check.title,
                "verdict": check.verdict,
                "utilization": check.utilization,
                "combination": check.combination,
                **_mixed("demand", check.demand, shown),
                **_mixed("capacity", check.capacity, shown),
                "clause": check.clause,
                "message": check.message,
            }


def _storeys(design: BuildingDesign, shown: Presentation) -> Rows:
    for storey in design.storeys:
        yield {
            "storey": storey.id,
            **_verdict(storey.checks),
            "height": (LENGTH, storey.height),
            "weight": (FORCE, storey.weight),
            **{
                f"{name}_{axis}": (FORCE, getattr(getattr(storey, name), axis))
                for name in ("seismic_force", "seismic_shear", "wind_force", "wind_shear")
                for axis in "xy"
            },
            **{f"drift_{axis}": getattr(storey.drift, axis, None) for axis in "xy"},
        }


def _hold_downs(design: BuildingDesign, shown: Presentation) -> Rows:
    for storey in design.storeys:
        for wall in storey.walls:
            for held in wall.hold_downs:
                yield {
                    "storey": storey.id,
                    "wall": wall.id,
                    f"x [{design.plan_unit}]": held.at[0],
                    f"y [{design.plan_unit}]": held.at[1],
                    "model": held.model,
                    "name": held.name,
                    "tension": (FORCE, held.tension),
                }


def _parts(design: BuildingDesign, shown: Presentation) -> Rows:
    for part in (*design.joints, *design.foundations):
        named = {name: getattr(part, name) for name in ("storey", "element", "id", "kind", "title")}
        yield {**named, **_verdict(part), "description": part.description}


def _quantities(design: BuildingDesign, shown: Presentation) -> Rows:
    for item in design.quantities:
        amount = _mixed("amount", item.amount, shown)
        yield {"category": item.category, "description": item.description, **amount}


_TABLES: dict[ResultTable, Callable[[BuildingDesign, Presentation], Rows]] = {
    "walls": _walls,
    "decks": _decks,
    "members": _members,
    "checks": _checks,
    "storeys": _storeys,
    "hold_downs": _hold_downs,
    "parts": _parts,
    "quantities": _quantities,
}
