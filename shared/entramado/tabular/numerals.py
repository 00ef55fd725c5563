"""Numbers as files spell them: either decimal mark, with or without thousands."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from entramado.numeric import Array

Mark = Literal[".", ","]
_EXPONENT = r"(?:[eE][-+]?\d+|D[-+]\d\d)?"  # Fortran writes a D.
_SIGNS = str.maketrans({"−": "-", "–": "-", "\xa0": " ", "\u202f": " ", "\u2009": " ", "’": "'"})
_SIGNS |= {wide: chr(wide - 0xFEE0) for wide in range(0xFF0B, 0xFF1A)}  # Full-width digits.
_TWO_WAYS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)


def _spelling(mark: str, other: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:(?:[{other}]\d{{3}})+|(?:[ ']\d{{3}})+)"
    return re.compile(
        rf"[-+]?(?:(?:\d+|{grouped})(?:[{mark}]\d*)?|[{mark}]\d+){_EXPONENT}", re.ASCII
    )


_SPELLING = {".": _spelling(".", ","), ",": _spelling(",", ".")}
_OTHER = {".": ",", ",": "."}


def _plain(text: str) -> str:
    text = (text if text.isascii() else text.translate(_SIGNS)).strip()
    # Loggers pad a number after its sign.
    return text[0] + text[1:].lstrip() if text.startswith(("+ ", "- ")) else text


def is_numeral(text: str) -> bool:
    """Whether `text` is a number under one decimal mark or the other."""
    text = _plain(text)
    return bool(_SPELLING["."].fullmatch(text) or _SPELLING[","].fullmatch(text))


def reads_two_ways(text: str) -> bool:
    return bool(_TWO_WAYS.fullmatch(_plain(text)))


@dataclass(frozen=True)
class Numerals:
    """A file's way with numbers. Unless it is `settled`, 1,234 is not taken for thousands."""

    mark: Mark = "."
    settled: bool = False

    @classmethod
    def of(cls, cells: Iterable[str], comma_is_likely: bool = False) -> "Numerals":
        """Let the cells that read only one way decide."""
        votes = {".": 0, ",": 0}
        doubtful_comma = False
        for cell in map(_plain, cells):
            if "." in cell or "," in cell:
                point, comma = (bool(_SPELLING[mark].fullmatch(cell)) for mark in ".,")
                if point != comma:
                    votes["." if point else ","] += 1
                doubtful_comma |= point and comma and "," in cell
        if not any(votes.values()):
            return cls("," if comma_is_likely and doubtful_comma else ".")
        return cls("," if votes[","] > votes["."] else ".", settled=not all(votes.values()))

    def read(self, text: str) -> float:
        """The number that `text` spells, or NaN."""
        text, other = _plain(text), _OTHER[self.mark]
        if not _SPELLING[self.mark].fullmatch(text):
            return math.nan
        if other in text and not self.settled and _TWO_WAYS.fullmatch(text):
            return math.nan
        digits = text.replace(other, "").replace(" ", "").replace("'", "")
        return float(digits.replace(",", ".").replace("D", "e"))

    def read_all(self, texts: Sequence[str]) -> Array:
        joined = "\0".join(texts)
        # Python's own reading is the fast one, but it also takes 1_000 and other scripts' digits.
        if joined.isascii() and "_" not in joined and _OTHER[self.mark] not in joined:
            try:
                pointed = texts if self.mark == "." else joined.replace(",", ".").split("\0")
                return np.array(pointed, dtype=float)
            except ValueError:
                pass
        known = {text: self.read(text) for text in set(texts)}
        return np.array([known[text] for text in texts], dtype=float)
