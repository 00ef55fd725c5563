"""Checks the unit that a drawing declares against what its dimensions say."""

import re
from collections import Counter
from typing import Any, NamedTuple

from ezdxf.document import Drawing
from ezdxf.tools.text import plain_mtext

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.schemas.building import PlanUnit
from entramado.units.kinds import LENGTH
from entramado.units.typed import read_quantity
from entramado_projects.exchange.lengths import unit_named

_DECLARED: dict[int, PlanUnit] = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 21: "ft", 22: "in"}
_LINEAR = (0, 1)
_STACKED = re.compile(r"\\S(\d+)[#/^](\d+);")


class Units(NamedTuple):
    stated: PlanUnit | None
    declared: PlanUnit | None
    dimensioned: PlanUnit | None

    @property
    def likely(self) -> PlanUnit | None:
        return self.stated or self.dimensioned or self.declared

    @property
    def doubt(self) -> Text | None:
        if not self.likely:
            return tr("The drawing declares no unit. State it as “unit” in the mapping.")
        given = self.stated or self.declared
        if given and self.dimensioned and given != self.dimensioned:
            return tr(
                "The drawing is said to be in “{given}”, but its dimensions show that it is drawn "
                "in “{shown}”. State the true one as “unit” in the mapping.",
                given=given,
                shown=self.dimensioned,
            )
        return None


def units_of(drawing: Drawing, stated: PlanUnit | None) -> Units:
    votes = Counter(
        unit for entity in drawing.modelspace().query("DIMENSION") if (unit := _shown_by(entity))
    )
    # Before R2000 a drawing has no unit, whatever the library fills in.
    code = drawing.header.get("$INSUNITS", 0) if drawing.dxfversion >= "AC1015" else 0
    return Units(stated, _DECLARED.get(code), votes.most_common(1)[0][0] if votes else None)


def _shown_by(dimension: Any) -> PlanUnit | None:
    """The unit in which its measurement equals its text. A bare number shows none."""
    if dimension.dimtype not in _LINEAR:
        return None
    measured = dimension.get_measurement()
    texts = [entity.dxf.text for entity in _block(dimension) if entity.dxftype() == "TEXT"]
    texts += [entity.text for entity in _block(dimension) if entity.dxftype() == "MTEXT"]
    for text in (*texts, dimension.dxf.get("text", "")):
        try:
            shown = read_quantity(str(plain_mtext(_STACKED.sub(r" \1/\2", text))), LENGTH)
        except InvalidInput:
            continue
        if measured > 0:
            return unit_named(shown / measured, tolerance=0.03)
    return None


def _block(dimension: Any) -> Any:
    return dimension.get_geometry_block() or ()
