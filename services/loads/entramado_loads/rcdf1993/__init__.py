"""The Reglamento de Construcciones para el Distrito Federal of 1993, and its NTC."""

from entramado.i18n import tr
from entramado.schemas.codes import CodeDescription
from entramado_loads.code import ALLOWABLE_STRESS, LoadCode
from entramado_loads.rcdf1993.combinations import combinations, without_site
from entramado_loads.rcdf1993.seismic import ORTHOGONAL_SHARE, spectrum, static_method
from entramado_loads.rcdf1993.wind import static_wind

CODE = LoadCode(
    description=CodeDescription(
        id="rcdf-1993",
        kind="loads",
        edition=tr("Reglamento de Construcciones para el Distrito Federal of 1993 (Mexico City)"),
        superseded=True,
        covered=tr(
            "Live loads, static wind and earthquake, the spectrum, torsion, drift, and the "
            "combinations for the timber NTC of 1977 and of 1993."
        ),
        not_covered=tr("Hail, internal and local wind pressures, modal analysis, later editions."),
        confirmation=tr(
            "Only the values that Rosas 1998 uses are confirmed. The rest are from memory, and "
            "carry a warning."
        ),
    ),
    package=__name__,
    pairs={"ntc-1993": "strength", **ALLOWABLE_STRESS},
    # Its accidental actions take a load factor of only 1.1, so a user's must be at strength level.
    levels={"seismic": "strength", "wind": "strength"},
    options=frozenset({"group"}),
    orthogonal_share=ORTHOGONAL_SHARE,
    combinations=combinations,
    seismic=static_method,
    spectrum=spectrum,
    without_site=without_site,
    wind=static_wind,
    instantaneous_live=True,
    cautions={
        "edition_superseded": tr(
            "The RCDF of 1993 is superseded. Later editions change the load factors, live loads, "
            "hail, wind and spectra. Do not use it for a new building."
        )
    },
)
