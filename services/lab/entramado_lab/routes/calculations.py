"""Laboratory calculations that store nothing."""

from fastapi import Response

from entramado.schemas.lab.curves import EnvelopeAnswer, EnvelopeRequest
from entramado.schemas.lab.diaphragms import DiaphragmAnswer, DiaphragmTests
from entramado.schemas.lab.procedures import Protocol, ProtocolRequest, WoodAnswer, WoodRequest
from entramado.schemas.lab.series import CharacteristicAnswer, CharacteristicRequest
from entramado.service.downloads import download, offers
from entramado.service.routes import Current, example, router
from entramado_lab import protocols, statistics, wood
from entramado_lab.reduction import diaphragms, given
from entramado_lab.routes.answers import traced

routes = router("/v1/lab", "lab")
_VALUES = {
    "method": "en14358",
    "distribution": "lognormal",
    "values": ["41.50 kN", "39.50 kN", "42.82 kN"],
}
_PROTOCOL = {"method": "astm_c", "ultimate_displacement": "114 mm", "rate": "2 mm/s"}
_ENVELOPE = {
    "points": {
        "displacement": {"value": [0, 3, 12, 32, 58, 66, 75], "unit": "mm"},
        "force": {"value": [0, 6.5, 18, 31, 40, 35, 24], "unit": "kN"},
    }
}
_DIAPHRAGM = {
    "span": "6100 mm",
    "width": "2440 mm",
    "chord": {"section": {"b": "41 mm", "d": "183 mm"}, "e": "10522.5 MPa"},
    "specimens": [{"name": "D3", "readings": [{"load": "52.6 kN", "deflection": "16.3 mm"}]}],
}
_WOOD = {"specimens": [{"mass": "110.18 g", "dry_mass": "98.74 g", "volume": "303146 mm3"}]}


@routes.post("/characteristic-values", openapi_extra=example(_VALUES))
async def find_characteristic_values(
    body: CharacteristicRequest, call: Current
) -> CharacteristicAnswer:
    """The 5 % and 95 % values of test results, by EN 14358 or ASTM D2915."""
    return traced(await call.work(statistics.characteristic_values, body), call)


@routes.post("/protocols", openapi_extra=example(_PROTOCOL))
async def plan_protocol(body: ProtocolRequest, call: Current) -> Protocol:
    """The amplitudes of a cyclic loading protocol."""
    return await call.work(protocols.plan, body)


@routes.post("/protocols/file", responses=offers("text/csv"), openapi_extra=example(_PROTOCOL))
async def write_protocol_file(body: ProtocolRequest, call: Current) -> Response:
    """The protocol as a history of displacements, for a test rig to follow."""
    content = await call.work(protocols.rig_file, body, call.presentation)
    return download(content, f"{body.method}.csv", "text/csv")


@routes.post("/envelopes", openapi_extra=example(_ENVELOPE))
async def reduce_envelope(body: EnvelopeRequest, call: Current) -> EnvelopeAnswer:
    """The equal-energy curve and the yield points of an envelope that was drawn elsewhere."""
    return traced(await call.work(given.reduce_envelope, body), call)


@routes.post("/diaphragm-tests", openapi_extra=example(_DIAPHRAGM))
async def reduce_diaphragm_tests(body: DiaphragmTests, call: Current) -> DiaphragmAnswer:
    """Strength and apparent shear stiffness by ASTM E455, from the readings at a few loads."""
    return await call.work(diaphragms.reduce_tests, body)


@routes.post("/moisture-density", openapi_extra=example(_WOOD))
async def find_moisture_and_density(body: WoodRequest, call: Current) -> WoodAnswer:
    """The moisture, density and specific gravity of weighed pieces."""
    return await call.work(wood.moisture_and_density, body)
