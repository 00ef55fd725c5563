"""The one interface behind which each load code is a package."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.schemas.base import Direction, Schema
from entramado.schemas.cases import Level
from entramado.schemas.codes import CodeDescription
from entramado.schemas.loads import CombinationsRequest
from entramado.schemas.sites import CombinationOptions, GravityOptions
from entramado.schemas.sites.common import Typed
from entramado_loads.combining import Actions, Rule
from entramado_loads.earthquake import Earthquake, Spectrum, Stack
from entramado_loads.live import LiveLoad, Member
from entramado_loads.weather import Body, Roof, Snow, Wind
from entramado_loads.workings import Workings

# Allowable stresses go with any code's allowable-stress combinations. Resistance factors are
# calibrated against one set of load factors, so each package names its own limit-state codes.
ALLOWABLE_STRESS: dict[str, Level] = dict.fromkeys(
    ("nds-2018-asd", "nch1198-2024", "ntc-1977"), "service"
)


@dataclass(frozen=True)
class LoadCode:
    """An action that the code lacks is None. Each action takes the code's own site schema."""

    description: CodeDescription
    package: str  # Its `data/` holds `figures.csv` and `uses.csv`.
    pairs: Mapping[str, Level]  # Each timber code that fits, and the combinations that it takes.
    levels: Mapping[str, Level | None]  # At which it combines each action; None for either.
    combinations: Callable[[Workings, Actions, CombinationOptions], list[Rule]]
    # Takes from a request for combinations what, in a building, the site would have told.
    without_site: Callable[[Workings, Actions, CombinationsRequest], Actions] | None = None
    options: frozenset[str] = frozenset()  # The optional fields that it reads.
    live: Callable[[Workings, LiveLoad, Member], LiveLoad] | None = None
    ash: Callable[[Workings, GravityOptions], float] | None = None
    seismic: Callable[[Workings, Any, Stack], Earthquake] | None = None
    spectrum: Callable[[Workings, Any, Direction], Spectrum] | None = None
    wind: Callable[[Workings, Any, Body], Wind] | None = None
    snow: Callable[[Workings, Any, Roof], Snow] | None = None
    cautions: Mapping[str, Text] = field(default_factory=dict)  # Warnings on every answer.
    orthogonal_share: float = 0.0  # Of one earthquake direction, acting with the other.
    instantaneous_live: bool = False  # Whether it combines a live load La with wind and earthquake.
    wind_reverses: bool = False  # Whether the effect of a wind is also taken with its sign changed.

    @property
    def id(self) -> str:
        return self.description.id

    def begin(self, overrides: Mapping[str, Typed] | None = None) -> Workings:
        work = Workings(self.package, overrides)
        work.notes.cite([self.id])
        for id, message in self.cautions.items():
            work.notes.warn(id, message)
        return work

    def refuse_unread(self, request: Schema, names: Iterable[str]) -> None:
        """Refuse those of these optional fields that are given and that the code never reads."""
        for name in names:
            if getattr(request, name) is not None and name not in self.options:
                raise InvalidInput(
                    tr("{code} does not read this field. Remove it.", code=self.id), name
                )
