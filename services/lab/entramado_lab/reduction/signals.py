"""The channels of a test."""

from dataclasses import dataclass, field, replace

from entramado.numeric import Array


@dataclass
class Signals:
    """In N, mm and s, in the order of the rows."""

    displacement: Array
    force: Array
    reference: Array | None = None  # Already taken from the displacement.
    uplifts: list[Array] = field(default_factory=list)
    supports: list[Array] = field(default_factory=list)
    reaction: Array | None = None
    time: Array | None = None

    def towards(self, sign: int) -> "Signals":
        """The same test, mirrored if `sign` is negative. Uplifts are magnitudes either way."""
        if sign > 0:
            return self
        return replace(
            self,
            displacement=-self.displacement,
            force=-self.force,
            reference=None if self.reference is None else -self.reference,
            supports=[-gauge for gauge in self.supports],
            reaction=None if self.reaction is None else -self.reaction,
        )
