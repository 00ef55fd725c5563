"""Turns the tables in `data/` into catalogue entries.

To ship more entries, add a table to the folder that is named for their shelf: its columns are the
entry's fields, with the unit in brackets. The US tables that need more than that are in `us`.
"""

from collections.abc import Iterator
from importlib.resources import files

from entramado.schemas.layups import Layers
from entramado.schemas.materials import Entry, Section, SectionCatalogue, Timber
from entramado.schemas.orders import Shelf
from entramado.units.symbols import find_unit
from entramado_materials.layups import work_out
from entramado_materials.shelves import SCHEMAS
from entramado_materials.shipped import us
from entramado_materials.shipped.rows import PACKAGE, fields_of, rows

_PLAIN: tuple[Shelf, ...] = ("timber", "panels", "steels", "fasteners", "assemblies")


def shipped_entries() -> dict[Shelf, list[Entry]]:
    shelves = {shelf: list(_plain_tables(shelf)) for shelf in _PLAIN}
    radiata = next(entry for entry in shelves["timber"] if entry.id == "cl-radiata-c24")
    assert isinstance(radiata, Timber)
    shelves["timber"] += us.lumber()
    shelves["hold-downs"] = list(us.hold_downs())
    shelves["sections"] = list(_section_catalogues())
    shelves["layups"] = [*_chilean_layups(radiata), *us.layups()]
    return shelves


def _plain_tables(shelf: Shelf) -> Iterator[Entry]:
    for table in files(PACKAGE).joinpath(f"data/{shelf}").iterdir():
        for row in rows(f"{shelf}/{table.name.removesuffix('.csv')}"):
            yield SCHEMAS[shelf].model_validate(fields_of(row), strict=False)


def _section_catalogues() -> Iterator[SectionCatalogue]:
    for row in rows("section_catalogues"):
        unit = find_unit(row["unit"])
        assert unit
        widths, depths = (
            [float(n) * unit.size for n in row[key].split()] for key in ("widths", "depths")
        )
        yield SectionCatalogue(
            id=row["id"],
            name=row["name"],
            country=row["country"],
            source=row["source"],
            evidence=row["evidence"],
            full_size=row["full_size"] == "yes",
            sections=[Section(b=b, d=d) for b in widths for d in depths if b <= d],
        )


def _chilean_layups(radiata: Timber) -> Iterator[Entry]:
    for count in (3, 5, 7):
        label = {
            "id": f"cl-clt-c24-{count}x60",
            "name": f"CLT of radiata pine C24, {count} layers of 60 mm (Chile)",
            "country": "CL",
            "source": "Fuentes 2022 Annex A, recomputed",
            "evidence": "thesis",
        }
        yield work_out(Layers(layers=[60.0] * count), radiata, radiata, label)
