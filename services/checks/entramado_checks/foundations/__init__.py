"""Shallow footings and cast-in anchors by ACI 318-19. Its formulas hold in N, mm and MPa."""

from entramado.i18n import tr
from entramado.schemas.codes import CodeDescription

ACI_318 = CodeDescription(
    id="aci318-19",
    kind="concrete",
    edition=tr("ACI 318-19, in SI units"),
    covered=tr(
        "Strip and pad footings: soil pressure, uplift, overturning, sliding, shear, punching, "
        "flexure, bearing and least steel. Cast-in anchors in tension and shear, with earthquake."
    ),
    not_covered=tr(
        "Bearing capacity and settlement of the soil, combined footings, mats, piles, "
        "post-installed anchors and anchor reinforcement."
    ),
    confirmation=tr(
        "The standard was not at hand. Punching and anchors follow public sources; one-way shear, "
        "flexure, least steel and development were recalled from memory. No worked case has a "
        "published answer."
    ),
)
