"""The moisture (ASTM D4442, method A) and density (ASTM D2395, method A) of wood."""

import math

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.lab.procedures import WoodAnswer, WoodRequest, WoodResult, WoodSample
from entramado.units.kinds import DENSITY, PERCENT
from entramado.units.symbols import KGF, METRE
from entramado_lab.statistics import spread

WATER = 1000 * KGF / METRE**3


def _result(sample: WoodSample) -> WoodResult:
    moisture, density = sample.moisture, sample.density
    if sample.mass and sample.dry_mass:
        moisture = sample.mass / sample.dry_mass - 1
    if sample.mass and (volume := math.prod(sample.sides) if sample.sides else sample.volume):
        density = sample.mass / volume
    at_12 = specific_gravity = None
    if density and moisture is not None:
        specific_gravity = density / (WATER * (1 + moisture))
        if moisture <= 0.3:  # Past fibre saturation the wood no longer swells.
            at_12 = density * (1 - 0.5 * (moisture - 0.12))
    return WoodResult(
        name=sample.name,
        moisture=moisture,
        density=density,
        density_at_12=at_12,
        specific_gravity=specific_gravity,
    )


def moisture_and_density(request: WoodRequest) -> WoodAnswer:
    answer = WoodAnswer(specimens=[_result(sample) for sample in request.specimens], statistics={})
    for index, result in enumerate(answer.specimens):
        if result.density and not 0.03 <= result.density / WATER <= 2:
            raise InvalidInput(
                tr(
                    "No wood has a density of {value}. Check the units.",
                    value=DENSITY(result.density),
                ),
                "specimens",
                index,
            )
    kinds = {"moisture": PERCENT, "density": DENSITY, "density_at_12": DENSITY}
    for name, kind in {**kinds, "specific_gravity": None}.items():
        values = [value for each in answer.specimens if (value := getattr(each, name)) is not None]
        if len(values) > 1:
            answer.statistics[name] = spread(values, kind)
    if any(result.density_at_12 for result in answer.specimens):
        answer.recalls("EN 384")
    return answer
