"""What would mend each check of a footing or an anchor, by its id."""

from entramado.i18n import tr

_HEAVIER = tr("Make the footing larger or deeper, so that more weight holds it.")
_THICKER = tr("Thicken the footing, or use a stronger concrete.")
FOOTING = {
    "soil_pressure": tr("Enlarge the base, or found it on a soil that bears more."),
    "uplift": _HEAVIER,
    "overturning": tr("Lengthen the footing in the plane of the moment, or make it heavier."),
    "sliding": _HEAVIER,
    "shear": _THICKER,
    "punching": tr("Thicken the footing, or enlarge its pedestal."),
    "flexure": tr("Add bars, or thicken the footing."),
    "top_flexure": _THICKER,
    "development": tr("Use thinner bars, or thicken the footing."),
    "bearing": tr("Enlarge the pedestal, or use a stronger concrete."),
    "stem_flexure": tr("Deepen the foundation, or spread the load over more walls."),
    "stem_shear": tr("Deepen the foundation, or widen its stem."),
}

_MORE_STEEL = tr("Use more anchors, thicker ones, or a stronger steel.")
_MORE_CONE = tr("Embed the anchors deeper, and further from the edges and from one another.")
ANCHOR = {
    "steel_tension": _MORE_STEEL,
    "steel_shear": _MORE_STEEL,
    "breakout": _MORE_CONE,
    "pryout": _MORE_CONE,
    "pullout": tr("Give the anchor a larger head or plate, or use a stronger concrete."),
    "blowout": tr("Move the anchor from the edge, or give it a larger head or plate."),
    "shear_breakout": tr("Move the anchors from the edge, or lay bars along it."),
    "interaction": tr("Add anchors, or carry the tension and the shear on separate ones."),
    "ductility": tr(
        "Embed the anchor deeper, or use a thinner one, so that its steel breaks first."
    ),
}
