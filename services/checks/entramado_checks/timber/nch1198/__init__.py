"""NCh1198 members of sawn timber, by allowable stress."""

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array, Real
from entramado.results import Answer
from entramado.schemas.codes import CodeDescription
from entramado_checks.timber.code import Criterion, TimberCode
from entramado_checks.timber.nch1198.checks import check_member
from entramado_checks.timber.nch1198.modification import modulus
from entramado_checks.timber.rows import Sag, Setting
from entramado_checks.timber.trial import Trial


class Nch1198(TimberCode):
    basis = "allowable"
    family = "nch1198"
    level = "service"
    options = frozenset(
        ("species", "perforation", "bracing_member", "bending_case", "lateral_effective_length")
    )
    factors = (
        *(f"K_H_{on}" for on in ("f", "tp", "cp", "cn", "cz", "E")),
        *("K_H", "K_D", "K_C", "K_hf", "K_hE", "K_ct", "K_cn", "c", "Kcr"),
    )
    deflection_clause = "NCh1198"
    creep_is_recalled = True
    description = CodeDescription(
        id="nch1198-2024",
        kind="timber",
        edition=tr("NCh1198:2024, allowable stress"),
        covered=tr(
            "Dry sawn radiata pine, and other species with your own values: tension, compression, "
            "bending about both axes with lateral buckling, shear, bearing, combined stresses and "
            "deflection."
        ),
        not_covered=tr(
            "Wood over 20 % moisture, notched and built-up members, poles, the rules for glulam "
            "and for platform framing, and fire."
        ),
        confirmation=tr(
            "The standard was not seen, and no compliance is claimed. The strengths come from "
            "Fuentes 2022, and bending, shear and buckling from two public implementations. The "
            "rest was recalled from earlier editions, and a result that uses it says so."
        ),
    )

    def review(self, setting: Setting, notes: Answer) -> None:
        super().review(setting, notes)
        if (setting.options.factors or {}).get("c", 0) >= 1:
            raise InvalidInput(tr("Must be less than {lt}.", lt=1), "options", "factors", "c")
        message = tr(
            "These rules were not compared with the text of NCh1198: no compliance is claimed."
        )
        notes.warn("code_unconfirmed", message)

    def check_strength(self, t: Trial) -> None:
        check_member(t)

    def moduli(self, t: Trial) -> tuple[str, str]:
        modulus(t, "E_dis_x", t["d"])
        modulus(t, "E_dis_y", t["b"])
        return "E_dis_x", "E_dis_y"

    def creep(self, setting: Setting) -> float:
        return 2.0  # Under permanent load alone, in dry wood.

    def creep_under(self, t: Trial, sag: Sag) -> Real:
        """There is creep once the permanent load is over half of the whole."""
        share = np.abs(sag.lasting) / np.maximum(np.abs(sag.lasting) + np.abs(sag.brief), 1e-9)
        damp = (t.setting.moisture or 0) >= 15 - 1e-9
        return 1 / np.minimum(5 / 3 - 4 / 3 * share if damp else 1.5 - share, 1.0)

    def deflection_limits(
        self, span: Array, floor: bool, brittle_finishes: bool
    ) -> dict[Criterion, Array]:
        return {"live": span / 360, "total": span / 300}
