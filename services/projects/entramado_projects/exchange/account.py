"""The account that an import gives of itself: what it assumed, left out and doubts."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from entramado.i18n import Text
from entramado.schemas.exchange import Remark


@dataclass
class Remarks:
    """Like remarks are told once, with all the elements that they concern."""

    _found: dict[tuple[str, str], tuple[Text, dict[str, None]]] = field(default_factory=dict)

    def add(self, id: str, message: Text, elements: str | Iterable[str] = ()) -> None:
        _, named = self._found.setdefault((id, str(message)), (message, {}))
        named.update(dict.fromkeys([elements] if isinstance(elements, str) else elements))

    def listed(self) -> list[Remark]:
        return [
            Remark(id=id, message=message, elements=list(named))
            for (id, _), (message, named) in self._found.items()
        ]


@dataclass
class Account:
    assumed: Remarks = field(default_factory=Remarks)
    left_out: Remarks = field(default_factory=Remarks)
    warnings: Remarks = field(default_factory=Remarks)

    def fields(self) -> dict[str, list[Remark]]:
        return {name: remarks.listed() for name, remarks in vars(self).items()}
