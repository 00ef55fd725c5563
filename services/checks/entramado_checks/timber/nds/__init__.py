"""NDS-2018 members of sawn lumber and glulam, by allowable stress and by LRFD."""

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.results import Answer
from entramado.schemas.codes import CodeDescription
from entramado_checks.timber.code import Criterion, TimberCode
from entramado_checks.timber.nds.adjustments import Adjuster, is_wet
from entramado_checks.timber.nds.checks import check_member
from entramado_checks.timber.rows import Setting
from entramado_checks.timber.trial import Trial


class Nds(TimberCode):
    basis = "allowable"
    family = "nds"
    options = frozenset(
        (
            *("size_factor", "nominal_thickness", "nominal_width", "incised", "treated", "cyclic"),
            *("bending_case", "lateral_effective_length", "zero_moment_length", "installed_wet"),
        )
    )
    deflection_clause = "NDS 2018 3.5"
    creep_is_recalled = True
    reads_temperature = True
    reads_fastened_support = True

    def __init__(self, lrfd: bool) -> None:
        self.lrfd = lrfd
        self.level = "strength" if lrfd else "service"
        self.factors = (
            "lambda" if lrfd else "CD",
            *(f"{name}_{on}" for name in ("CM", "Ct") for on in ("b", "t", "c", "v", "p", "E")),
            *("CF", "CF_b", "CF_t", "CF_c", "Cfu", "Cr", "Cb", "Cvr", "Kf", "Kcr"),
        )
        self.description = CodeDescription(
            id="nds-2018-lrfd" if lrfd else "nds-2018-asd",
            kind="timber",
            edition=tr("NDS-2018, load and resistance factor design")
            if lrfd
            else tr("NDS-2018, allowable stress design"),
            covered=tr(
                "Straight sawn and glulam members and nailed packs: tension, compression, bending "
                "about both axes, shear with end notches, bearing, stability, eccentric load, "
                "combined stresses and deflection."
            ),
            not_covered=tr(
                "Curved and tapered glulam, interior notches, spaced columns, poles, I-joists, "
                "composite lumber, torsion and fire."
            ),
            confirmation=tr(
                "The standard was not at hand. Its rules come from Obregón 2023 and public "
                "implementations, and reproduce a published AWC example. A result that uses a "
                "figure recalled from memory says so."
            ),
        )

    def review(self, setting: Setting, notes: Answer) -> None:
        super().review(setting, notes)
        timber, asked = setting.timber, setting.options.size_factor
        if asked in (None, "none"):
            return
        if timber.product == "glulam":
            raise InvalidInput(
                tr("Glulam takes the volume factor, and no table of size factors."),
                "options",
                "size_factor",
            )
        if asked != timber.size_factor:
            message = tr(
                "The size factors of {table} suit only the values tabulated with them. On other "
                "values they may overstate the strength.",
                table=asked,
            )
            notes.warn("size_factor_unconfirmed", message)

    def check_strength(self, t: Trial) -> None:
        check_member(t, Adjuster(t, self.lrfd))

    def moduli(self, t: Trial) -> tuple[str, str]:
        return Adjuster(t, self.lrfd).moduli()

    def creep(self, setting: Setting) -> float:
        return 2.0 if is_wet(setting) or setting.options.installed_wet else 1.5

    def deflection_limits(
        self, span: Array, floor: bool, brittle_finishes: bool
    ) -> dict[Criterion, Array]:
        # The NDS sets none. These are the usual ones of building codes.
        return {"live": span / (360 if floor or brittle_finishes else 240), "total": span / 240}
