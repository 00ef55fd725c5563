"""The live load of a use, from a code's `data/uses.csv`."""

import math
from dataclasses import dataclass, replace
from functools import cache

from entramado.errors import InvalidInput, choose
from entramado.i18n import tr
from entramado.numeric import within
from entramado.schemas.base import Duration
from entramado.tables import Row, read_table
from entramado.units.kinds import FORCE, LENGTH, PLAN_AREA, PRESSURE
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
    own: bool = False  # Whether the user gave it. The rule of a roof then leaves it as it is.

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


def listed_load(row: Row) -> float | None:
    return read_quantity(row["live"], PRESSURE) if row["live"] else None


def _share(row: Row) -> float:
    """A code gives either the share of the live load, or the load itself."""
    if " " not in (share := row["seismic_share"]):
        return float(share)
    return read_quantity(share, PRESSURE) / read_quantity(row["live"], PRESSURE)


def seismic_share(work: Workings, use: str) -> float:
    row = choose(uses(work.package), use, "use")
    title = tr("Share of the live load in the seismic weight ({use})", use=use)
    clause, evidence, name = row["share_clause"], row["share_evidence"], f"{use}.seismic_share"
    share = work.adopt("ψ", title, _share(row), clause, evidence, name=name, may_be_nil=True)
    if row.get("share_is_minimum") and not within(_share(row), share):
        raise InvalidInput(tr("Must be at least {ge}.", ge=_share(row)), "overrides", name)
    return share


def live_load(work: Workings, use: str, own: float | None) -> LiveLoad:
    """The unreduced load L0 of a use, or the user's `own` in its place."""
    row = choose(uses(work.package), use, "use")
    title, clause = tr("Live load ({use})", use=use), row["clause"]
    listed = listed_load(row)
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
    return LiveLoad(row["category"], L0, mass, point, own=own is not None)


def reduced_floor(
    work: Workings,
    load: LiveLoad,
    member: Member,
    *,
    length: float,
    least_area: float,
    heavy: float,
    clause: str,
) -> LiveLoad:
    """L = L0·(0.25 + length/√(K_LL·A_T)), the rule that NCh1537 shares with ASCE 7."""
    if member.tributary_area is None or load.category == "assembly":
        return load
    area = work.given("A_T", member.tributary_area, PLAN_AREA)
    if member.one_way_span:
        span = work.given("l", member.one_way_span, LENGTH)
        work.given("A", area, PLAN_AREA)
        area = min(area, 1.5 * span**2)
        work.let("A_T", tr("Tributary area"), "min(A, 1.5·l^2)", area, clause, PLAN_AREA)
    K_LL = work.given("K_LL", member.K_LL or 1.0)
    if not within(least_area, K_LL * area):
        return load
    least = 0.5 if member.floors == 1 else 0.4
    if load.category in ("garage", "storage") or not within(load.uniform, heavy):
        least = 1.0 if member.floors == 1 else 0.8
    work.given("l_ref", length, LENGTH)
    share = min(1.0, max(least, 0.25 + length / math.sqrt(K_LL * area)))
    formula = f"L0·min(1, max({least}, 0.25 + l_ref/√(K_LL·A_T)))"
    L = work.let("L", tr("Reduced live load"), formula, load.uniform * share, clause, PRESSURE)
    return replace(load, uniform=L)


def with_partitions(
    work: Workings, load: LiveLoad, member: Member, needless_from: float
) -> LiveLoad:
    """Add the allowance for movable partitions, which is never reduced."""
    if not member.partitions or within(needless_from, work["L0"]):
        return load
    live = work.look_up("partitions", tr("Movable partitions"), kind=PRESSURE)
    mass = work.look_up("partitions_mass", tr("Partitions in the seismic weight"), kind=PRESSURE)
    return replace(load, uniform=load.uniform + live, mass=load.mass + mass)
