"""What each model of a CLT diaphragm takes for granted, in the words of its answer."""

from entramado.i18n import Text, tr
from entramado.schemas.clt_diaphragms import CltDiaphragm
from entramado.units.kinds import SIZE

_ACROSS = {
    "tied": tr("The joints neither open nor close."),
    "spring": tr(
        "A joint opens with the stiffness of its stations and closes with 11 times that, with no "
        "limit of strength."
    ),
}
_EDGES = {
    "pinned": tr("Both ends are held both ways, which clamps the diaphragm and lets it arch."),
    "sliding": tr("Both ends are held along the load only."),
}


def assumptions(body: CltDiaphragm, linear: bool) -> list[Text]:
    found = [
        tr("A simple span with no openings, under a uniform load."),
        tr("The joints' values are of one station; on a spline that is two screws in series."),
        tr("The joints are linear, which holds to about 40 % of their strength.")
        if linear
        else tr("The joints are elastic: they load and unload along their backbone."),
    ]
    if body.model == "four_term":
        return [*found, tr("The joints are smeared, and slip on all four edges of each panel.")]
    if body.model == "chain":
        return [
            *found,
            tr("The panels shear and slide. Bending is left out, so a real floor deflects more."),
        ]
    found += [
        tr("Plane stress, in four-node elements of at most {size}.", size=SIZE(body.element_size)),
        _ACROSS[body.joint.normal],
        _EDGES[body.edges],
    ]
    if body.chords:
        found.append(tr("The chords are linear bars, on springs along the two long edges."))
    return found
