"""CSCR-2010, the Código Sísmico de Costa Rica, as revised in 2014."""

from entramado.i18n import tr
from entramado.schemas.codes import CodeDescription
from entramado_loads.code import LoadCode
from entramado_loads.cscr2010.combinations import combinations
from entramado_loads.cscr2010.seismic import ORTHOGONAL_SHARE, spectrum, static_method
from entramado_loads.cscr2010.wind import wind

CODE = LoadCode(
    description=CodeDescription(
        id="cscr-2010",
        kind="loads",
        edition=tr("Código Sísmico de Costa Rica 2010, revised in 2014"),
        covered=tr(
            "Live loads, seismic weight, the static method, drift and the ultimate combinations. "
            "Wind from your own speed and coefficients, or pressure."
        ),
        not_covered=tr(
            "The list of zones, the FED tables, live-load reduction, irregular buildings, modal "
            "analysis, the simplified method for houses, and the wind map."
        ),
        confirmation=tr(
            "Mostly unconfirmed: the text was not seen, and Fonseca 2020 prints only one "
            "combination and one live load. A 2025 edition is reported."
        ),
    ),
    package=__name__,
    pairs={"nds-2018-lrfd": "strength"},
    levels={"seismic": "strength", "wind": None},
    options=frozenset({"wind_load_factor"}),
    orthogonal_share=ORTHOGONAL_SHARE,
    combinations=combinations,
    seismic=static_method,
    spectrum=spectrum,
    wind=wind,
    cautions={
        "code_unconfirmed": tr(
            "This result is unverified against the text of CSCR-2010: its rules, figures and "
            "clause numbers are mostly from memory. Check too whether a later edition is in force."
        )
    },
)
