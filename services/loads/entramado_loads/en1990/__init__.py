"""EN 1990: the combinations of the Eurocodes, with the recommended values."""

from entramado.i18n import tr
from entramado.schemas.codes import CodeDescription
from entramado_loads.code import LoadCode
from entramado_loads.en1990.combinations import combinations
from entramado_loads.given import given_snow, given_wind

CODE = LoadCode(
    description=CodeDescription(
        id="en1990",
        kind="loads",
        edition=tr("EN 1990:2002, with the recommended values and no national annex"),
        covered=tr(
            "Strength, equilibrium, seismic and service combinations, and the imposed loads of "
            "EN 1991-1-1 for the usual categories."
        ),
        not_covered=tr("Wind, snow and earthquake, which you give; accidental situations."),
        confirmation=tr(
            "The factors agree with a public implementation; the standard was not seen. The "
            "imposed loads are from memory, and carry a warning."
        ),
    ),
    package=__name__,
    pairs={"ec5-2004": "strength"},
    levels={"seismic": "strength", "wind": "service", "snow": "service"},
    options=frozenset({"expression", "above_1000_m"}),
    orthogonal_share=0.3,
    combinations=combinations,
    wind=given_wind,
    snow=given_snow,
)
