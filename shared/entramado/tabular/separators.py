"""Splits lines into cells, and finds what separates them."""

import csv
import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.tabular.numerals import is_numeral

BLANKS = " "
SEPARATORS = ("\t", ";", ",", "|", BLANKS)
_NAMES = {"tab": "\t", "\\t": "\t", "semicolon": ";", "comma": ",", "space": BLANKS}
_WORD = re.compile(r'"([^"]*)"|(\S+(?: [(\[][^)\]]{1,20}[)\]])?)')
_WIDE_GAP = re.compile(r"\s{2,}|\t")


def named_separator(name: str) -> str:
    separator = _NAMES.get(name.lower(), name)
    if separator not in SEPARATORS:
        raise InvalidInput(
            tr("The separator must be one of: tab, semicolon, comma, space, |."), "separator"
        )
    return separator


def split(line: str, separator: str) -> list[str]:
    if separator == BLANKS:
        return _split_at_blanks(line)
    if '"' in line:
        try:
            return next(csv.reader((line,), delimiter=separator, skipinitialspace=True))
        except csv.Error:  # A cell longer than any real one: its quotes are taken as text.
            pass
    return line.split(separator)


def _split_at_blanks(line: str) -> list[str]:
    words = [quoted or bare for quoted, bare in _WORD.findall(line)]
    aligned = _WIDE_GAP.split(line.strip())
    if len(aligned) > 1 and '"' not in line and not is_numeral(words[0]):
        return aligned  # Names in aligned columns may hold single blanks.
    return words


def find_separator(lines: Sequence[str]) -> str:
    """The separator that splits most lines and lays bare most numbers; on a tie, the earlier."""
    numeral = lru_cache(maxsize=None)(is_numeral)

    def merit(separator: str) -> float:
        total = 0.0
        for line in lines:
            if separator == BLANKS or separator in line:
                cells = split(line, separator)
                numbers = sum(map(numeral, cells))
                if len(cells) > 1 and (separator != BLANKS or 2 * numbers >= len(cells)):
                    total += 1 + numbers + 0.5 * (numbers == sum(map(bool, cells)))
        return total

    return max(SEPARATORS, key=merit)


def join_quoted(lines: list[str], separator: str) -> tuple[list[str], list[int] | None]:
    """Join the lines that a quoted cell runs across. Also return where each row starts."""
    if separator == BLANKS or not any(line.count('"') % 2 for line in lines if '"' in line):
        return lines, None
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        starts = [0, *(reader.line_num for _ in reader)]
    except csv.Error:  # A quote that never closes must not swallow the rows under it.
        return lines, None
    rows = ["\n".join(lines[start:end]) for start, end in pairwise(starts)]
    return rows, starts
