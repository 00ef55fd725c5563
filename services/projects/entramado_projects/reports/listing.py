"""Sets out any part of a request or an answer, from its JSON."""

from collections.abc import Iterator
from typing import Any

from entramado.glossary import term
from entramado.i18n import Language, Text, tr, verbatim
from entramado.results import Answer
from entramado.units.kinds import Quantity, show_number
from entramado_projects.reports.document import Block, Cell, Facts, Outcome, Table

_AS_TYPED = ("id", "name", "case", "assembly")
_COMMON = frozenset(Answer.model_fields)
_WIDEST = 9
_Tables = dict[str, tuple[str, list[dict[str, Any]]]]  # By title: the field, and its items.


def listing(
    title: Text | None, content: dict[str, Any], lang: Language, within: str = ""
) -> Iterator[Block]:
    """Single values become facts, and lists of objects become tables."""
    facts, tables = _flatten(content, lang, within)
    yield Facts(title, list(facts.items()))
    yield from _tables(tables, lang)


def _tables(tables: _Tables, lang: Language) -> Iterator[Block]:
    for name, (field, items) in tables.items():
        flat = [_flatten(item, lang, field) for item in items]
        columns = list(dict.fromkeys(column for facts, _ in flat for column in facts))
        columns.sort(key=lambda column: column not in (term("id", lang), term("code", lang)))
        # A table too wide for the page is cut into several, each with the first column.
        for start in range(1, max(len(columns), 2), _WIDEST - 1):
            part = columns[:1] + columns[start : start + _WIDEST - 1]
            rows = ([(column, facts.get(column)) for column in part] for facts, _ in flat)
            yield Table.of(verbatim(name), rows)
        for number, (item, (_, inner)) in enumerate(zip(items, flat, strict=True), 1):
            owner = f"{name} › {item.get('id', number)}"
            yield from _tables({f"{owner} › {key}": rows for key, rows in inner.items()}, lang)


def _flatten(
    content: dict[str, Any], lang: Language, within: str, prefix: str = ""
) -> tuple[dict[str, Cell], _Tables]:
    facts: dict[str, Cell] = {}
    tables: _Tables = {}
    is_answer = isinstance(content.get("checks"), list)
    for key, value in content.items():
        name = prefix + term(key, lang, within)
        if value is None or value == [] or (is_answer and key != "values" and key in _COMMON):
            continue
        if _is_object(value):
            inner = _flatten(value, lang, key, prefix if key == "values" else f"{name} › ")
            facts, tables = facts | inner[0], tables | inner[1]
        elif isinstance(value, list) and all(map(_is_object, value)):
            tables[name] = key, value
        else:
            facts[name] = str(value) if key in _AS_TYPED else _cell(value, lang, key)
    if is_answer and content["verdict"]:
        name = prefix + term("verdict", lang)
        facts[name] = Outcome(content["verdict"], content.get("utilization"))
    return facts, tables


def _is_object(value: Any) -> bool:
    return isinstance(value, dict) and value.keys() != {"value", "unit"}


def _cell(value: Any, lang: Language, within: str = "") -> Cell:
    if isinstance(value, bool):
        return tr("Yes") if value else tr("No")
    if isinstance(value, str):
        return term(value, lang, within)
    if isinstance(value, list | tuple):
        return Text("({items})", {"items": [_cell(item, lang) for item in value]})
    if not isinstance(value, dict):
        return value
    if _is_object(value):
        return _cell(list(value.values()), lang)
    if isinstance(value["value"], list):
        return _cell([{**value, "value": number} for number in value["value"]], lang)
    try:
        return Quantity.of(value["value"], value["unit"])
    except (KeyError, TypeError):  # Typed in a unit that no answer uses.
        number = value["value"]
        return f"{show_number(number) if isinstance(number, float) else number} {value['unit']}"
