"""The interface behind which each timber code stands."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Literal

import numpy as np

from entramado.errors import InvalidInput, choose
from entramado.i18n import tr
from entramado.numeric import Array, Real
from entramado.results import Answer
from entramado.schemas.base import Duration
from entramado.schemas.cases import Level
from entramado.schemas.codes import CodeDescription
from entramado.schemas.materials import Basis, MadeFor
from entramado.schemas.members import MemberOptions
from entramado.stock import credit
from entramado_checks.timber.rows import DURATIONS, Rows, Sag, Setting
from entramado_checks.timber.section import describe_section
from entramado_checks.timber.serviceability import check_serviceability
from entramado_checks.timber.trial import Trial, some

# Under variable load alone; under all the load at once; under all the load, with creep.
Criterion = Literal["live", "instant", "total"]
_NORMAL_TEMPERATURE = 37.8


class TimberCode(ABC):
    description: CodeDescription
    basis: Basis
    family: MadeFor
    level: Level  # Of the forces that it takes.
    options: frozenset[str]  # The fields of `MemberOptions` that it reads.
    factors: tuple[str, ...]  # The factors for which the caller may give a value.
    deflection_clause: str
    reads_temperature = False
    reads_fastened_support = False
    adds_shear_deflection = False
    creep_is_recalled = False
    least_floor_frequency: float | None = None
    widest_load_sharing = 610.0  # The spacing past which members share no load.

    @property
    def id(self) -> str:
        return self.description.id

    @abstractmethod
    def check_strength(self, t: Trial) -> None:
        """Make every check that the forces call for. The section is already on the sheet."""

    @abstractmethod
    def moduli(self, t: Trial) -> tuple[str, str]:
        """Write the modulus for deflection about the strong and the weak axis; return symbols."""

    @abstractmethod
    def creep(self, setting: Setting) -> float:
        """The final deflection under a lasting load, over its first deflection."""

    @abstractmethod
    def deflection_limits(
        self, span: Array, floor: bool, brittle_finishes: bool
    ) -> dict[Criterion, Array]:
        """The code's own limits. A cantilever's span is twice its length."""

    def creep_under(self, t: Trial, sag: Sag) -> Real:
        """The creep factor, for a code in which it follows the share of lasting load."""
        return self.creep(t.setting)

    def lasting_share(self, setting: Setting, duration: Duration, psi_2: float | None) -> float:
        """The part of a variable load that creeps. `psi_2` is the load code's, if it gives one."""
        return 1.0 if duration in ("permanent", "storage") else 0.0

    def review(self, setting: Setting, notes: Answer) -> None:
        """Refuse what this code cannot use, and note what holds for every row."""
        self._refuse_unread(setting)
        timber = setting.timber
        notes.cite([self.id])
        credit(notes, timber)
        if timber.basis is None:
            message = tr(
                "The material states no basis. Its values are taken as {basis}.", basis=self.basis
            )
            notes.warn("basis_assumed", message)
        elif timber.basis != self.basis:
            raise InvalidInput(
                tr(
                    "{code} needs values whose basis is “{needed}”, and this material's is "
                    "“{given}”. Choose another material, or another code.",
                    code=self.id,
                    needed=self.basis,
                    given=timber.basis,
                ),
                "material",
            )
        if not timber.basis_confirmed or timber.made_for not in (None, self.family):
            message = tr(
                "It is unconfirmed that the values of “{id}” share the basis of {code}: its load "
                "duration, moisture and grading.",
                id=timber.id,
                code=self.id,
            )
            notes.warn("basis_unconfirmed", message)
        if self.description.superseded:
            message = tr("{code} is superseded: it is not the code in force.", code=self.id)
            notes.warn("superseded_edition", message)
        if own := setting.options.factors:
            message = tr("Your own values replace these factors: {names}.", names=list(own))
            notes.warn("factors_overridden", message)
        if not self.reads_temperature and (setting.temperature or 0) > _NORMAL_TEMPERATURE:
            reason = tr("{code} has no factor for heat, which weakens wood.", code=self.id)
            notes.lacks_input("temperature", reason)

    def _refuse_unread(self, setting: Setting) -> None:
        for name, value in vars(setting.options).items():
            if value is not None and name != "factors" and name not in self.options:
                raise InvalidInput(
                    tr(
                        "{code} never reads the option “{name}”. Remove it. It reads: {names}.",
                        code=self.id,
                        name=name,
                        names=sorted(self.options),
                    ),
                    "options",
                    name,
                )
        for name in setting.options.factors or ():
            choose(dict.fromkeys(self.factors), name, "options", "factors", name)
        if setting.options.bending_case and setting.options.lateral_effective_length:
            raise InvalidInput(
                tr("Give “bending_case” or “lateral_effective_length”, not both."),
                "options",
                "bending_case",
            )
        if setting.fastened_support and not self.reads_fastened_support:
            raise InvalidInput(
                tr("{code} has no rule here for shear at a fastened support.", code=self.id),
                "fastened_support",
            )

    def check(self, rows: Rows, setting: Setting) -> Trial:
        t = Trial(rows, setting)
        describe_section(t)
        self.check_strength(t)
        check_serviceability(t, self)
        free = (rows.length_strong > 0) | (rows.length_weak > 0)
        if setting.sway and some(
            free & (t["P"] > 0) & (np.maximum(rows.k_strong, rows.k_weak) <= 1)
        ):
            message = tr("The member sways, but its k is not over 1. Check the buckling lengths.")
            t.notes.warn("sway_length", message)
        return t


def by_duration(
    options: MemberOptions, classes: Mapping[Duration, str], values: Mapping[str, float]
) -> Array:
    """A code's value for each of DURATIONS, through its own classes or those the caller names."""
    named = {**classes, **(options.duration_classes or {})}
    place = "options", "duration_classes"
    return np.array([choose(values, named[name], *place, name) for name in DURATIONS])
