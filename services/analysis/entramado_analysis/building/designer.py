"""The design of a building, in stages. Between them, the checks service judges what they ask."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from entramado.i18n import tr
from entramado.results import Answer
from entramado.schemas.clt_slabs import SlabResults, SlabSchedule
from entramado.schemas.design import BuildingDesign, DeckDesign, MemberDesign, WallDesign
from entramado.schemas.details import BaseLoads, Details, DetailsRequest, JointDemand
from entramado.schemas.schedule import Schedule, ScheduledBeam, ScheduledMember, ScheduleResults
from entramado.stock import require
from entramado.units.kinds import FORCE
from entramado_analysis.building import deck_pieces, demands, summary, wall_pieces
from entramado_analysis.building.basis import begin
from entramado_analysis.building.build_ups import within_type
from entramado_analysis.building.carriers import Column, Spot
from entramado_analysis.building.deck_design import DeckDesigner, level_forces
from entramado_analysis.building.deck_kinds import FramedDeck, SlabDeck
from entramado_analysis.building.deck_pieces import RoofTruss
from entramado_analysis.building.joists import JoistedDeck
from entramado_analysis.building.lateral_system import Forces, LateralSystem
from entramado_analysis.building.pieces import Piece
from entramado_analysis.building.quantities import Bill
from entramado_analysis.building.shear_walls import MOST_PLIES
from entramado_analysis.building.structure import Skeleton
from entramado_analysis.building.wall_design import WallDesigner
from entramado_analysis.walls import anchorage


class Designer:
    forces: Forces

    def __init__(self, skeleton: Skeleton, trace: bool) -> None:
        self.skeleton, self.trace, self.system = skeleton, trace, LateralSystem(skeleton)
        self.notes = Answer()
        self.pieces: dict[object, list[Piece]] = defaultdict(list)
        self.trusses: dict[JoistedDeck, list[RoofTruss]] = defaultdict(list)
        self.decks: dict[JoistedDeck, DeckDesigner] = {}
        self.bill = Bill(skeleton.build_ups.stock)

    def schedule(self, pieces: Sequence[Piece]) -> Schedule:
        basis, loads = self.skeleton.plan.building.design, self.skeleton.loads
        for number, piece in enumerate(pieces):
            piece.entry.id = str(number)
        return Schedule(
            code=basis.code,
            service=basis.service,
            options=basis.options,
            cases=loads.cases,
            combinations=loads.combinations.design,
            members=[piece.entry for piece in pieces if isinstance(piece.entry, ScheduledMember)],
            beams=[piece.entry for piece in pieces if isinstance(piece.entry, ScheduledBeam)],
        )

    def take(self, pieces: Sequence[Piece], results: ScheduleResults) -> None:
        """Keep the results. They replace any earlier ones for the same pieces."""
        self.notes.absorb(results.notes)
        for result in (*results.members, *results.beams):
            pieces[int(result.id)].result = result
        for owner, name in dict.fromkeys((piece.owner, piece.name) for piece in pieces):
            self.pieces[owner] = [piece for piece in self.pieces[owner] if piece.name != name]
        for piece in pieces:
            self.pieces[piece.owner].append(piece)

    def all_pieces(self) -> list[Piece]:
        return [piece for pieces in self.pieces.values() for piece in pieces]

    def framing(self) -> list[Piece]:
        """First the studs, joists and trusses, which the sharing of the shear does not touch."""
        pieces = [wall_pieces.studs(self.skeleton, wall) for wall in self.skeleton.walls]
        for deck in (deck for decks in self.skeleton.decks for deck in decks):
            if deck.plan.type.trusses:
                self.trusses[deck] = list(deck_pieces.trusses(self.skeleton, deck))
                pieces += [piece for truss in self.trusses[deck] for piece in truss.pieces]
            elif deck.plan.type.joists:
                pieces += deck_pieces.joists(self.skeleton, deck)
        return pieces

    def fit_hold_downs(self) -> None:
        for wall in self.skeleton.walls:
            (studs,), plan = self.pieces[wall], wall.bearing.plan
            wall.stud = studs.result.section
            if wall in self.system.anchorages_of:
                largest = (
                    wall.post.model_copy(update={"plies": MOST_PLIES})
                    if wall.posts_are_auto
                    else wall.post
                )
                with within_type("wall_types", plan.model.type):
                    wall.modulus = studs.result.modulus or require(
                        wall.timber, "e", "studs", "material"
                    )
                    wall.anchors = anchorage.anchors(
                        plan.type.hold_down,
                        self.skeleton.build_ups.stock,
                        wall.timber.specific_gravity,
                        largest,
                    )
                wall.set_anchor(0)

    def end_posts(self) -> list[Piece]:
        """Then the shear walls, with the posts that they have so far."""
        self.forces = self.system.design()
        return [
            wall_pieces.end_posts(self.skeleton, self.system, self.forces, wall)
            for wall in self.system.anchorages_of
        ]

    def posts_grew(self, pieces: Sequence[Piece]) -> bool:
        grew = False
        for wall, piece in zip(self.system.anchorages_of, pieces, strict=True):
            grew |= piece.result.section.plies > wall.plies
            wall.plies = max(wall.plies, piece.result.section.plies)
        return grew

    def the_rest(self) -> list[Piece]:
        """Last, all that carries the walls' forces on: jambs, headers, beams, posts and chords."""
        skeleton, pieces = self.skeleton, list[Piece]()
        for spot, received in zip(skeleton.overturning.spots, self.forces.received, strict=False):
            spot.overturning = received
        for wall in skeleton.walls:
            pieces += [
                *wall_pieces.jambs(skeleton, self.system, self.forces, wall),
                *wall_pieces.headers(skeleton, wall),
                *wall_pieces.wind_members(skeleton, wall),
            ]
        for level, framework in enumerate(skeleton.frameworks):
            for index, girder in enumerate(framework.girders):
                pieces += deck_pieces.beams(skeleton, level, index, girder)
            pieces += [
                deck_pieces.post(skeleton, level, index, column)
                for index, column in enumerate(framework.columns)
            ]
            in_plane = level_forces(skeleton, self.forces.shares, level)
            for deck in skeleton.decks[level]:
                common = (skeleton, self.forces.shares, deck, in_plane, self.trace)
                if deck.plan.type.clt:
                    self.decks[deck] = SlabDeck(
                        *common, skeleton.build_ups.clt[deck.plan.model.type]
                    )
                else:
                    self.decks[deck] = FramedDeck(
                        *common, deck_pieces.nailed_section(deck, self.pieces[deck])
                    )
                pieces.append(
                    deck_pieces.chords(
                        skeleton,
                        deck,
                        self.decks[deck].edge_forces(),
                        self.decks[deck].answer.joists,
                    )
                )
        return pieces

    def slabs(self) -> SlabSchedule:
        basis, loads = self.skeleton.plan.building.design, self.skeleton.loads
        strips = [
            strip
            for deck in self.decks
            if deck.plan.type.clt
            for strip in deck_pieces.slab_strips(deck)
        ]
        return SlabSchedule(
            code=basis.code,
            service=basis.service,
            cases=loads.cases,
            combinations=loads.combinations.design,
            slabs=strips,
        )

    def take_slabs(self, results: SlabResults) -> None:
        answers = iter(results.items)
        for deck, designer in self.decks.items():
            if isinstance(designer, SlabDeck):
                designer.take_strips([next(answers) for _ in deck_pieces.slab_strips(deck)])

    def assemble(self) -> tuple[BuildingDesign, DetailsRequest]:
        skeleton, building = self.skeleton, self.skeleton.plan.building
        design = begin(skeleton)
        design.absorb(self.notes)
        joints: list[JointDemand] = []
        bases: list[BaseLoads] = []
        for level in range(len(skeleton.frameworks)):
            members: list[MemberDesign] = []
            walls = self._walls(level, members, joints, bases)
            decks = self._decks(level, members, joints)
            members = self._beams_and_posts(level, joints, bases) + members
            design.storeys.append(
                summary.storey_design(
                    skeleton,
                    self.system,
                    self.forces.shares,
                    level,
                    self.trace,
                    walls=walls,
                    decks=decks,
                    members=members,
                )
            )
        return design, DetailsRequest(
            code=building.design.code,
            load_code=building.design.loads,
            options=building.design.options,
            service=building.design.service,
            cases=skeleton.loads.cases,
            combinations=skeleton.loads.combinations,
            foundation=building.foundation,
            choices=building.joints,
            joints=joints,
            ground_storey=building.storeys[0].id,
            bases=bases,
        )

    def finish(self, design: BuildingDesign, details: Details) -> None:
        design.joints, design.foundations = details.joints, details.foundations
        walls = {wall.id: wall for wall in design.storeys[0].walls}
        for part in details.foundations:
            if (
                part.kind == "sill_bolts"
                and "spacing" in part.values
                and (wall := walls[part.element]).sill_bolt_spacing
            ):
                # The concrete may need them closer than the sill does.
                wall.sill_bolt_spacing = min(wall.sill_bolt_spacing, part.values["spacing"].value)
        self.bill.pieces(self.all_pieces())
        for item in (
            item for part in (*details.joints, *details.foundations) for item in part.items
        ):
            self.bill.add(item)
        design.quantities = self.bill.items()
        summary.conclude(design)

    def _walls(
        self,
        level: int,
        members: list[MemberDesign],
        joints: list[JointDemand],
        bases: list[BaseLoads],
    ) -> list[WallDesign]:
        designer, designs = WallDesigner(self.skeleton, self.system, self.forces, self.trace), []
        statics = demands.true_pushes(self.system, self.forces)
        for wall in (wall for wall in self.skeleton.walls if wall.level == level):
            designs.append(design := designer.design(wall))
            members += summary.members_of(self.skeleton, design, self.pieces[wall])
            self.bill.wall(wall, design)
            if level == 0:
                bases.append(demands.wall_base(self.system, self.forces, statics, wall, design))
            elif wall.segments:
                joints.append(demands.plate_joint(self.skeleton, self.system, self.forces, wall))
        braced = [wall for wall in self.skeleton.walls if wall.level == level and wall.segments]
        joints.append(demands.top_joint(self.skeleton, self.system, self.forces, braced))
        return designs

    def _decks(
        self, level: int, members: list[MemberDesign], joints: list[JointDemand]
    ) -> list[DeckDesign]:
        for deck in self.skeleton.decks[level]:
            designer, chords = self.decks[deck], self.pieces[deck][-1].result
            designer.note_deflection((chords.modulus or 0) * chords.section.area)
            for truss in self.trusses[deck]:
                assert isinstance(designer, FramedDeck)
                designer.check_truss(truss)
            members += summary.members_of(self.skeleton, designer.answer, self.pieces[deck])
            joints += demands.deck_joints(
                self.skeleton, deck, self.pieces[deck], self.trusses[deck]
            )
            self.bill.deck(deck, designer.answer)
        return [self.decks[deck].answer for deck in self.skeleton.decks[level]]

    def _beams_and_posts(
        self, level: int, joints: list[JointDemand], bases: list[BaseLoads]
    ) -> list[MemberDesign]:
        skeleton, framework, members = self.skeleton, self.skeleton.frameworks[level], []
        outward = skeleton.plan.axes.outward
        for girder in framework.girders:
            model, line = girder.plan.model, girder.plan
            fields = {
                "ifc_guid": model.ifc_guid,
                "start": outward(line.start),
                "end": outward(line.end),
                "length": line.length,
            }
            members.append(
                summary.member_design(skeleton, self.pieces[girder], model.id, **fields).conclude(
                    girder.faults
                )
            )
            self._note_landing(members[-1], girder.spots)
            if girder.spans:
                joints += demands.beam_joints(skeleton, level, girder, self.pieces)
        for column in framework.columns:
            post, at = column.plan.model, outward(column.plan.at)
            member = summary.member_design(
                skeleton, self.pieces[column], post.id, ifc_guid=post.ifc_guid, start=at, end=at
            )
            members.append(member.conclude(column.faults))
            self._note_post_uplift(member, column)
            self._note_landing(member, [column.spot])
            if level == 0:
                bases.append(demands.post_base(skeleton, column, self.pieces[column][0]))
        return members

    def _note_landing(self, member: MemberDesign, spots: Sequence[Spot]) -> None:
        if arriving := [spot.overturning for spot in spots if spot.overturning is not None]:
            member.values = {
                **member.values,
                "landing_force": FORCE(
                    np.abs(self.skeleton.cases.service.combine(np.array(arriving))).max()
                ),
            }
            member.lacks_input("overstrength", summary.UNDER_A_WALL)

    def _note_post_uplift(self, member: MemberDesign, column: Column) -> None:
        rows = self.pieces[column][0].joint_forces
        if (uplift := -min(self.skeleton.cases.service.combine(row).min() for row in rows)) > 0:
            member.values = {**member.values, "uplift": FORCE(uplift)}
            member.skip(
                "post_anchorage",
                tr(
                    "Some posts are lifted. Their caps and bases must hold the uplift that each "
                    "post lists."
                ),
            )
