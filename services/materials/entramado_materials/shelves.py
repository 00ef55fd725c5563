"""The shelves of the catalogue, and how ids are spelt."""

import unicodedata

from entramado.schemas import own_materials as own
from entramado.schemas.assemblies import Assembly
from entramado.schemas.layups import Layup
from entramado.schemas.materials import (
    Entry,
    Fastener,
    HoldDown,
    Panel,
    SectionCatalogue,
    Steel,
    Timber,
)
from entramado.schemas.orders import Shelf

SCHEMAS: dict[Shelf, type[Entry]] = {
    "timber": Timber,
    "panels": Panel,
    "steels": Steel,
    "fasteners": Fastener,
    "hold-downs": HoldDown,
    "sections": SectionCatalogue,
    "layups": Layup,
    "assemblies": Assembly,
}
DRAFTS: dict[Shelf, type[own.Draft]] = {
    "timber": own.TimberDraft,
    "panels": own.PanelDraft,
    "steels": own.SteelDraft,
    "fasteners": own.FastenerDraft,
    "hold-downs": own.HoldDownDraft,
    "sections": own.CatalogueDraft,
    "layups": own.LayupDraft,
    "assemblies": own.AssemblyDraft,
}
_DROPPED = ("Mn", "Cc", "Cs")


def fold(text: str) -> str:
    """Lower case with no accents or control characters, as ids and searches are."""
    decomposed = unicodedata.normalize("NFKD", text.casefold())
    kept = (letter for letter in decomposed if unicodedata.category(letter) not in _DROPPED)
    return "".join(kept).strip()
