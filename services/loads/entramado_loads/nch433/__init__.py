"""Chile: NCh433 with DS61 for earthquake, NCh1537 for live loads, NCh3171 for combinations."""

from entramado.i18n import tr
from entramado.schemas.codes import CodeDescription
from entramado_loads.code import ALLOWABLE_STRESS, LoadCode
from entramado_loads.given import given_snow, given_wind
from entramado_loads.nch433.combinations import combinations
from entramado_loads.nch433.live import live
from entramado_loads.nch433.seismic import static_method
from entramado_loads.nch433.spectrum import spectrum

CODE = LoadCode(
    description=CodeDescription(
        id="nch433-2011",
        kind="loads",
        edition=tr(
            "NCh433.Of1996 mod. 2009 with DS61 of 2011, NCh1537.Of2009 and NCh3171:2017 (Chile)"
        ),
        covered=tr(
            "The zone of 252 communes, the static method, the spectrum, accidental torsion, drift, "
            "live loads with their reduction, allowable-stress and strength combinations."
        ),
        not_covered=tr(
            "Wind (NCh432) and snow (NCh431), which you give; modal analysis; industrial "
            "installations; vertical earthquake on cantilevers; the edition of 2026."
        ),
        confirmation=tr(
            "Read in public copies of the standards. An edition of 2026 is reported, with six "
            "months of transition from August 2026."
        ),
    ),
    package=__name__,
    pairs={**ALLOWABLE_STRESS, "nds-2018-lrfd": "strength"},
    levels={"seismic": "service", "wind": "service", "snow": "service"},
    options=frozenset(
        {"partitions", "tributary_area", "K_LL", "floors", "one_way_span", "half_live"}
    ),
    combinations=combinations,
    live=live,
    seismic=static_method,
    spectrum=spectrum,
    wind=given_wind,
    snow=given_snow,
    wind_reverses=True,
)
