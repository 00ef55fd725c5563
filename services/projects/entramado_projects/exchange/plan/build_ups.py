"""Chooses each element's build-up: by what our own export stated, by a rule, or by its role."""

import re
from collections.abc import Mapping
from typing import Any

from entramado.errors import InvalidInput, inside
from entramado.i18n import tr
from entramado.schemas.building import Framing
from entramado.schemas.mapping import BarRule, ImportTemplate, Rule, WallRule
from entramado.validation import validate
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.plan.rules import rule_for
from entramado_projects.exchange.plan.shapes import DrawnBar, Elements, Source

_OUTER = re.compile(r"ext|outer|perim|fachada", re.I)
_INNER = re.compile(r"int|inner|parti|tabique|divisi", re.I)
_ROOF = re.compile(r"roof|techo|cubierta", re.I)


class BuildUps:
    def __init__(self, template: ImportTemplate, account: Account) -> None:
        self._template, self._mapping, self._account = template, template.mapping, account

    def without_skipped(self, drawn: Elements) -> Elements:
        def kept(elements: list[Any], rules: list[Any]) -> list[Any]:
            return [element for element in elements if not self._skips(element.source, rules)]

        return Elements(
            kept(drawn.walls, self._mapping.walls),
            kept(drawn.slabs, self._mapping.decks),
            kept(drawn.beams, self._mapping.beams),
            kept(drawn.posts, self._mapping.posts),
        )

    def _skips(self, source: Source, rules: list[Rule]) -> bool:
        rule = rule_for(source, rules)
        if rule and rule.skip:
            self._account.left_out.add("skipped", tr("The mapping skips them."), source.key)
        return bool(rule and rule.skip)

    def wall_type(self, source: Source) -> str:
        types = self._template.wall_types
        role, opposite = (_OUTER, _INNER) if source.exterior else (_INNER, _OUTER)
        likely = [name for name in types if role.search(name)]
        likely = likely or [name for name in types if not opposite.search(name)] or list(types)
        return self._type(source, "walls", self._mapping.walls, types, likely)

    def deck_type(self, source: Source) -> str:
        types = self._template.deck_types
        possible = [name for name, deck in types.items() if source.sloped or not deck.trusses]
        roofs = [name for name in possible if _ROOF.search(f"{name} {types[name].use}")]
        floors = [name for name in possible if name not in roofs]
        likely = (roofs or floors) if source.roof else floors  # A floor is the heavier.
        return self._type(source, "decks", list(self._mapping.decks), types, likely)

    def _type(
        self,
        source: Source,
        kind: str,
        rules: list[WallRule],
        types: Mapping[str, object],
        likely: list[str],
    ) -> str:
        rule = rule_for(source, rules)
        by_rule = rule.type if rule else None
        by_name = source.type_name if source.type_name in types else None
        # A type that bears the name of a build-up yields only to a rule for that very element.
        singled_out = rule and (rule.where.guid or rule.where.name or rule.where.type_name)
        if chosen := by_rule if singled_out else by_name or by_rule:
            return chosen
        if len(likely) != 1:
            raise InvalidInput(
                tr(
                    "No rule gives “{name}” ({key}) a type. Its IFC type is “{type}” and its "
                    "materials are: {materials}. Add a rule that names one of: {types}.",
                    name=source.name,
                    key=source.key,
                    type=source.type_name or "",
                    materials=source.materials or "–",
                    types=list(types) or "–",
                ),
                *("template", "mapping", kind),
            )
        self._account.assumed.add(
            "type_by_role",
            tr("No rule fits these; they are given the type “{type}”.", type=likely[0]),
            source.key,
        )
        return likely[0]

    def framing(self, bar: DrawnBar, rules: list[BarRule]) -> dict[str, Any] | None:
        """The fields of a beam's or post's `Framing`. A material is never guessed."""
        source = bar.source
        if "framing" in source.stated:
            with inside("file", source.key):
                return dict(validate(Framing, source.stated["framing"]))
        rule = rule_for(source, rules)
        if rule is None:
            self._account.left_out.add(
                "unmapped",
                tr(
                    "Beams or columns of “{material}”, which no rule of the mapping gives a "
                    "timber.",
                    material=source.materials or "–",
                ),
                source.key,
            )
            return None
        section = bar.section if rule.section == "drawn" else rule.section
        if section is None:
            self._account.assumed.add(
                "section_chosen",
                tr(
                    "These are not drawn as solid rectangles: the least section that passes is "
                    "taken."
                ),
                source.key,
            )
        return {"material": rule.material, "section": section or "auto", "sections": rule.sections}
