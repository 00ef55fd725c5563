"""Combinations (arts. 188, 194): factored for the NTC of 1993, unfactored for those of 1977."""

from dataclasses import replace

from entramado.i18n import tr
from entramado.schemas.cases import Level
from entramado.schemas.loads import CombinationsRequest
from entramado.schemas.sites import CombinationOptions
from entramado_loads.combining import Actions, Rule
from entramado_loads.workings import Workings


def combinations(work: Workings, actions: Actions, options: CombinationOptions) -> list[Rule]:
    title = tr("Load factor")
    normal = work.look_up("Fc", title, "A" if actions.essential else "B")
    accidental, helping = work.look_up("Fc_accidental", title), work.look_up("Fc_helping", title)
    least_dead = work.look_up("D_helping_1977", title)
    work.assume(
        "uplift_1977",
        tr(
            "The unfactored combinations take {factor} of the dead load against uplift, as other "
            "allowable-stress codes do.",
            factor=least_dead,
        ),
    )
    work.notes.skip("hail", tr("Hail in the valleys of a roof."))
    # Where the instantaneous live load is not given, the maximum one stands for it.
    instantaneous = ("La",) if "La" in actions.cases else ("L", "Lr")

    def rules(level: Level, clause: str, usual: float, rare: float, least: float) -> list[Rule]:
        found = [Rule(level, clause, {"D": usual}, {"L": usual, "Lr": usual})]
        for action in ("W", "E"):
            live = dict.fromkeys(instantaneous, rare)
            found.append(Rule(level, clause, {"D": rare, action: rare}, live, each_absent=False))
            found.append(Rule(level, clause, {"D": least, action: rare}))
        return found

    return [
        *rules("service", "RCDF 1993 art. 188", 1, 1, least_dead),
        *rules("strength", "RCDF 1993 art. 194", normal, accidental, helping),
    ]


def without_site(work: Workings, actions: Actions, request: CombinationsRequest) -> Actions:
    if request.group is None:
        work.assume("group", tr("The building is an ordinary one, of group B."))
    return replace(actions, essential=request.group == "A")
