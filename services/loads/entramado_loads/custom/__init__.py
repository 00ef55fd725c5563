"""The user's own loads and combinations, for any other place."""

from entramado.i18n import tr
from entramado.schemas.codes import CodeDescription
from entramado_loads import en1990
from entramado_loads.code import ALLOWABLE_STRESS, LoadCode
from entramado_loads.custom.seismic import spectrum, static_method
from entramado_loads.given import given_snow, given_wind
from entramado_loads.live import LiveLoad, Member
from entramado_loads.workings import Workings


def _live(work: Workings, load: LiveLoad, member: Member) -> LiveLoad:
    work.assume(
        "borrowed_live_loads",
        tr(
            "What you do not give of a use (its live load, point load and share of the seismic "
            "weight) is taken from the Eurocodes' recommended values."
        ),
    )
    return load


CODE = LoadCode(
    description=CodeDescription(
        id="custom",
        kind="loads",
        edition=tr("Your own loads"),
        covered=tr(
            "A seismic coefficient or spectrum, wind pressures, snow and combinations. Each may "
            "also replace that part of any other load code."
        ),
        not_covered=tr("Any rule of the place: limits of the static method, irregularity, minima."),
        confirmation=tr("The figures are yours. Live loads that you omit are the Eurocodes'."),
    ),
    package=en1990.CODE.package,
    pairs=ALLOWABLE_STRESS | dict.fromkeys(("nds-2018-lrfd", "ntc-1993", "ec5-2004"), "strength"),
    levels={"seismic": None, "wind": None, "snow": None},
    combinations=lambda work, actions, options: [],
    live=_live,
    seismic=static_method,
    spectrum=spectrum,
    wind=given_wind,
    snow=given_snow,
)
