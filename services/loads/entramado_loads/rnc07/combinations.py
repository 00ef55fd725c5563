"""Combinations (Art. 15). Wind is at service level, and earthquake at strength level."""

from functools import partial

from entramado.i18n import tr
from entramado.schemas.sites import CombinationOptions
from entramado_loads.combining import Actions, Rule
from entramado_loads.workings import Workings


def combinations(work: Workings, actions: Actions, options: CombinationOptions) -> list[Rule]:
    allowable = partial(Rule, "service", "RNC-07 Art. 15 b", each_absent=False)
    ultimate = partial(Rule, "strength", "RNC-07 Art. 15 a", each_absent=False)
    if "H" in actions.cases:
        work.unconfirmed(tr("The factors on earth pressure"), "RNC-07 Art. 15")
    live = {"L": 1.0, "Lr": 1.0, "ash": 1.0}
    factored = dict.fromkeys((*live, "H"), 1.6)
    return [
        allowable({"D": 1}, {"H": 1}),
        allowable({"D": 1, "L": 1}, {"H": 1}),
        allowable({"D": 1}, live | {"H": 1}),
        allowable({"D": 1, "ash": 1}, {"H": 1}),
        *(allowable({"D": dead, "W": 1}, {"H": 1}) for dead in (1, 0.6)),
        *(allowable({"D": dead, "E": 0.7}, {"H": 1}) for dead in (1, 0.6)),
        ultimate({"D": 1.4}),
        ultimate({"D": 1.2, "L": 1.6}, {"H": 1.6}),
        ultimate({"D": 1.2}, factored),
        ultimate({"D": 1.2, "ash": 1.6}, {"H": 1.6}),
        ultimate({"D": 1.2, "W": 1.6}, live),
        ultimate({"D": 1.2, "E": 1}, live),
        ultimate({"D": 0.9, "W": 1.6}, {"H": 1.6}),
        ultimate({"D": 0.9, "E": 1}, {"H": 1.6}),
    ]
