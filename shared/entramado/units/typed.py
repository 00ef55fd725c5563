"""Reads a quantity as an engineer types it, and refuses what reads two ways."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import Any

from entramado.errors import InvalidInput, nearest
from entramado.i18n import tr
from entramado.units.kinds import ANGLE, Kind, show_number
from entramado.units.symbols import FOOT, INCH, NAMES, Unit, find_unit

_LONGEST = 80
_FRACTION = r"(?:\d+[ -]+)?\d+/\d+"
_DECIMAL = r"(?:\d{1,3}(?: \d{3})+(?![\d/])|\d|[.,]\d)[\d.,]*(?:[eE][-+]?\d{1,3})?"
_NUMBER = rf"(?:{_FRACTION}|{_DECIMAL})"
_QUANTITY = re.compile(rf"([-+]?) ?({_NUMBER}) ?(.*)")
_FEET_AND_INCHES = re.compile(rf"([-+]?)(\d+) ?(?:'|ft)[ -]*({_NUMBER}) ?(?:\"|in)")
_RISE_AND_RUN = re.compile(r"(\d+(?:\.\d+)?) ?: ?(\d+(?:\.\d+)?)")
_MARKS = str.maketrans({"−": "-", "–": "-", "’": "'", "′": "'", "”": '"', "″": '"', "º": "°"})
_VULGAR = re.compile("[¼-¾⅐-⅞]")


def read_quantity(given: Any, kind: Kind) -> float:
    """Return `"3.2 m"` or `{"value": 3.2, "unit": "m"}` in inner units."""
    number, name = _number_and_unit(given, kind)
    unit = _unit(name, number, kind)
    if unit.dimension != kind.dimension:
        raise InvalidInput(
            tr(
                "“{unit}” is the wrong kind of unit here. Use one like {si}, {mks} or {us}.",
                unit=name,
                si=kind.si,
                mks=kind.mks,
                us=kind.us,
            )
        )
    value = (number - unit.zero) * unit.size
    if not abs(value) <= kind.most:
        raise InvalidInput(
            tr("Too large: the most that is read is {most}. Check the unit.", most=kind(kind.most))
        )
    return value


def read_slope(given: Any) -> float:
    """Return `"33 %"`, `"4:12"` or `"18.3 deg"` as an angle."""
    if isinstance(given, str) and (match := _RISE_AND_RUN.fullmatch(given.strip())):
        return math.atan2(float(match[1]), float(match[2]))
    number, name = _number_and_unit(given, ANGLE)
    return math.atan(number / 100) if name == "%" else read_quantity(given, ANGLE)


def _number_and_unit(given: Any, kind: Kind) -> tuple[float, str]:
    if isinstance(given, dict) and given.keys() == {"value", "unit"}:
        value, name = given["value"], given["unit"]
        if type(value) in (int, float) and isinstance(name, str) and len(name) <= _LONGEST:
            if not abs(value) < 1e100:
                raise InvalidInput(tr("The value must be a finite number."))
            return float(value), name
    elif type(given) in (int, float):
        raise _no_unit(str(given)[:_LONGEST], kind)
    elif isinstance(given, str) and len(given) <= _LONGEST and (found := _split(given)):
        return found
    raise InvalidInput(
        tr('Write a quantity as "3.2 {unit}" or as {"value": 3.2, "unit": "{unit}"}.', unit=kind.si)
    )


@lru_cache(maxsize=4096)
def _split(text: str) -> tuple[float, str] | None:
    text = _VULGAR.sub(r" \g<0>", text.translate(_MARKS))
    text = " ".join(unicodedata.normalize("NFKC", text).replace("⁄", "/").split())
    text = text.replace("''", '"')
    if match := _FEET_AND_INCHES.fullmatch(text):
        inches = int(match[2]) * FOOT / INCH + _number(match[3])
        return -inches if match[1] == "-" else inches, "in"
    if match := _QUANTITY.fullmatch(text):
        number = _number(match[2])
        return -number if match[1] == "-" else number, {'"': "in", "'": "ft"}.get(
            match[3], match[3]
        )
    return None


def _number(text: str) -> float:
    if match := re.fullmatch(r"(?:(\d+)[ -]+)?(\d+)/(0*[1-9]\d*)", text):
        return int(match[1] or 0) + int(match[2]) / int(match[3])
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
        raise InvalidInput(
            tr(
                "“{text}” reads two ways: {whole} or {decimal}. Write the one that you mean.",
                text=text,
                whole=text.replace(",", ""),
                decimal=text.replace(",", "."),
            )
        )
    grouped = re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", text)
    try:
        return float(text.replace(",", "" if grouped else ".").replace(" ", ""))
    except ValueError:
        raise InvalidInput(
            tr("“{text}” is not a number. A point is always the decimal mark.", text=text)
        ) from None


def _unit(name: str, number: float, kind: Kind) -> Unit:
    if unit := find_unit(name):
        return unit
    if not name.strip():
        raise _no_unit(show_number(number, 8), kind)
    if re.search(r"(?<![a-z])(tons?|tn)(?![a-z])", name.lower()):
        raise InvalidInput(
            tr(
                "A ton reads two ways: the metric tonne-force (1000 kgf; write “tf”) "
                "or the short ton (2000 lbf; write it in “kip”)."
            )
        )
    known = (kind.si, kind.mks, kind.us, *NAMES)
    raise InvalidInput(tr("Unknown unit “{unit}”. {hint}", unit=name, hint=nearest(name, known, 3)))


def _no_unit(number: str, kind: Kind) -> InvalidInput:
    return InvalidInput(
        tr(
            '{number} has no unit. Write it with one, as "{number} {unit}".',
            number=number,
            unit=kind.si,
        )
    )
