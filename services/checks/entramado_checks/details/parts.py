"""Makes a designed part out of an answer."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from entramado.i18n import Text
from entramado.results import Answer
from entramado.schemas.parts import Item, Part


class Label(NamedTuple):
    kind: str
    title: Text
    storey: str
    element: str
    detail: str | None = None

    def part(self, answer: Answer, description: Text, items: Iterable[Item] = ()) -> Part:
        return Part.model_construct(
            **dict(answer),
            id=":".join(filter(None, (self.kind, self.element, self.detail))),
            kind=self.kind,
            title=self.title,
            storey=self.storey,
            element=self.element,
            description=description,
            items=list(items),
        )

    def undesigned(self, description: Text, reason: Text) -> Part:
        answer = Answer()
        answer.skip(self.kind, reason)
        return self.part(answer, description)


def rounded_up(size: float, step: float) -> float:
    return math.ceil(size / step - 1e-9) * step
