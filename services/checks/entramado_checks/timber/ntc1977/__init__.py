"""Mexico City's timber rules of 1977: allowable stress, under service loads."""

from entramado.i18n import tr
from entramado.numeric import Array
from entramado.schemas.codes import CodeDescription
from entramado_checks.timber import ntc
from entramado_checks.timber.code import Criterion, TimberCode
from entramado_checks.timber.ntc1977.checks import check_member
from entramado_checks.timber.ntc1977.increments import modulus
from entramado_checks.timber.rows import Setting
from entramado_checks.timber.trial import Trial


class Ntc1977(TimberCode):
    basis = "allowable"
    family = "ntc-1977"
    level = "service"
    options = frozenset(("relative_density", "treated", "installed_wet", "duration_classes"))
    factors = ("Kcr",)
    widest_load_sharing = 600.0
    deflection_clause = "NTC 1977 (Rosas IV.IV.1.7)"
    description = CodeDescription(
        id="ntc-1977",
        kind="timber",
        edition=tr("Mexico City's technical rules for timber of 1977, allowable stress"),
        superseded=True,
        covered=tr(
            "Solid rectangular members: tension, compression with its least eccentricity, bending "
            "about both axes with lateral buckling, shear with end notches, bearing at any angle, "
            "and deflection."
        ),
        not_covered=tr("Glulam, plywood, built-up members, interior notches and fire."),
        confirmation=ntc.CONFIRMATION,
    )

    def check_strength(self, t: Trial) -> None:
        check_member(t)

    def moduli(self, t: Trial) -> tuple[str, str]:
        modulus(t)
        return "E", "E"

    def creep(self, setting: Setting) -> float:
        return 1.5

    def deflection_limits(
        self, span: Array, floor: bool, brittle_finishes: bool
    ) -> dict[Criterion, Array]:
        short = 0.003 if brittle_finishes else 0.004
        return {"total": ntc.deflection_limit(span, short, brittle_finishes)}
