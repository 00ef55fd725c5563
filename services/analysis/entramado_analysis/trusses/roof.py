"""A lone roof truss: from pressures to bar forces, and from the checks' verdicts to its answer."""

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array
from entramado.results import Check
from entramado.schemas.building_loads import Combinations
from entramado.schemas.cases import LoadCase
from entramado.schemas.details import Details, DetailsRequest, JointDemand
from entramado.schemas.materials import Section
from entramado.schemas.schedule import Schedule, ScheduledMember, ScheduleResults
from entramado.schemas.trusses import (
    BarForces,
    RoofTruss,
    RoofTrussResult,
    TrussDesign,
    TrussLoading,
    TrussMember,
    TrussNode,
    TrussReaction,
)
from entramado.units.kinds import FORCE, LENGTH, SIZE, VOLUME
from entramado_analysis.frames.checks import timed_combinations, warn_of_unused
from entramado_analysis.trusses.layout import lay_out
from entramado_analysis.trusses.statics import TrussLoads, analyse_truss


class LoneTruss:
    """`factors` has a row for each case and then for each combination."""

    def __init__(self, body: RoofTruss) -> None:
        self.body, design = body, body.design
        self.truss = analyse_truss(
            body.pattern,
            body.span,
            body.angle,
            _line_loads(body),
            apex=body.apex,
            panels=body.panels,
            top_held=design.top_bracing if design else None,
            bottom_held=design.bottom_bracing if design else None,
        )
        combined = [
            [own.factors.get(case.id, 0) for case in body.cases] for own in body.combinations
        ]
        self.factors = np.vstack([np.eye(len(body.cases)), *combined])
        self.movements: Array | None = None
        layout, names = self.truss.layout, self.truss.layout.names
        ids = [case.id for case in body.cases] + [own.id for own in body.combinations]
        self.loadings = list(map(self._loading, ids, self.factors))
        self.answer = RoofTrussResult(
            nodes=[TrussNode(id=own.id, x=own.at[0], z=own.at[1]) for own in self.truss.joints],
            members=[
                TrussMember(
                    id=bar.id, role=bar.role, start=names[start], end=names[end], length=bar.length
                )
                for bar, (start, end, _) in zip(self.truss.bars, layout.links, strict=True)
            ],
            cases=self.loadings[: len(body.cases)],
            combinations=self.loadings[len(body.cases) :],
            assumptions=[
                self.truss.assumptions,
                tr("The pressures include the truss's own weight."),
            ],
            values={
                "rise": LENGTH(layout.points[:, 1].max()),
                "total_length": LENGTH(sum(bar.length for bar in self.truss.bars)),
            },
        )

    def schedule(self, design: TrussDesign, sections: str | list[Section] | None) -> Schedule:
        """`sections` are those that "auto" picks from."""
        return Schedule(
            code=design.code,
            service=design.service,
            options=design.options,
            # Only a beam's checks read the kind of a case.
            cases=[LoadCase(id=case.id, kind="dead") for case in self.body.cases],
            combinations=timed_combinations(self.body.combinations, design.code),
            members=[
                ScheduledMember(
                    id=bar.id,
                    group=bar.role,
                    place=["design"],
                    material=design.material,
                    section=getattr(design, bar.role) or design.section,
                    sections=sections,
                    length=bar.length,
                    bracing=bar.bracing,
                    forces=bar.forces,
                )
                for bar in self.truss.bars
            ],
        )

    def joint_demands(self, schedule: Schedule, results: ScheduleResults) -> DetailsRequest:
        assert self.body.design
        forces = {bar: rows for joint in self.truss.joints for bar, rows in joint.forces.items()}
        return DetailsRequest(
            code=schedule.code,
            options=schedule.options,
            service=schedule.service,
            cases=schedule.cases,
            combinations=Combinations(design=schedule.combinations, service=[], strength=[]),
            foundation=None,
            choices=self.body.design.joints,
            joints=[
                JointDemand(
                    kind="truss_joint",
                    storey="roof",
                    element=bar.id,
                    count=2,
                    material=self.body.design.material,
                    section=bar.section,
                    forces=forces[bar.id],
                )
                for bar in results.members
            ],
            ground_storey="roof",
            bases=[],
        )

    def conclude(self, results: ScheduleResults, details: Details) -> None:
        answer = self.answer
        answer.absorb(results.notes)
        for member, result in zip(answer.members, results.members, strict=True):
            member.section, member.values, member.steps = (
                result.section,
                result.values,
                result.steps,
            )
            member.conclude(result.checks)
            answer.conclude(own.model_copy(update={"element": member.id}) for own in member.checks)
        answer.joints = details.joints
        for joint in details.joints:
            joint.title = tr("Ends of bar {id}", id=joint.element)
            answer.absorb(joint)
            if joint.verdict is None:
                answer.lacks_input("joints", tr("Not every joint could be designed."))
            answer.conclude(
                own.model_copy(update={"id": f"joint_{own.id}", "element": joint.element})
                for own in joint.checks
            )
        volume = sum(own.length * own.section.area for own in answer.members if own.section)
        answer.values["volume"] = VOLUME(volume)
        if len({own.section.b * own.section.plies for own in results.members}) > 1:
            answer.warn("unequal_widths", tr("The bars differ in width: the joints need packing."))
        self._deflect(results)
        self._name_what_is_left()
        warn_of_unused(answer, [case.id for case in self.body.cases], self.body.combinations)

    def _deflect(self, results: ScheduleResults) -> None:
        truss, answer, design = self.truss, self.answer, self.body.design
        rigidity = {
            bar.role: (result.modulus or 0) * result.section.area
            for bar, result in zip(truss.bars, results.members, strict=True)
        }
        if not all(rigidity.values()):
            answer.lacks_input(
                "deflection", tr("The deflection needs the material's modulus, “e”.")
            )
            return
        by_case = np.sum([truss.deflection_by_role[role] / EA for role, EA in rigidity.items()], 0)
        self.movements = np.sum(
            [truss.movements_by_role[role] / EA for role, EA in rigidity.items()], 0
        )
        for loading, deflection in zip(self.loadings, self.factors @ by_case, strict=True):
            loading.deflection = float(deflection)
        if design and design.deflection_limit:
            worst = max(answer.combinations, key=lambda own: abs(own.deflection or 0))
            demand, limit = abs(worst.deflection or 0), design.deflection_limit
            answer.conclude(
                [
                    Check.compare(
                        "deflection",
                        tr("Deflection"),
                        "",
                        SIZE,
                        demand,
                        limit,
                        combination=worst.id,
                    )
                ]
            )
        else:
            answer.skip("deflection", tr("Deflections are listed, and compared with no limit."))
        answer.warn("joint_slip", tr("The joints' slip and creep add to the deflection given."))

    def _name_what_is_left(self) -> None:
        answer = self.answer
        answer.skip(
            "bearing",
            tr("Bearing, and the chords' shear on the joints' fasteners, are not checked."),
        )
        uplift = -min(own.fz for loading in answer.combinations for own in loading.reactions)
        if uplift > 0:
            answer.values["uplift"] = FORCE(uplift)
            answer.lacks_input(
                "uplift", tr("A support lifts with {force}. Tie it down.", force=FORCE(uplift))
            )

    def _loading(self, id: str, factors: Array) -> TrussLoading:
        truss, names = self.truss, self.truss.layout.names

        def total(by_case: Array) -> float:
            return round(float(by_case @ factors), 7)

        return TrussLoading(
            id=id,
            members=[
                BarForces(id=bar.id, axial=total(bar.axial), moment=total(bar.moment))
                for bar in truss.bars
            ],
            reactions=[
                TrussReaction(
                    id=names[0], fx=total(truss.horizontal_reaction), fz=total(truss.left_reaction)
                ),
                TrussReaction(
                    id=names[truss.layout.right_support], fx=0.0, fz=total(truss.right_reaction)
                ),
            ],
        )


def _line_loads(body: RoofTruss) -> TrussLoads:
    layout = lay_out(body.pattern, body.span, body.angle, body.apex, body.panels)
    apex, rise = layout.points[layout.apex]

    def of(name: str) -> Array:
        return np.array([getattr(case, name) for case in body.cases])

    left, right = (
        (of("side") != other) * (of("gravity") + of("projected") * run / np.hypot(run, rise))
        for run, other in ((apex, "right"), (body.span - apex, "left"))
    )
    spacing = body.spacing
    return TrussLoads(
        vertical=(left * spacing, right * spacing),
        normal=(of("normal_left") * spacing, of("normal_right") * spacing),
        point=of("point"),
        ceiling=of("ceiling") * spacing,
    )
