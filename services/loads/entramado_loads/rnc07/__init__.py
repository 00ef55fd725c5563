"""RNC-07, the Reglamento Nacional de Construcción of Nicaragua."""

from entramado.i18n import tr
from entramado.schemas.codes import CodeDescription
from entramado_loads.code import ALLOWABLE_STRESS, LoadCode
from entramado_loads.rnc07.combinations import combinations
from entramado_loads.rnc07.gravity import ash, live
from entramado_loads.rnc07.seismic import ORTHOGONAL_SHARE, spectrum, static_method
from entramado_loads.rnc07.wind import static_wind

CODE = LoadCode(
    description=CodeDescription(
        id="rnc-07",
        kind="loads",
        edition=tr("Reglamento Nacional de Construcción RNC-07 (Nicaragua, 2007)"),
        covered=tr(
            "Live loads, volcanic ash, the static earthquake with its spectrum, torsion and drift, "
            "static wind on closed buildings, allowable-stress and ultimate combinations."
        ),
        not_covered=tr(
            "The maps, modal analysis, wind on flexible structures, open roofs and cladding, and "
            "NSCM-22, which replaces the seismic rules in Managua."
        ),
        confirmation=tr(
            "From Obregón 2023 and public transcriptions; the regulation itself was not seen. "
            "Figures that rest on memory carry a warning."
        ),
    ),
    package=__name__,
    pairs={**ALLOWABLE_STRESS, "nds-2018-lrfd": "strength"},
    levels={"seismic": "strength", "wind": "service"},
    options=frozenset({"department", "ash"}),
    orthogonal_share=ORTHOGONAL_SHARE,
    combinations=combinations,
    live=live,
    ash=ash,
    seismic=static_method,
    spectrum=spectrum,
    wind=static_wind,
)
