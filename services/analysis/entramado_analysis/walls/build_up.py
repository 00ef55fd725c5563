"""From a wall's build-up as the user wrote it to the nailings that it allows."""

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.materials import Section, Timber
from entramado.schemas.sheathing import WallSheathing
from entramado.stock import Stock, require
from entramado_analysis.panels import tables
from entramado_analysis.panels.codes import PanelCode
from entramado_analysis.panels.nails import Nail
from entramado_analysis.walls.nailing import Nailing, tabulated
from entramado_analysis.walls.other_nailings import method_a, tested


def nailings(
    code: PanelCode,
    sheathing: WallSheathing | None,
    assembly: str | None,
    timber: Timber,
    stud: Section,
    stud_spacing: float,
    stock: Stock,
    nail: Nail | None,
    green: bool,
) -> list[Nailing]:
    """Lightest first. Faults point into the build-up."""
    if assembly:
        return tested(code, *stock.tested_wall(assembly, "assembly"))
    if not sheathing:
        raise InvalidInput(
            tr("A shear wall needs its `sheathing`, or a tested `assembly`. Add one."), "sheathing"
        )
    if nail:
        return method_a(code, sheathing, nail, stud, stud_spacing)
    tables.check_face(code, stud.b, code.clause("4.3.7.1"))
    for name in ("nail_strength", "nail_stiffness"):
        if getattr(sheathing, name):
            raise InvalidInput(tr("Only Eurocode 5 reads this. Remove it."), "sheathing", name)
    return tabulated(
        code,
        sheathing,
        require(timber, "specific_gravity", "studs", "material"),
        stud_spacing,
        green,
    )
