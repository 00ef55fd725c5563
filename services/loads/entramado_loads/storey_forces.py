"""The earthquake on a stack of levels, in the form of an answer."""

from collections.abc import Sequence
from itertools import pairwise

from entramado.results import Check
from entramado.schemas.building_loads import SeismicForces, SeismicLevel
from entramado_loads.earthquake import Earthquake, Stack, from_above
from entramado_loads.workings import Workings


def storey_heights(elevations: list[float]) -> list[float]:
    return [top - foot for foot, top in pairwise([0.0, *elevations])]


def seismic_levels(stack: Stack, quake: Earthquake) -> list[SeismicLevel]:
    shears = from_above(quake.forces)
    heights = storey_heights(stack.elevations)
    moments = from_above([shear * height for shear, height in zip(shears, heights, strict=True)])
    return [
        SeismicLevel(
            elevation=stack.elevations[index],
            weight=stack.weights[index],
            force=force,
            shear=shears[index],
            overturning=moments[index],
            diaphragm_force=quake.diaphragm_forces[index],
        )
        for index, force in enumerate(quake.forces)
    ]


def seismic_forces(
    work: Workings,
    quake: Earthquake,
    levels: list[SeismicLevel],
    trace: bool,
    checks: Sequence[Check] = (),
) -> SeismicForces:
    work.notes.values |= {"level": quake.level, "orthogonal_share": quake.orthogonal_share}
    return work.answer(
        SeismicForces,
        trace,
        coefficient=levels[0].shear / sum(level.weight for level in levels),
        base_shear=levels[0].shear,
        levels=levels,
        # A limit of validity that is met would give a verdict to an answer that checked nothing.
        checks=[c for c in checks if c.utilization is not None or c.verdict != "pass"],
    )
