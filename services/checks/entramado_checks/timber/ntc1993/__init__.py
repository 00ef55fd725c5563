"""Mexico City's timber rules of 1987, as the building code of 1993 cites them: limit states."""

from entramado.i18n import tr
from entramado.numeric import Array
from entramado.results import Answer
from entramado.schemas.codes import CodeDescription
from entramado_checks.timber import ntc
from entramado_checks.timber.code import Criterion, TimberCode
from entramado_checks.timber.ntc1993.checks import check_member
from entramado_checks.timber.ntc1993.modification import modified
from entramado_checks.timber.rows import Setting
from entramado_checks.timber.trial import Trial


class Ntc1993(TimberCode):
    basis = "specified"
    family = "ntc-1993"
    level = "strength"
    options = frozenset(
        (
            *("grading_rule", "relative_density", "duration_classes", "installed_wet"),
            *("continuous_support", "lateral_support", "transverse_load"),
            *("end_moment_ratio_strong", "end_moment_ratio_weak"),
        )
    )
    factors = ("Kd", "Kc", "Kv", "Ka", "Kcr")
    deflection_clause = "NTC 1993 (Rosas IV.IV.2.5)"
    description = CodeDescription(
        id="ntc-1993",
        kind="timber",
        edition=tr("Mexico City's technical rules for timber of 1987 and 1993, limit states"),
        superseded=True,
        covered=tr(
            "Solid rectangular members: tension, beam-columns with amplified moments, bending "
            "about both axes with lateral buckling, shear with end notches, bearing at any angle, "
            "and deflection."
        ),
        not_covered=tr(
            "Glulam, plywood, built-up members, interior notches, fire, and the editions of 2004, "
            "2017 and 2023."
        ),
        confirmation=ntc.CONFIRMATION,
    )

    def review(self, setting: Setting, notes: Answer) -> None:
        super().review(setting, notes)
        if setting.timber.wood != "hardwood":
            message = tr(
                "Later editions are recalled to be lower for conifers. If so, these results "
                "overstate class A in bending by 10 %, and dry wood in shear by 25 %."
            )
            notes.warn("later_edition_lower", message)

    def check_strength(self, t: Trial) -> None:
        check_member(t)

    def moduli(self, t: Trial) -> tuple[str, str]:
        modified(t, "Ex", "e", "d", "b")
        modified(t, "Ey", "e", "b", "d")
        return "Ex", "Ey"

    def creep(self, setting: Setting) -> float:
        return 2.0 if setting.options.installed_wet or (setting.moisture or 0) > 18 else 1.5

    def deflection_limits(
        self, span: Array, floor: bool, brittle_finishes: bool
    ) -> dict[Criterion, Array]:
        short = 1 / 480 if brittle_finishes else 1 / 240
        return {"total": ntc.deflection_limit(span, short, brittle_finishes)}
