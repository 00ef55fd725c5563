"""The live load of a use, from a code's `data/uses.csv`."""

from dataclasses import dataclass
from functools import cache

from entramado.errors import InvalidInput, choose
from entramado.i18n import tr
from entramado.schemas.base import Duration
from entramado.tables import Row, read_table
from entramado.units.kinds import FORCE, PRESSURE
from entramado.units.typed import read_quantity
from entramado_loads.workings import Workings

OTHER = "other"


@dataclass(frozen=True)
class LiveLoad:
    category: str  # dwelling, office, assembly, shop, storage, garage or roof.
    uniform: float
    mass: float  # What joins the seismic weight.
    point: float = 0.0
    point_alone: bool = True  # Whether it replaces the uniform load, or acts with it.

    @property
    def duration(self) -> Duration:
        if self.category == "roof":
            return "construction"
        return "storage" if self.category == "storage" else "occupancy"


@dataclass(frozen=True)
class Member:
    """What a code's reduction of live load needs to know of the member that carries it."""

    slope: float = 0.0
    tributary_area: float | None = None
    K_LL: float | None = None
    floors: int = 1
    one_way_span: float | None = None
    partitions: bool = False


@cache
def uses(package: str) -> dict[str, Row]:
    rows = {row["use"]: row for row in read_table(package, "uses")}
    # An unlisted use is held to the strictest rules that the code has for a floor.
    strictest = max((row for row in rows.values() if row["category"] != "roof"), key=_share)
    unlisted = {"category": "storage", "live": "", "point": "", "share_evidence": "project"}
    return rows | {OTHER: strictest | unlisted | {"seismic_share": str(_share(strictest))}}


def _share(row: Row) -> float:
    """A code gives either the share of the live load, or the load itself."""
    if " " not in (share := row["seismic_share"]):
        return float(share)
    return read_quantity(share, PRESSURE) / read_quantity(row["live"], PRESSURE)


def category_of(package: str, use: str, *place: str | int) -> str:
    return choose(uses(package), use, *place)["category"]


def seismic_share(work: Workings, use: str) -> float:
    row = choose(uses(work.package), use, "use")
    title = tr("Share of the live load in the seismic weight ({use})", use=use)
    clause, evidence, name = row["share_clause"], row["share_evidence"], f"{use}.seismic_share"
    return work.adopt("ψ", title, _share(row), clause, evidence, name=name, may_be_nil=True)


def live_load(work: Workings, use: str, own: float | None) -> LiveLoad:
    """The unreduced load L0 of a use, or the user's `own` in its place."""
    row = choose(uses(work.package), use, "use")
    title, clause = tr("Live load ({use})", use=use), row["clause"]
    listed = read_quantity(row["live"], PRESSURE) if row["live"] else None
    if own is not None:
        L0 = work.read("L0", title, own, "", PRESSURE)
        if listed is not None:
            message = tr(
                "{title}: your value {name} = {own} is used in place of {value} ({clause}).",
                title=title,
                name="live",
                own=PRESSURE(own),
                value=PRESSURE(listed),
                clause=clause,
            )
            work.notes.warn("figure_overridden", message)
    elif listed is None:
        raise InvalidInput(tr("No live load is held for this use. Give it as “live”."), "live")
    else:
        L0 = work.adopt("L0", title, listed, clause, row["evidence"], PRESSURE, name=f"{use}.live")
    share = seismic_share(work, use)
    title = tr("Live load in the seismic weight ({use})", use=use)
    mass = work.let("L_E", title, "ψ·L0", share * L0, row["share_clause"], PRESSURE)
    point = 0.0
    if row["point"]:
        point = work.adopt(
            "P",
            tr("Point load ({use})", use=use),
            read_quantity(row["point"], FORCE),
            clause,
            row["point_evidence"],
            FORCE,
            name=f"{use}.point",
            may_be_nil=True,
        )
    return LiveLoad(row["category"], L0, mass, point)
