"""What a building's joints are made from, and the search that they all go through."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from entramado.errors import InvalidInput, inside
from entramado.i18n import Text, tr
from entramado.numeric import Array, within
from entramado.schemas.cases import Combination
from entramado.schemas.connections import ConnectionForces, ConnectionOptions
from entramado.schemas.details import DetailsRequest, JointChoices, JointDemand
from entramado.schemas.materials import Fastener, Steel, Timber
from entramado.schemas.members import ServiceConditions
from entramado.schemas.parts import Item, Part
from entramado.stock import Stock
from entramado.units.kinds import AREA, FORCE, SIZE, STRESS
from entramado.validation import validate
from entramado_checks.connections import check
from entramado_checks.connections.ec5.factors import KG_M3
from entramado_checks.connections.ec5.geometry import least_distances
from entramado_checks.connections.joint import Joint, Piece
from entramado_checks.connections.working import JointWorking
from entramado_checks.details.parts import Label, rounded_up

_SHARED_OPTIONS = ("installed_wet", "incised", "service_class", "duration_classes")


class Job(NamedTuple):
    label: Label
    demand: JointDemand
    timber: Timber
    support: Timber
    combinations: Sequence[Combination]
    forces: Array  # A row for each like joint, and a column for each combination.

    def worst(
        self, forces: Array, lateral: float = 1, withdrawal: float = 0
    ) -> list[ConnectionForces]:
        """The largest of `forces` for each duration, times the two shares. None if it is nil."""
        peaks, found = forces.max(axis=0), {}
        for at in np.argsort(peaks, kind="stable"):
            if peaks[at] > 1e-6:
                found[self.combinations[at].duration] = at
        return [
            ConnectionForces(
                id=self.combinations[at].id,
                duration=duration,
                lateral=lateral * float(peaks[at]),
                withdrawal=withdrawal * float(peaks[at]),
            )
            for duration, at in found.items()
        ]

    @property
    def idle(self) -> list[ConnectionForces]:
        first = self.combinations[0]
        return [ConnectionForces(id=first.id, duration=first.duration)]


class Build(NamedTuple):
    """One way to make a joint, with from `joint.per_row` to `most` fasteners in a row."""

    joint: Joint
    most: int
    describe: Callable[[JointWorking], tuple[Text, list[Item]]]
    check_more: Callable[[JointWorking], None] | None = None


class Distances(NamedTuple):
    spacing: float
    row_spacing: float
    end: float
    loaded_edge: float
    edge: float


@dataclass(frozen=True)
class Workshop:
    code: str
    service: ServiceConditions | None
    options: ConnectionOptions
    nails: list[Fastener]
    bolts: list[Fastener]
    lag_screws: list[Fastener]
    steel: Steel
    trace: bool

    @classmethod
    def of(cls, request: DetailsRequest, stock: Stock, trace: bool) -> "Workshop":
        choices = request.choices or JointChoices()
        read = check.CODES[request.code].options if request.code in check.CODES else ()
        shared = {n: v for n, v in request.options.items() if n in _SHARED_OPTIONS and n in read}
        with inside("design", "options"):
            options = validate(ConnectionOptions, shared)
        nails, bolts, lag_screws = (
            _fasteners(stock, getattr(choices, f"{kind}s"), kind)
            for kind in ("nail", "bolt", "lag_screw")
        )
        steel = stock.delivery.steels[choices.steel]
        return cls(request.code, request.service, options, nails, bolts, lag_screws, steel, trace)

    @property
    def is_eurocode(self) -> bool:
        return self.code.startswith("ec5")

    def joint(
        self,
        fastener: Fastener,
        main: Piece,
        side: Piece,
        forces: list[ConnectionForces],
        **more: Any,
    ) -> Joint:
        if self.code not in check.CODES or check.CODES[self.code].basis is None:
            raise InvalidInput(
                tr("No values for fasteners are at hand under {code}.", code=self.code)
            )
        densities = [piece.known("density_characteristic") or 0 for piece in (main, side)]
        is_hard = self.is_eurocode and (max(densities) > 500 * KG_M3 or fastener.diameter > 6)
        settings: dict[str, Any] = {
            "options": self.options,
            "predrilled": is_hard or fastener.type == "lag_screw",
        }
        return Joint(
            self.code,
            fastener,
            main,
            side,
            service=self.service,
            forces=tuple(forces),
            **settings | more,
        )

    def distances(self, joint: Joint) -> Distances:
        """Round distances at which the fasteners in the main member keep their full value."""
        D, is_along = joint.fastener.diameter, bool(joint.main.along)
        if self.is_eurocode:
            a = least_distances(joint, joint.main)
            in_a_row = (max(a.a1, (10 if joint.is_pointed else 7) * D), a.a2)
            least = [*(in_a_row if is_along else (a.a2, a.a1)), max(a.a3t, a.a3c), a.a4t, a.a4c]
        elif joint.fastener.type == "nail":
            least = [D * n for n in ((15, 5, 15, 4, 4) if is_along else (10, 5, 10, 5, 4))]
        else:
            least = [D * n for n in ((7, 3, 7, 2, 2) if is_along else (4, 5, 4, 4, 1.5))]
        return Distances(*(rounded_up(distance, 5) for distance in least))

    def choose(self, label: Label, builds: Iterable[Build]) -> Part:
        """The first build that passes; or else the one that comes nearest, which does not."""
        tried, lacking = [], InvalidInput(tr("None of the chosen fasteners fits it."))
        for build in builds:
            try:
                w = check.work(build.joint)
            except InvalidInput as error:
                lacking = error
                continue
            w = check.fewest(w, build.most, build.joint.per_row)
            if w.passes and build.check_more:
                build.check_more(w)
            if w.passes:
                return label.part(check.finish(w, self.trace), *build.describe(w))
            tried.append(build)
        if not tried:
            raise lacking
        w, build = min(((_fullest(build), build) for build in tried), key=_shortfall)
        description, items = build.describe(w)
        description = tr("No usual joint passes. The nearest: {joint}", joint=description)
        return label.part(check.finish(w, self.trace), description, items)

    def check_plates(
        self, w: JointWorking, gross: float, net: float, in_shear: bool = False
    ) -> None:
        """Yield and rupture of the plates. The factors are those of AISC 360 J4."""
        is_allowable = not (self.is_eurocode or self.code.endswith("lrfd"))
        yields, breaks = (0.6, 0.5) if is_allowable else (0.9, 0.75)
        share = 0.6 if in_shear else 1
        w.recalled(tr("the factors of AISC 360 for steel plates"))
        value = share * min(
            yields * w.given("Fy", self.steel.fy, STRESS) * w.given("Ag", gross, AREA),
            breaks * w.given("Fu", self.steel.fu, STRESS) * w.given("An", max(net, 1.0), AREA),
        )
        title, clause = tr("Section of the steel plates"), "AISC 360 J4"
        w.let("Rs", title, f"{share}·min({yields}·Fy·Ag, {breaks}·Fu·An)", value, clause, FORCE)
        w.compare("steel_plate", title, clause, "F", "Rs")


def centred(piece: Piece, rows: int, apart: Distances) -> Piece:
    """A member along whose middle the rows run."""
    edge = ((piece.width or 0) - (rows - 1) * apart.row_spacing) / 2
    return replace(piece, end_distance=apart.end, edge_distance=edge)


def holds(nail: Fastener, through: float, into: float) -> bool:
    """Whether a nail that has gone through one thickness gets a sound hold in the next."""
    reach = (nail.length or 0) - through
    return bool(within(6 * nail.diameter, min(reach, into)))


def name_of(joint: Joint) -> Text:
    fastener = joint.fastener
    d, length = SIZE(fastener.diameter), SIZE(fastener.length or 0)
    if fastener.type == "bolt":
        return tr("bolts of {d}, with nuts and washers", d=d)
    if fastener.type == "lag_screw":
        return tr("lag screws of {d} × {length}, with washers, in lead holes", d=d, length=length)
    if joint.predrilled:
        return tr(
            "nails of {d} × {length} ({id}), in pre-drilled holes",
            d=d,
            length=length,
            id=fastener.id,
        )
    return tr("nails of {d} × {length} ({id})", d=d, length=length, id=fastener.id)


def pattern(joint: Joint, rows: int) -> Text:
    """The fasteners of one member, as a drawing notes them."""
    slots = {
        "count": joint.per_row,
        "fasteners": name_of(joint),
        "spacing": SIZE(joint.spacing or 0),
        "end": SIZE(joint.main.end_distance or 0),
    }
    row = tr("{count} {fasteners}, {spacing} apart and {end} from the end of the timber", **slots)
    if rows == 1:
        return tr("one row of {row}", row=row)
    return tr(
        "{rows} rows, {apart} apart, each of {row}",
        rows=rows,
        apart=SIZE(joint.row_spacing or 0),
        row=row,
    )


def fasteners_item(joint: Joint, count: float) -> Item:
    is_nail = joint.fastener.type == "nail"
    amount = rounded_up(count, 1.0)
    return Item(
        category="nails" if is_nail else "hardware", description=name_of(joint), amount=amount
    )


def _fasteners(stock: Stock, ids: list[str], kind: str) -> list[Fastener]:
    fasteners = [stock.delivery.fasteners[id] for id in ids]
    for index, fastener in enumerate(fasteners):
        if fastener.type != kind or (kind == "nail" and not fastener.length):
            message = tr(
                "This list takes fasteners of type “{type}”; a nail needs its length.", type=kind
            )
            raise InvalidInput(message, "joints", f"{kind}s", index)
    return fasteners


def _fullest(build: Build) -> JointWorking:
    try:
        w = check.work(build.joint.with_per_row(build.most))
    except InvalidInput:
        w = check.work(build.joint)
    if build.check_more:
        build.check_more(w)
    return w


def _shortfall(tried: tuple[JointWorking, Build]) -> tuple[bool, float]:
    checks = tried[0].checks
    is_barred = any(one.verdict == "not_permitted" for one in checks)
    return is_barred, max(one.utilization or 0 for one in checks)
