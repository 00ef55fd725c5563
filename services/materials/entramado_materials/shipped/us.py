"""The US tables whose rows do not map one to one on entries."""

import re
from collections.abc import Iterator
from typing import Any

from entramado.schemas.layups import Layers, Layup
from entramado.schemas.materials import UNLISTED, HoldDown, HoldDownRating, SizedValues, Timber
from entramado.tables import Row
from entramado.units.symbols import INCH, LBF, PSI
from entramado_materials.layups import work_out
from entramado_materials.shipped.rows import fields_of, rows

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
_STRENGTHS = {"fb": "Fb", "ft": "Ft", "fv": "Fv", "fc": "Fc", "fc_perp": "Fc_perp", "e": "E"}


def _slug(text: str) -> str:
    return re.sub(r"[^a-z0-9.]+", "-", text.lower().replace("no. ", "no")).strip("-")


def _scaled(row: Row, suffix: str, unit: float, **columns: str) -> dict[str, Any]:
    return {field: float(row[column + suffix]) * unit for field, column in columns.items()}


def lumber() -> Iterator[Timber]:
    grades: dict[tuple[str, str], list[Row]] = {}
    for row in rows("us_sawn_lumber"):
        for grade in row["grade"].split("/"):
            grades.setdefault((row["species"], grade), []).append(row)
    for (species, grade), sizes in grades.items():
        first, southern = sizes[0], species == "Southern Pine"
        yield Timber(
            id=f"us-{_SPECIES[species]}-{_GRADES.get(grade) or _slug(grade)}",
            name=f"{species}, {grade}",
            source=first["source"],
            evidence=first["evidence"],
            country="US",
            species=species,
            grade=grade,
            grading="visual",
            made_for="nds",
            product="sawn",
            basis="allowable",
            wood="softwood",
            specific_gravity=float(first["G"]),
            sections="us-dressed",
            size_factor="table_4B" if southern else "table_4A",
            size_factor_grade="Southern Pine" if southern else _SIZE_FACTOR_GRADES.get(grade),
            by_size=[sized for row in sizes for sized in _sized_values(row)],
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


def hold_downs() -> Iterator[HoldDown]:
    models: dict[str, list[Row]] = {}
    for row in rows("us_holddowns"):
        models.setdefault(row["model"], []).append(row)
    for model, ratings in models.items():
        first = ratings[0]
        _, kind, size, *_ = first["fasteners"].split()
        numerator, denominator = map(int, size.split("/"))
        hole = (numerator / denominator + (1 / 16 if kind == "bolts" else 0)) * INCH
        yield HoldDown(
            id=f"us-{_slug(model.split('-')[0])}",
            name=model,
            country="US",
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
                for row in ratings
            ],
        )


def layups() -> Iterator[Layup]:
    """The basic grades of PRG 320, each in three, five and seven layers of 1 3/8 in."""
    for row in rows("us_clt_grades"):
        fields = fields_of(row)
        major, minor = (
            Timber(**UNLISTED, **fields[side], basis="allowable", made_for="nds")
            for side in ("material", "cross_material")
        )
        for count in (3, 5, 7):
            label = {
                "id": f"us-clt-{_slug(row['grade'])}-{count}",
                "name": f"CLT {row['grade']}, {count} layers ({row['major_layers']})",
                "country": "US",
                "source": row["source"],
                "evidence": row["evidence"],
            }
            layers = Layers(layers=[1.375 * INCH] * count, e90_ratio=1 / 30)
            yield work_out(layers, major, minor, label)
