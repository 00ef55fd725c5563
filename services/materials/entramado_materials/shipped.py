"""Turns the shipped tables into catalogue entries."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Any, Literal

from entramado.schemas.materials import (
    Entry,
    Fastener,
    HoldDown,
    HoldDownRating,
    Section,
    SectionCatalogue,
    Shelf,
    SizedValues,
    Timber,
)
from entramado.tables import Row, read_table
from entramado.units.symbols import INCH, KGF, LBF, METRE, PSI, find_unit

KGF_CM2 = KGF / 100
_SPECIES = {
    "Douglas Fir-Larch": "dfl",
    "Hem-Fir": "hf",
    "Spruce-Pine-Fir": "spf",
    "Spruce-Pine-Fir (South)": "spfs",
    "Southern Pine": "sp",
}
_GRADES = {"Select Structural": "ss", "No. 1 & Btr": "no1-btr"}
_SIZE_FACTOR_GRADES = {
    "Stud": "Stud",
    "Construction": "Construction and Standard",
    "Standard": "Construction and Standard",
    "Utility": "Utility",
}
# Beams and stringers loaded on the wide face (Supplement Table 4D): factors on Fb, and on E.
_FLAT_USE = {"Select Structural": (0.86, 1.0), "No. 1": (0.74, 0.9), "No. 2": (1.0, 1.0)}


def fold(text: str) -> str:
    """Lower case with no accents, as ids and searches are."""
    decomposed = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in decomposed if not unicodedata.combining(letter))


def shipped_entries() -> Iterator[tuple[Shelf, Entry]]:
    for timbers in (_nicaraguan_species(), _us_lumber(), _us_glulam()):
        yield from (("timber", timber) for timber in timbers)
    yield from (("hold-downs", entry) for entry in _hold_downs())
    yield from (("sections", entry) for entry in _section_catalogues())
    yield from (("fasteners", entry) for entry in _nails())


def _rows(name: str) -> list[Row]:
    return read_table("entramado_materials", name)


def _slug(text: str) -> str:
    return re.sub(r"[^a-z0-9.]+", "-", fold(text).replace("no. ", "no")).strip("-")


def _scaled(row: Row, suffix: str, unit: float, **columns: str) -> dict[str, Any]:
    return {field: float(row[column + suffix]) * unit for field, column in columns.items()}


_STRENGTHS = {"fb": "Fb", "ft": "Ft", "fv": "Fv", "fc": "Fc", "fc_perp": "Fc_perp", "e": "E"}


def _nicaraguan_species() -> Iterator[Timber]:
    for row in _rows("ni_species"):
        density = float(row["density_kg_m3"] or 0)
        # No oven-dry specific gravity is tabulated. Taking out the most moisture that dry wood
        # holds, and none of its swelling, errs low.
        gravity = round(density / 1000 / 1.19, 2)
        wood: Literal["softwood", "hardwood"] = (
            "softwood" if row["wood"] == "softwood" else "hardwood"
        )
        yield Timber(
            id=f"ni-{_slug(row['name'])}",
            name=f"{row['name']} (Nicaragua)",
            source=row["source"],
            evidence=row["evidence"],
            product="sawn",
            basis="allowable",
            basis_confirmed=False,
            wood=wood,
            density=density * KGF / METRE**3 or None,
            specific_gravity=gravity or None,
            sections="ca-full-inch",
            **_scaled(row, "_kgf_cm2", KGF_CM2, **_STRENGTHS),
        )


def _us_lumber() -> Iterator[Timber]:
    grades: dict[tuple[str, str], list[Row]] = {}
    for row in _rows("us_sawn_lumber"):
        for grade in row["grade"].split("/"):
            grades.setdefault((row["species"], grade), []).append(row)
    for (species, grade), rows in grades.items():
        first, southern = rows[0], species == "Southern Pine"
        yield Timber(
            id=f"us-{_SPECIES[species]}-{_GRADES.get(grade) or _slug(grade)}",
            name=f"{species}, {grade}",
            source=first["source"],
            evidence=first["evidence"],
            product="sawn",
            basis="allowable",
            wood="softwood",
            specific_gravity=float(first["G"]),
            sections="us-dressed",
            size_factor="table_4B" if southern else "table_4A",
            size_factor_grade="Southern Pine" if southern else _SIZE_FACTOR_GRADES.get(grade),
            by_size=[sized for row in rows for sized in _sized_values(row)],
            **_scaled(first, "_psi", PSI, e_min="Emin", **_STRENGTHS),
        )


def _sized_values(row: Row) -> Iterator[SizedValues]:
    values = _scaled(row, "_psi", PSI, e_min="Emin", **_STRENGTHS)
    values["evidence"] = row["evidence"]
    if row["size_class"] == "dimension":
        most = float(row["nominal_width_max_in"] or 0) or None
        # Southern Pine wider than 12 in takes the 12 in values, reduced by its size factor.
        most = None if row["size_factor"] == "table_4B" and most == 12 else most
        least = float(row["nominal_width_min_in"])
        yield SizedValues(size_class="dimension", least_width=least, most_width=most, **values)
    elif row["size_class"] == "beams_stringers":
        on_fb, on_e = _FLAT_USE[row["grade"]]
        yield SizedValues(
            size_class="beams_stringers",
            fb_weak=values["fb"] * on_fb,
            e_weak=values["e"] * on_e,
            e_min_weak=values["e_min"] * on_e,
            **values,
        )
    else:
        yield SizedValues(size_class="posts_timbers", **values)
        if row["size_class"] == "timbers_wet_or_dry":
            yield SizedValues(size_class="beams_stringers", **values)


def _us_glulam() -> Iterator[Timber]:
    for row in _rows("us_glulam"):
        yield Timber(
            id=f"us-glulam-{_slug(row['class'])}",
            name=f"Glulam {row['class']}",
            source=row["source"],
            evidence=row["evidence"],
            product="glulam",
            basis="allowable",
            wood="softwood",
            specific_gravity=float(row["G"]),
            volume_exponent=float(row["volume_exponent_x"]),
            sections="us-glulam",
            **_scaled(row, "_psi", PSI, fb="Fbx_pos", fb_negative="Fbx_neg", fb_weak="Fby"),
            **_scaled(
                row, "_psi", PSI, ft="Ft", fc="Fc", fc_perp="Fc_perp_x", fv="Fvx", fv_weak="Fvy"
            ),
            **_scaled(row, "_psi", PSI, e="Ex", e_min="Ex_min", e_weak="Ey", e_min_weak="Ey_min"),
        )


def _hold_downs() -> Iterator[HoldDown]:
    models: dict[str, list[Row]] = {}
    for row in _rows("us_holddowns"):
        models.setdefault(row["model"], []).append(row)
    for model, rows in models.items():
        first = rows[0]
        _, kind, size, *_ = first["fasteners"].split()
        numerator, denominator = map(int, size.split("/"))
        hole = (numerator / denominator + (1 / 16 if kind == "bolts" else 0)) * INCH
        yield HoldDown(
            id=f"us-{_slug(model.split('-')[0])}",
            name=model,
            source=first["source"],
            evidence=first["evidence"],
            fasteners=first["fasteners"],
            anchor_diameter=float(first["anchor_diameter_in"]) * INCH,
            ratings=[
                HoldDownRating(
                    hole=hole,
                    **_scaled(row, "_lbf", LBF, allowable="allowable_df_sp"),
                    **_scaled(row, "_lbf", LBF, allowable_light="allowable_spf_hf"),
                    **_scaled(row, "_in", INCH, deflection="deflection_at_allowable"),
                    **_scaled(row, "_in", INCH, post_thickness="min_post_thickness"),
                    **_scaled(row, "_in", INCH, post_width="min_post_width"),
                )
                for row in rows
            ],
        )


def _section_catalogues() -> Iterator[SectionCatalogue]:
    for row in _rows("section_catalogues"):
        unit = find_unit(row["unit"])
        assert unit
        widths, depths = (
            [float(n) * unit.size for n in row[key].split()] for key in ("widths", "depths")
        )
        yield SectionCatalogue(
            id=row["id"],
            name=row["name"],
            source=row["source"],
            evidence=row["evidence"],
            full_size=row["full_size"] == "yes",
            sections=[Section(b=b, d=d) for b in widths for d in depths if b <= d],
        )


def _nails() -> Iterator[Fastener]:
    for row in _rows("us_nails"):
        yield Fastener(
            id=f"us-{row['type']}-{row['pennyweight']}",
            name=f"{row['pennyweight']} {row['type']} nail",
            source=row["source"],
            evidence=row["evidence"],
            type="nail",
            bending_yield=float(row["Fyb_psi"]) * PSI,
            **_scaled(
                row,
                "_in",
                INCH,
                length="length",
                diameter="diameter",
                head_diameter="head_diameter",
            ),
        )
