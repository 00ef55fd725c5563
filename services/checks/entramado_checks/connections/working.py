"""The working of a joint: the forces on it, and what every code does with its capacities."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from entramado.errors import InvalidInput, choose
from entramado.i18n import tr
from entramado.numeric import Array, within
from entramado.schemas.base import Duration
from entramado.schemas.connections import ConnectionOptions
from entramado.units.kinds import FORCE, SIZE
from entramado_checks.connections import words
from entramado_checks.connections.joint import Joint, Piece
from entramado_checks.timber.nds.adjustments import WARM
from entramado_checks.working import Working


class JointWorking(Working):
    """`F` is the size of the lateral force, `T` the withdrawal, and `N` the number of fasteners."""

    def __init__(self, joint: Joint) -> None:
        super().__init__([force.id for force in joint.forces], words.REMEDIES)
        self.joint = joint
        lateral = np.array([force.lateral for force in joint.forces])
        self.sense = np.where(lateral < 0, -1, 1)
        self.durations = [force.duration for force in joint.forces]
        self.given("F", np.abs(lateral), FORCE)
        self.given("T", np.array([force.withdrawal for force in joint.forces]), FORCE)
        self.given("N", joint.count)
        self.given("n", joint.per_row)
        self.given("rows", joint.rows)
        self.given("D", joint.fastener.diameter, SIZE)

    def by_sense(self, values: Mapping[int, float]) -> Array:
        """A value for each force, from those for the senses in which the forces act."""
        either = next(iter(values.values()))
        return np.where(self.sense > 0, values.get(1, either), values.get(-1, either))

    def product(self, symbols: Sequence[str]) -> Array:
        result = np.ones(len(self.combinations))
        for symbol in symbols:
            result = result * self[symbol]
        return result

    def resultant(self) -> Array:
        value = np.hypot(self["F"], self["T"])
        return self.let("R", words.RESULTANT, "√(F^2 + T^2)", value, "", FORCE)

    def tension(self, piece: Piece) -> str | None:
        """Write the pull on a member's end, if any force pulls on it."""
        joint, x = self.joint, piece.role[0]
        pulls = self.by_sense({s: joint.facing(piece, s).loaded_end for s in joint.senses})
        if not (piece.along and pulls.any()):
            return None
        self.given(f"c{x}", piece.along * pulls)
        self.let(f"Ft_{x}", words.ALONG, f"c{x}·F", piece.along * pulls * self["F"], "", FORCE)
        return f"Ft_{x}"

    def crossing(self, piece: Piece) -> str:
        """Write the force across a member's grain."""
        x = piece.role[0]
        self.given(f"s{x}", piece.across)
        self.let(f"Fv_{x}", words.ACROSS, f"s{x}·F", piece.across * self["F"], "", FORCE)
        return f"Fv_{x}"

    def check_room(self, piece: Piece, clause: str, edges: float) -> None:
        """With no edge distance given, the width must at least have room for both `edges`."""
        if piece.width and piece.edge_distance is None:
            needed = edges + (self.joint.spread(piece) or 0)
            if not within(needed, piece.width):
                message = tr(
                    "The fasteners and their edge distances need a width of {least}.",
                    least=SIZE(needed),
                )
                self.limit("edge_distance", words.EDGE_DISTANCE, clause, False, message)

    def note_heat(self) -> None:
        """For a code that has no temperature factor."""
        if not within(self.joint.temperature, WARM):
            reason = tr("{code} has no factor for heat, which weakens wood.", code=self.joint.code)
            self.answer.lacks_input("temperature", reason)

    def has(self, id: str, piece: Piece, **inputs: float | None) -> bool:
        """Whether a secondary check has its inputs. If not, the answer says which it lacks."""
        if absent := [name for name, value in inputs.items() if value is None]:
            self.answer.lacks_input(id, words.lacking(piece, *absent))
        return not absent


def by_duration(
    durations: Sequence[Duration],
    options: ConnectionOptions,
    classes: Mapping[Duration, str],
    values: Mapping[str, float],
) -> Array:
    """A code's value for each duration, through its own classes or those that the caller names."""
    for duration, name in (options.duration_classes or {}).items():
        choose(values, name, "options", "duration_classes", duration)
    named = {**classes, **(options.duration_classes or {})}
    return np.array([values[named[duration]] for duration in durations])


def refuse_unread(code: str, options: ConnectionOptions, read: Collection[str]) -> None:
    for name in options.model_fields_set:
        if name not in read and getattr(options, name) is not None:
            message = tr(
                "{code} never reads the option “{name}”. Remove it. It reads: {names}.",
                code=code,
                name=name,
                names=sorted(read),
            )
            raise InvalidInput(message, "options", name)
