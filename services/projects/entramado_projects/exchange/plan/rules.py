"""Applies the mapping's rules to an element."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import TypeVar

from entramado.schemas.mapping import Rule, Where
from entramado_projects.exchange.plan.shapes import Source

R = TypeVar("R", bound=Rule)


def matches(pattern: str, name: str | None) -> bool:
    """Whether `name` is `pattern`, in any case, with `*` for any text."""
    return name is not None and _compiled(pattern).fullmatch(name.strip()) is not None


@lru_cache(maxsize=4096)
def _compiled(pattern: str) -> re.Pattern[str]:
    first, *rest = map(re.escape, pattern.strip().split("*"))
    # Atomic groups keep a pattern with many stars from trying every way to split a name.
    inner = "".join(f"(?>.*?{part})" for part in rest[:-1])
    return re.compile(first + inner + "".join(f".*{part}" for part in rest[-1:]), re.I | re.S)


def on_layer(patterns: Collection[str], layer: str) -> bool:
    """A layer of an attached or bound drawing, `plan$0$A-WALL`, also goes by its last part."""
    own = re.split(r"\$\d+\$|\|", layer)[-1]
    return any(matches(pattern, layer) or matches(pattern, own) for pattern in patterns)


def rule_for(source: Source, rules: Sequence[R]) -> R | None:
    return next((rule for rule in rules if _fits(rule.where, source)), None)


def _fits(where: Where, source: Source) -> bool:
    names = (
        (where.name, [source.name]),
        (where.type_name, [source.type_name]),
        (where.storey, [source.storey]),
        (where.material, source.materials),
    )
    flags = (
        (where.guid, source.guid),
        (where.exterior, source.exterior),
        (where.load_bearing, source.load_bearing),
        (where.roof, source.roof),
        (where.sloped, source.sloped),
    )
    return (
        all(wanted is None or wanted == stated for wanted, stated in flags)
        and all(want is None or any(matches(want, name) for name in own) for want, own in names)
        and (where.layer is None or any(on_layer([where.layer], own) for own in source.layers))
    )
