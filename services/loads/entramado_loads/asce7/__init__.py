"""ASCE 7-16 and 7-22. A site names its edition, and one edition's loads never meet the other's."""

from functools import partial

from entramado.i18n import tr
from entramado.schemas.codes import CodeDescription
from entramado_loads.asce7.combinations import combinations, without_site
from entramado_loads.asce7.live import live
from entramado_loads.asce7.seismic import equivalent_lateral_force, spectrum
from entramado_loads.asce7.snow import SNOW_LEVEL, roof_snow
from entramado_loads.asce7.wind import directional_wind
from entramado_loads.code import ALLOWABLE_STRESS, LoadCode

EDITIONS = [
    LoadCode(
        description=CodeDescription(
            id=edition,
            kind="loads",
            edition=tr("ASCE/SEI {number} (United States)", number=edition.removeprefix("asce")),
            covered=tr(
                "Live loads with their reduction, snow, wind on the main system of low buildings, "
                "the equivalent lateral force with diaphragm forces, torsion and drift, the "
                "two-period spectrum, ASD and LRFD combinations."
            ),
            not_covered=tr(
                "The maps, cladding pressures, snow drifts, rain, ice, flood, tornado, modal "
                "analysis, and the irregularity and redundancy rules as 7-22 revised them."
            ),
            confirmation=tr(
                "From public implementations and calculations; the standard was not seen. Figures "
                "that rest on memory carry a warning."
            ),
        ),
        package=__name__,
        pairs={**ALLOWABLE_STRESS, "nds-2018-lrfd": "strength"},
        levels={"seismic": "strength", "wind": "strength", "snow": snow_level},
        options=frozenset(
            {"partitions", "tributary_area", "K_LL", "floors", "one_way_span"}
            | {"half_live", "SDS", "rho", "Omega0"}
        ),
        combinations=partial(combinations, edition),
        live=live,
        seismic=equivalent_lateral_force,
        spectrum=spectrum,
        without_site=without_site,
        wind=directional_wind,
        snow=roof_snow,
    )
    for edition, snow_level in SNOW_LEVEL.items()
]
