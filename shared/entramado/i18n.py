"""Text that is put into a language, and its quantities into units, only when it is shown."""

import re
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any, Literal

from entramado.units.kinds import Quantity, System, show_number

Language = Literal["en", "es"]
_SLOT = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True, slots=True)
class Presentation:
    """How an answer is shown. `neutral` keeps texts unrendered, in store and between services."""

    units: System = "si"
    lang: Language = "en"
    neutral: bool = False
    inner: bool = False  # Numbers go unrounded, and a field's quantity as its bare inner value.

    def show(self, value: Any) -> str:
        if isinstance(value, Text):
            return value.render(self)
        if isinstance(value, Quantity):
            return value.shown(self.units)
        if isinstance(value, list | tuple):
            return ", ".join(map(self.show, value))
        return show_number(value) if isinstance(value, float) else str(value)


BETWEEN_SERVICES = Presentation(neutral=True, inner=True)


@dataclass(frozen=True, slots=True)
class Text:
    """An English sentence with `{slots}`, and what goes into them."""

    template: str
    slots: dict[str, Any] = field(default_factory=dict)

    def render(self, presentation: Presentation) -> str:
        # Not str.format: one pass, so that braces in a user's own words are never expanded.
        return _SLOT.sub(
            lambda slot: (
                presentation.show(self.slots[slot[1]]) if slot[1] in self.slots else slot[0]
            ),
            translations(presentation.lang).get(self.template, self.template),
        )

    def __str__(self) -> str:
        return self.render(Presentation())


def tr(template: str, /, **slots: Any) -> Text:
    """Mark a sentence for translation. A user's words go in a slot, never in the template."""
    return Text(template, slots)


def verbatim(words: str) -> Text:
    """Wrap words that are not translated: a name that the user chose."""
    return Text("{words}", {"words": words})


@cache
def translations(lang: Language) -> dict[str, str]:
    if lang == "en":
        return {}
    from babel.messages.pofile import read_po  # Late: English answers never pay for it.

    found: dict[str, str] = {}
    for catalogue in sorted(files("entramado").joinpath(f"locale/{lang}").iterdir(), key=str):
        with catalogue.open("rb") as file:
            found |= {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id}
    return found


def preferred_language(accept_language: str) -> Language:
    """Return the language that an `Accept-Language` header ranks highest, else English."""
    ranked = re.findall(
        r"(?:^|,)\s*(en|es)(?:-[\w-]+)?\s*(?:;\s*q=([01](?:\.\d*)?))?\s*(?=,|$)",
        accept_language.lower(),
    )
    best, quality = max(ranked, key=lambda pair: float(pair[1] or 1), default=("en", ""))
    return "es" if best == "es" and float(quality or 1) > 0 else "en"
