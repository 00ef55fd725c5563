"""What an engineer calls each field and each enumerated value, for reports and for the console."""

import csv
from functools import cache
from importlib.resources import files

from entramado.i18n import Language


@cache
def terms(lang: Language) -> dict[str, str]:
    with files("entramado").joinpath("locale/terms.csv").open(encoding="utf-8") as file:
        return {row["key"]: row[lang] for row in csv.DictReader(file, delimiter="|")}


def term(key: str, lang: Language, within: str = "") -> str:
    """A word may have a sense of its own `within` a field. A symbol or an id stands as it is."""
    known = terms(lang)
    return known.get(f"{within}.{key}") or known.get(key, key)
