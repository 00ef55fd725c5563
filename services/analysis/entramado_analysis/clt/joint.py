"""One station of a panel joint: its stiffness, its backbone and its strength."""

import math
from dataclasses import dataclass, field
from itertools import accumulate

from entramado.errors import InvalidInput, inside
from entramado.i18n import tr
from entramado.numeric import within
from entramado.results import Answer, Check
from entramado.schemas.assemblies import Backbone, JointValues
from entramado.schemas.base import Action
from entramado.schemas.clt_diaphragms import PanelJoint
from entramado.schemas.connections import ConnectionCheck, JoinedMember
from entramado.schemas.layups import Layup
from entramado.schemas.materials import InlineTimber, Timber
from entramado.stock import Stock, credit
from entramado.units.kinds import SIZE
from entramado.units.symbols import KGF, METRE
from entramado_analysis.clt.codes import CltCode

LEAST_SPACING, LEAST_PENETRATION = 5, 6  # Diameters.
_DUCTILE_MODES = {"IIIs", "IV", "d", "e", "f", "j", "k"}  # Of the NDS, and of Eurocode 5.
# The stiffness of a station over that of one shear plane: a spline's two screws are in series.
_PLANES = {"surface_spline": 0.5, "double_surface_spline": 1, "internal_spline": 1, "half_lap": 1}


def want_joint(stock: Stock, joint: PanelJoint, *place: str | int) -> None:
    if joint.assembly:
        stock.want("assemblies", joint.assembly, *place, "assembly")
    if (
        name := joint.fastener
        if isinstance(joint.fastener, str)
        else getattr(joint.fastener, "id", None)
    ):
        stock.want("fasteners", name, *place, "fastener")


