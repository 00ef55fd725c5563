"""Ultimate combinations (6.2). The code has no allowable-stress set, and no wind."""

from functools import partial

from entramado.i18n import tr
from entramado.schemas.sites import CombinationOptions
from entramado_loads.combining import Actions, Rule
from entramado_loads.workings import Workings

_LIKELY_FULL = {"storage", "assembly", "garage"}


def combinations(work: Workings, actions: Actions, options: CombinationOptions) -> list[Rule]:
    ultimate = partial(Rule, "strength")
    title = tr("Factor on the dead load")
    alone, most, least = (work.look_up(f"γD_{n}", title) for n in (1, 3, 4))
    likely = "likely" if actions.categories & _LIKELY_FULL else "unlikely"
    f1 = work.look_up("f1", tr("Factor on the live load beside an earthquake"), likely)
    fR = work.look_up("fR", tr("Reduction of the live load"))
    live = 1.6 * fR
    return [
        ultimate("CSCR-2010 6-1", {"D": alone}),
        ultimate("CSCR-2010 6-2", {"D": 1.2}, {"L": live, "Lr": live, "H": 1.6}),
        ultimate("CSCR-2010 6-3", {"D": most, "E": 1}, {"L": f1 * fR, "H": 1}),
        ultimate("CSCR-2010 6-4", {"D": least, "E": 1}, {"H": 1}),
        *(_wind(work, actions) if "W" in actions.cases else ()),
    ]


def _wind(work: Workings, actions: Actions) -> list[Rule]:
    factor = actions.wind_factor or (1.6 if actions.wind_level == "service" else 1.0)
    message = tr(
        "CSCR-2010 has no combination with wind. Those of ASCE 7 are borrowed, with a factor of "
        "{factor} on the wind.",
        factor=factor,
    )
    work.assume("wind_combinations", message)
    if actions.wind_factor is None:
        work.notes.warn("wind_load_factor_assumed", message)
    return [
        Rule(
            "strength", "ASCE 7 2.3", {"D": 1.2, "W": factor}, {"L": 1, "Lr": 0.5, "H": 1.6}, False
        ),
        Rule("strength", "ASCE 7 2.3", {"D": 0.9, "W": factor}, {"H": 1.6}),
    ]
