"""The answer for one wall of the building."""

from dataclasses import dataclass
from math import ceil

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array, within, worst
from entramado.schemas.design import HoldDownDesign, WallDesign
from entramado.stock import credit
from entramado.units.kinds import FORCE, LENGTH, LINE_LOAD, SIZE, STIFFNESS
from entramado_analysis.building.lateral_system import Forces, LateralSystem, nailed_panels
from entramado_analysis.building.shear_walls import ShearWall
from entramado_analysis.building.structure import Skeleton
from entramado_analysis.building.summary import UNDER_A_WALL
from entramado_analysis.panels import slip
from entramado_analysis.panels.terms import note_terms
from entramado_analysis.walls import anchorage, strength
from entramado_analysis.walls.anchorage import SillBolt
from entramado_analysis.walls.deflection import working


def _peak(values: Array) -> tuple[int, ...]:
    return tuple(map(int, np.unravel_index(worst(values.ravel()), values.shape)))


@dataclass
class WallDesigner:
    skeleton: Skeleton
    system: LateralSystem
    forces: Forces
    trace: bool

    def design(self, wall: ShearWall) -> WallDesign:
        plan = wall.bearing.plan
        answer = WallDesign(
            id=plan.model.id,
            ifc_guid=plan.model.ifc_guid,
            type=plan.model.type,
            method=wall.segments[0].method if wall.segments else "none",
            length=plan.length,
            studs=wall.stud,
            steps=[] if self.trace else None,
        )
        answer.conclude(wall.bearing.faults)
        answer.values = {
            "seismic_shear": FORCE(0),
            "wind_shear": FORCE(0),
            "uplift": FORCE(0),
            "exterior": plan.exterior,
        }
        if wall.nailings:
            strength.note_layout(answer, wall.layout, wall.nailing)
            answer.sheathing, answer.faces, answer.edge_spacing = (
                wall.nailing.describe(),
                wall.nailing.faces,
                wall.nailing.spacing,
            )
        if wall.segments:
            wall.nailing.qualify(answer, plan.height)
            self._check_shear(answer, wall)
            self._note_deflection(answer, wall)
        elif wall.nailings:
            reason = tr(
                "Some walls take no shear: they have no full-height length wide enough, or no "
                "deck reaches them. They are listed with the method `none`."
            )
            answer.warn("wall_takes_no_shear", reason)
        if wall in self.system.anchorages_of:
            self._check_hold_downs(answer, wall)
        self._check_sill(answer, wall)
        self._note_omissions(answer, wall)
        return answer

    def _check_shear(self, answer: WallDesign, wall: ShearWall) -> None:
        cases, design, shears = (
            self.skeleton.cases,
            self.skeleton.cases.design,
            self.forces.shears[self.system.rows[wall]],
        )
        combined = np.abs(design.combine(shears))
        capacities = np.array(
            [
                [wall.nailing.capacity(s, action) for action in ("seismic", "wind")]
                for s in wall.segments
            ]
        )
        row, way, combination = _peak(combined / capacities[:, None, design.is_wind.astype(int)])
        segment, V = wall.segments[row], float(combined[row, way, combination])
        answer.conclude(
            [
                strength.check_shear(
                    segment,
                    wall.nailing,
                    V,
                    design.action(combination),
                    design.ids[combination],
                    answer.steps,
                )
            ]
        )
        whole, shares = np.abs(shears.sum(axis=0)), self.forces.shares
        answer.values |= {
            "seismic_shear": FORCE(whole[:, cases.is_seismic].max()),
            "wind_shear": FORCE(whole[:, cases.is_wind].max(initial=0)),
            "unit_shear": LINE_LOAD(V / segment.base_length),
            "governing_model": "flexible" if way < shares.flexible.stop else "rigid",
            **segment.factors,
        }
        for model, ways in (("flexible", shares.flexible), ("rigid", shares.rigid)):
            if len(whole[ways]):
                answer.values[f"seismic_shear_{model}"] = FORCE(
                    whole[ways][:, cases.is_seismic].max()
                )
        if segment.method == "perforated":
            answer.values["sum_Li"] = LENGTH(segment.sheet["ΣLi"])
        if segment.transfer:
            answer.values["strap_force"] = FORCE(
                force := combined.max() * segment.transfer.straps.max()
            )
            answer.skip("straps", strength.straps_reason(force))
        answer.conclude(strength.check_post_room(wall.segments, wall.post))

    def _note_deflection(self, answer: WallDesign, wall: ShearWall) -> None:
        shears = np.abs(self.forces.shears[self.system.rows[wall]])
        V = shears[:, :, self.skeleton.cases.is_seismic].max(axis=(1, 2))
        row = worst(V * np.sum(wall.terms, axis=1))
        unit, segment = wall.terms[row], wall.segments[row]
        terms = {
            "bending": V[row] * unit.bending,
            "shear": V[row] * unit.shear,
            "anchorage": V[row] * unit.rocking,
        }
        if self.system.load_dependent and (panels := nailed_panels(wall)):
            slip.warn_of_recalled_slip(answer)
            terms |= {
                "shear": panels.panel_shear(segment, V[row]),
                "nails": panels.nail_slip(segment, V[row]),
            }
            load = max(
                float(panels.nail_load(s, own.max()))
                for s, own in zip(wall.segments, shears, strict=True)
            )
            answer.conclude([panels.law.check(load, wall.timber.specific_gravity or 0)])
        answer.values["stiffness"] = STIFFNESS(sum(1 / sum(unit) for unit in wall.terms))
        Ga = None if "nails" in terms else wall.nailing.Ga
        shown = working(segment, V[row], wall.EA, Ga, wall.k_anchor, wall.lever(segment))
        note_terms(answer, terms, wall.nailing.code.clause("4.3.2", "9.2.4"), shown)

    def _check_hold_downs(self, answer: WallDesign, wall: ShearWall) -> None:
        system, forces, cases, anchor = self.system, self.forces, self.skeleton.cases, wall.anchor
        rows = system.anchorages_of[wall]
        tensions = forces.tensions[rows]
        own, way, combination = _peak(tensions)
        tension = float(tensions[own, way, combination])
        answer.end_posts = wall.post
        answer.hold_downs = [
            HoldDownDesign(
                at=self.skeleton.plan.axes.outward(
                    wall.bearing.plan.point(system.anchorages[row].pack.at)
                ),
                model=anchor.id,
                name=anchor.entry.name if anchor.entry else anchor.id,
                tension=most,
            )
            for row, most in zip(rows, tensions.max(axis=(1, 2)), strict=True)
            if system.anchorages[row].sign or most > 0
        ]
        answer.conclude(
            [
                anchorage.check_hold_down(anchor, tension, cases.service.ids[combination]),
                anchor.check_fit(wall.post),
            ]
        )
        if anchor.entry:
            credit(answer, anchor.entry)
        answer.values["uplift"] = FORCE(
            max(0, -cases.design.combine(forces.plain_pushes[rows]).min())
        )
        answer.values["compression"] = FORCE(
            max(0, cases.design.combine(forces.pushes[rows]).max())
        )
        if answer.steps is not None and (governing := system.anchorages[rows[own]]).sign:
            segment, arm = system.segments[governing.segment][1], wall.bearing.plan.arm
            factors, lever = (
                cases.service.matrix[:, combination] * system.overstrength,
                wall.lever(segment),
            )
            V = -governing.sign * float(forces.shears[governing.segment, way] @ factors)
            above = -float(forces.pushes[rows[own], way] @ factors) - V * arm / min(
                segment.base_length, lever
            )
            answer.steps += strength.overturning_steps(
                segment, V, arm, lever, above, tension, anchor
            )

    def _check_sill(self, answer: WallDesign, wall: ShearWall) -> None:
        """Upstairs the plate is nailed or screwed, and the checks service designs that."""
        if wall.level:
            return
        service, bearing = self.skeleton.cases.service, wall.bearing
        shear = np.zeros(len(service.ids))
        lifted = [
            -service.combine(step.force) / (step.end - step.start) for step in bearing.on_studs
        ] or [shear]
        for segment, V in zip(
            wall.segments, self.forces.shears[self.system.rows[wall]], strict=True
        ):
            v = np.abs(service.combine(V)).max(axis=0) / segment.base_length
            shear = np.maximum(shear, v)
            if segment.method == "perforated":
                lifted += [v - service.combine(bearing.line_load(*pier)) for pier in segment.piers]
        uplift = np.max(lifted, axis=0)
        v_max, t = float(shear.max()), float(uplift.max())
        offered = SillBolt.offered(
            bearing.plan.type.sill_bolt,
            wall.stud,
            wall.timber.specific_gravity,
            wall.timber.fc_perp,
        )
        if not offered:
            answer.skip("sill_bolts", anchorage.untabulated_sill(v_max, t))
            return
        bolt = anchorage.pick_bolt(offered, v_max, t)
        spacing = answer.sill_bolt_spacing = bolt.spacing(v_max, t)
        piers = [pier.length for segment in wall.segments for pier in segment.piers] or [
            bearing.plan.length
        ]
        answer.values |= {
            "sill_bolt": SIZE(bolt.diameter),
            "sill_bolts": sum(ceil(length / spacing - 1e-9) + 1 for length in piers),
        }
        if v_max > 0 or t > 0:
            bolt.check(
                answer,
                spacing,
                (v_max, service.ids[worst(shear)]),
                (t, service.ids[worst(uplift)]),
                answer.steps,
            )

    def _note_omissions(self, answer: WallDesign, wall: ShearWall) -> None:
        bearing, service = wall.bearing, self.skeleton.cases.service
        if bearing.plan.exterior and bearing.plan.gable.any() and not bearing.plan.studs_reach_roof:
            answer.skip(
                "gable_bracing",
                tr(
                    "A gable stands on the top of its wall. The ceiling or the bracing that holds "
                    "that joint against the wind is not designed."
                ),
            )
        if bearing.on_joists:
            answer.warn(
                "wall_on_joists",
                tr(
                    "Some walls have no wall or beam under them. The deck's joists are designed "
                    "to carry them."
                ),
            )
        lifts = [
            -service.combine(load.force).min() / (load.end - load.start)
            for load in bearing.loads
            if not load.is_point
        ]
        if not within(uplift := max(lifts, default=0.0), 0):
            answer.values["wind_uplift"] = LINE_LOAD(uplift)
            answer.skip(
                "uplift_ties",
                tr(
                    "Wind lifts the roof off some walls. Tie their plates and studs down for the "
                    "wind uplift that each wall lists."
                ),
            )
        if (
            uplift := max(
                (-service.combine(pack.gravity).min() for pack in bearing.packs), default=0
            )
        ) > 0:
            answer.values["point_uplift"] = FORCE(uplift)
            answer.skip(
                "jamb_ties",
                tr(
                    "Wind lifts some headers and beams. Tie each to its jamb or post, and that to "
                    "what is below, for the point uplift that each wall lists."
                ),
            )
        landing = [
            pack.overturning
            for pack in bearing.packs
            if pack in self.skeleton.overturning.lands_mid_wall
        ]
        landing += [spot.overturning for header in bearing.headers for spot in header.spots]
        if landing:
            answer.values["landing_force"] = FORCE(np.abs(service.combine(np.array(landing))).max())
        if any(header.spots for header in bearing.headers):
            answer.lacks_input("overstrength", UNDER_A_WALL)
        if landing and (wall.level or any(header.spots for header in bearing.headers)):
            reason = tr(
                "Some walls end over an opening, or over the middle of an upper wall. For the "
                "landing force that the wall below lists, tie the header to its jambs, and carry "
                "the post and its hold-down straight down to the footing."
            )
            answer.lacks_input("offset_hold_downs", reason)
