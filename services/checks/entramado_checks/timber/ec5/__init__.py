"""Eurocode 5 members of solid timber and glulam, with the recommended values."""

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.results import Answer
from entramado.schemas.base import Duration
from entramado.schemas.codes import CodeDescription
from entramado_checks.timber.code import Criterion, TimberCode
from entramado_checks.timber.ec5 import strengths
from entramado_checks.timber.ec5.checks import check_member
from entramado_checks.timber.rows import Setting
from entramado_checks.timber.trial import Trial


class Eurocode5(TimberCode):
    basis = "characteristic"
    family = "ec5"
    level = "strength"
    options = frozenset(
        (
            *("service_class", "gamma_M", "k_cr", "psi_2", "duration_classes", "installed_wet"),
            *("bending_case", "lateral_effective_length", "load_position"),
        )
    )
    factors = ("k_mod", "k_h", "k_sys", "k_c90", "k_def")
    deflection_clause = "EN 1995-1-1 7.2"
    adds_shear_deflection = True
    least_floor_frequency = 8.0
    widest_load_sharing = float("inf")
    description = CodeDescription(
        id="ec5-2004",
        kind="timber",
        edition=tr("EN 1995-1-1:2004 with A1:2008 and A2:2014, and no national annex"),
        covered=tr(
            "Straight members of solid timber and glulam: tension, compression, bending about both "
            "axes, shear with end notches, bearing, buckling, combined stresses, deflection with "
            "creep, and a floor's first frequency."
        ),
        not_covered=tr(
            "LVL, tapered and curved members, torsion, tension across the grain, a floor's "
            "response to footfall, and fire."
        ),
        confirmation=tr(
            "The standard was not at hand. Its rules come from Rodríguez 2024 and public "
            "implementations. A result that uses a figure recalled from memory says so."
        ),
    )

    def review(self, setting: Setting, notes: Answer) -> None:
        super().review(setting, notes)
        stated, by_moisture = setting.options.service_class, strengths.class_by_moisture(setting)
        if stated is None and by_moisture is None:
            notes.warn("service_class_assumed", tr("No service class is stated, so 2 is taken."))
        elif stated and by_moisture and stated < by_moisture:
            raise InvalidInput(
                tr("This moisture belongs to service class {number}.", number=by_moisture),
                "options",
                "service_class",
            )

    def check_strength(self, t: Trial) -> None:
        check_member(t)

    def moduli(self, t: Trial) -> tuple[str, str]:
        t.reference("E_mean", "e")
        if t.rows.sags:
            t.recall("EN 1995-1-1 7.2, 7.3")
        return "E_mean", "E_mean"

    def creep(self, setting: Setting) -> float:
        k_def = (setting.options.factors or {}).get("k_def")
        if k_def is None:
            drying = setting.options.installed_wet and setting.timber.product != "glulam"
            k_def = float(strengths.factors_of(setting)["k_def"]) + (1.0 if drying else 0.0)
        return 1 + k_def

    def lasting_share(self, setting: Setting, duration: Duration, psi_2: float | None) -> float:
        """ψ2. Unstated, it is that of dwellings and offices, of stores, or of snow at altitude."""
        if setting.options.psi_2 is not None:
            return setting.options.psi_2
        if psi_2 is not None:
            return psi_2
        return {"permanent": 1.0, "storage": 0.8, "occupancy": 0.3, "snow": 0.2}.get(duration, 0.0)

    def deflection_limits(
        self, span: Array, floor: bool, brittle_finishes: bool
    ) -> dict[Criterion, Array]:
        # Table 7.2 gives ranges; brittle finishes take their strict end. There is no camber.
        instant, final = (500, 350) if brittle_finishes else (300, 250)
        return {"instant": span / instant, "total": span / final}
