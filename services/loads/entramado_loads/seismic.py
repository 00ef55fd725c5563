"""The earthquake on a stack of levels, in the form of an answer."""

from itertools import pairwise

from entramado.results import Check
from entramado.schemas.building_loads import SeismicForces, SeismicLevel
from entramado_loads.earthquake import Earthquake, Stack, from_above
from entramado_loads.workings import Workings


def storey_heights(elevations: list[float]) -> list[float]:
    return [top - foot for foot, top in pairwise([0.0, *elevations])]


def seismic_forces(
    work: Workings, stack: Stack, quake: Earthquake, trace: bool, checks: list[Check]
) -> SeismicForces:
    shears = from_above(quake.forces)
    heights = storey_heights(stack.elevations)
    moments = from_above([shear * height for shear, height in zip(shears, heights, strict=True)])
    levels = [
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
    work.notes.values |= {"level": quake.level, "orthogonal_share": quake.orthogonal_share}
    return work.answer(
        SeismicForces,
        trace,
        coefficient=shears[0] / sum(stack.weights),
        base_shear=shears[0],
        levels=levels,
        checks=checks,
    )