@dataclass
class Station:
    """What is known of a joint. `notes` holds the warnings, limits and sources of that."""

    joint: PanelJoint
    layup: Layup | None
    tested: JointValues | None
    diameter: float | None
    length: float | None
    notes: Answer
    stiffness: float = field(init=False)
    dowel_strength: float | None = None  # Z or F_v,Rk of the station.
    modes: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, joint: PanelJoint, layup: Layup | None, stock: Stock) -> "Station":
        notes, tested, given = Answer(), None, joint.fastener
        if joint.assembly:
            assembly, tested = stock.tested_joint(joint.assembly, "assembly")
            credit(notes, assembly)
        listed = stock.delivery.fasteners.get(
            given if isinstance(given, str) else getattr(given, "id", None) or ""
        )
        diameter, length = (
            getattr(given, name, None) or getattr(listed, name, None)
            for name in ("diameter", "length")
        )
        return cls(joint, layup, tested, diameter, length, notes)

    def __post_init__(self) -> None:
        self.stiffness = self._find_stiffness()
        self._check_penetration()

    @property
    def backbone(self) -> Backbone | None:
        own = self.joint.backbone
        return own or (self.tested.backbone if self.tested and not self.joint.stiffness else None)

    def _find_stiffness(self) -> float:
        if own := self.joint.backbone:
            if self.joint.stiffness:
                raise InvalidInput(
                    tr("Give either “{first}” or “{second}”.", first="stiffness", second="backbone")
                )
            return own.force[1] / own.slip[1]
        if given := self.joint.stiffness or (self.tested and self.tested.stiffness):
            return given
        density = self.layup and self.layup.major.density
        if not (density and self.diameter and self.joint.type in _PLANES):
            raise InvalidInput(
                tr("The joint needs a “stiffness”, a “backbone” or a tested “assembly”."),
                "stiffness",
            )
        self.notes.warn(
            "recalled_figure",
            tr("The screws' slip modulus is Eurocode 5's, recalled from memory. A test is better."),
        )
        return _PLANES[self.joint.type] * (density / KGF * METRE**3) ** 1.5 * self.diameter / 23

    @property
    def is_ductile(self) -> bool | None:
        return set(self.modes) <= _DUCTILE_MODES if self.modes else None

    @property
    def penetration(self) -> float | None:
        """Into the panel that holds the point."""
        joint, panel = self.joint, self.layup.properties.thickness if self.layup else None
        if self.length and joint.type.endswith("surface_spline") and joint.spline:
            return min(self.length, panel or self.length) - joint.spline.thickness
        if self.length and panel and joint.type == "half_lap":
            return min(self.length, panel) - panel / 2
        return None

    def capacity(self, code: CltCode, action: Action) -> tuple[float, float]:
        """A reference strength, and the factor that takes it to a design capacity."""
        if self.joint.strength:
            return self.joint.strength, 1.0
        if self.tested and self.tested.strength:
            return self.tested.strength, code.on_nominal[action]
        assert self.dowel_strength is not None
        return self.dowel_strength, code.on_dowel(action)

    def connections(self, code: CltCode) -> list[ConnectionCheck]:
        """One fastener loaded along the panel's grain and across it, if its strength is needed."""
        joint = self.joint
        if joint.strength or (self.tested and self.tested.strength):
            return []
        if joint.type == "butt":
            raise InvalidInput(
                tr("Inclined screws need a “strength” from a test or an approval."), "strength"
            )
        if not (joint.fastener and self.layup):
            raise InvalidInput(
                tr("Give the joint's “strength”, or its “fastener” and the panel's layup."),
                "strength",
            )
        return [
            ConnectionCheck(
                code=code.dowel_code,
                fastener=joint.fastener,
                shear="double" if joint.type == "internal_spline" else "single",
                options={"service_class": 2} if code.basis == "characteristic" else {},
                main=main,
                side=side,
            )
            for main, side in (
                self._members(self.layup, timber, angle)
                for timber, angle in ((self.layup.major, 0.0), (self.layup.minor, math.pi / 2))
            )
        ]

    def take(self, along: Answer, across: Answer) -> None:
        """Weigh the answers to `connections` by the fastener's length in each kind of layer."""
        share = self._share_in_cross_layers()
        strengths = []
        for answer, weight in ((along, 1 - share), (across, share)):
            self.notes.cite(answer.provenance.codes, answer.provenance.materials)
            for notice in answer.warnings:
                if not notice.id.endswith("_not_checked"):
                    self.notes.warn(notice.id, notice.message)
            self.notes.conclude(check for check in answer.checks if check.verdict != "pass")
            found = answer.values.get("Z") or answer.values.get("F_v_Rk")
            strengths.append(weight * found.value if found else 0.0)
            if weight and found and answer.values["mode"] not in self.modes:
                self.modes.append(answer.values["mode"])
        # The NDS gives Z for both planes of a double-shear fastener; Eurocode 5 gives it for one.
        planes = self.joint.type == "internal_spline" and "F_v_Rk" in along.values
        doubled = planes or self.joint.type == "double_surface_spline"
        self.dowel_strength = sum(strengths) * (2 if doubled else 1)

    def _members(
        self, layup: Layup, timber: Timber, angle: float
    ) -> tuple[JoinedMember, JoinedMember]:
        joint, whole = self.joint, layup.properties.thickness
        values = {name: getattr(timber, name) for name in InlineTimber.model_fields if name != "id"}

        def panel(thickness: float) -> JoinedMember:
            return JoinedMember(material=InlineTimber(**values), thickness=thickness, angle=angle)

        if joint.type == "half_lap":
            return panel(whole / 2), panel(whole / 2)
        with inside("spline"):
            if not (joint.spline and joint.spline.material):
                raise InvalidInput(tr("Give the spline's “thickness” and “material”."))
            if joint.spline.thickness >= whole / 2:
                raise InvalidInput(tr("A spline must be under half the panel's thickness."))
        spline = JoinedMember(
            material=joint.spline.material, thickness=joint.spline.thickness, angle=0.0
        )
        left = whole - spline.thickness * (2 if joint.type == "double_surface_spline" else 1)
        return (
            (spline, panel(left / 2)) if joint.type == "internal_spline" else (panel(left), spline)
        )

    def _share_in_cross_layers(self) -> float:
        assert self.layup
        whole, spline = self.layup.properties.thickness, self.joint.spline
        start = spline.thickness if spline and self.joint.type.endswith("surface_spline") else 0
        end = min(self.length or whole, whole)
        layers = zip(
            accumulate(self.layup.layers), self.layup.layers, self.layup.is_major, strict=True
        )
        across = sum(
            max(0.0, min(bottom, end) - max(bottom - layer, start))
            for bottom, layer, major in layers
            if not major
        )
        return across / (end - start) if end > start else 0.0

    def _check_penetration(self) -> None:
        if self.diameter and (penetration := self.penetration) is not None:
            least = LEAST_PENETRATION * self.diameter
            message = tr(
                "The fastener goes {penetration} into the panel, and needs {least}.",
                penetration=SIZE(penetration),
                least=SIZE(least),
            )
            met = within(least, penetration)
            title = tr("Penetration")
            self.notes.conclude(
                [Check.limit("penetration", title, "Fuentes 2022 4.3", met, message)]
            )
