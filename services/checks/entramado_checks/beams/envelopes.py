"""One beam's diagrams and reactions, for its answer."""

import numpy as np

from entramado.numeric import Array
from entramado.schemas.beams import BeamDiagrams, Support
from entramado.schemas.cases import LoadCase
from entramado_checks.beams.loading import LoadedBeams
from entramado_checks.members.actions import without_noise

_POINTS_IN_A_SPAN = 25
_HAIR = 1e-6  # mm


def supports_of(loaded: LoadedBeams, cases: list[LoadCase]) -> list[Support]:
    pressed = without_noise(loaded.extremes.reactions[0].max(axis=1), 1e-4).tolist()
    lifted = without_noise(loaded.extremes.uplifts[0].max(axis=1), 1e-4).tolist()
    all_loaded = without_noise(loaded.diagrams.reactions[0], 1e-4).tolist()
    return [
        Support(
            at=at,
            reaction=pressed[place],
            uplift=lifted[place],
            by_case={case.id: force for case, force in zip(cases, all_loaded[place], strict=False)},
        )
        for place, at in enumerate(loaded.beams.supports[0].tolist())
    ]


def diagrams_of(loaded: LoadedBeams, stiffness: float | None, creep: float) -> BeamDiagrams:
    """`stiffness` is EI about the strong axis."""
    beams, diagrams, length = loaded.beams, loaded.diagrams, loaded.beams.length[0]
    edges = np.unique([0.0, *beams.supports[0], length])
    jumps = np.unique([*edges, *beams.points.start])
    even = np.linspace(edges[:-1], edges[1:], _POINTS_IN_A_SPAN).ravel()
    smooth = even[np.abs(even[:, None] - jumps).min(axis=1) > 1]
    sides = np.concatenate([jumps - _HAIR, jumps + _HAIR])
    x = np.sort([*smooth, *sides[(sides > 0) & (sides < length)]])
    places = np.tile(x, (len(diagrams.beam), 1))
    (shear, moment), sag = diagrams.forces_at(places), diagrams.sag_at(places)

    def envelope(values: Array, factors: Array, noise: float) -> tuple[Array, Array]:
        combined = [own @ factors for own in values]  # A pattern at a time, to spare memory.
        high, low = ([extreme(own, axis=1) for own in combined] for extreme in (np.max, np.min))
        return without_noise(np.max(high, 0), noise), without_noise(np.min(low, 0), noise)

    service, deflections = loaded.service, (None, None)
    if stiffness:
        variable = service.variable * (1 + (creep - 1) * service.lasting[:, None])
        final = (creep * service.permanent[:, None] + variable) * np.cos(loaded.tilt[0])
        deflections = envelope(sag, final / stiffness, 1e-6)  # type: ignore[assignment]
    names = [name for name in BeamDiagrams.model_fields if name != "x"]
    factors = loaded.along_depth()
    lines = (*envelope(shear, factors, 1e-3), *envelope(moment, factors, 1.0), *deflections)
    return BeamDiagrams(x=x.round(3), **dict(zip(names, lines, strict=True)))
