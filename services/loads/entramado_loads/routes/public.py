"""The routes under /v1/loads."""

from entramado.schemas.building_loads import SeismicForces
from entramado.schemas.loads import (
    CombinationsAnswer,
    CombinationsRequest,
    GravityLoads,
    GravityRequest,
    SeismicRequest,
    SnowLoads,
    SnowRequest,
    SpectrumAnswer,
    SpectrumRequest,
    WindLoads,
    WindRequest,
)
from entramado.service.routes import QUICK, Current, example, router
from entramado_loads.calculations import combinations, gravity, seismic, weather

ROUTER = router("/v1/loads", "loads")

_FLOOR = {
    "code": "rnc-07",
    "use": "dwelling",
    "layers": [
        {"name": "board", "weight": "36 kgf/m2"},
        {"name": "joists", "density": "660 kgf/m3", "b": "5 cm", "d": "15 cm", "spacing": "50 cm"},
    ],
    "spacing": "50 cm",
}
_SITE = {
    "code": "rnc-07",
    "zone": "C",
    "soil": "II",
    "a0": 0.34,
    "group": "B",
    "Q": 1.5,
    "regularity": "one_condition_failed",
}
_LEVELS = [{"elevation": "3.2 m", "weight": "27 tf"}, {"elevation": "5.7 m", "weight": "12 tf"}]
_WIND = {
    "code": "rnc-07",
    "zone": "2",
    "group": "B",
    "terrain": "R2",
    "topography": "T4",
    "height": "7.7 m",
    "roof_slope": "33 %",
}
_SNOW = {
    "code": "asce7-16",
    "ground_load": "20 psf",
    "risk_category": "II",
    "terrain": "C",
    "exposure": "partly_exposed",
    "thermal": "heated",
    "roof_slope": "4:12",
    "eave_to_ridge": "30 ft",
}
_EFFECTS = {
    "code": "rnc-07",
    "effects": {"D": "10 kN", "L": "8 kN", "W": ["-7 kN", "4 kN"], "Ex": "15 kN", "Ey": "6 kN"},
}


@ROUTER.post("/gravity", openapi_extra=example(_FLOOR, **QUICK))
async def gravity_loads(body: GravityRequest, call: Current) -> GravityLoads:
    """The dead load of a list of layers, and the live load of a use, reduced where allowed."""
    return await call.work(gravity.gravity_loads, body, call.trace)


@ROUTER.post("/seismic", openapi_extra=example({**_SITE, "levels": _LEVELS}, **QUICK))
async def seismic_loads(body: SeismicRequest, call: Current) -> SeismicForces:
    """The static method: level and diaphragm forces; torsion and drift, given their inputs."""
    return await call.work(seismic.static_forces, body.root, call.trace)


@ROUTER.post("/spectrum", openapi_extra=example({**_SITE, "periods": ["0.2 s", "1 s"]}))
async def design_spectrum(body: SpectrumRequest, call: Current) -> SpectrumAnswer:
    """The elastic and the design spectrum of a site."""
    return await call.work(seismic.design_spectrum, body.root, call.trace)


@ROUTER.post("/wind", openapi_extra=example(_WIND, **QUICK))
async def wind_loads(body: WindRequest, call: Current) -> WindLoads:
    """Wind from one side: the pressure on each surface, and the force at each level."""
    return await call.work(weather.wind_loads, body.root, call.trace)


@ROUTER.post("/snow", openapi_extra=example(_SNOW, **QUICK))
async def snow_loads(body: SnowRequest, call: Current) -> SnowLoads:
    """Uniform and unbalanced snow on a flat or gable roof."""
    return await call.work(weather.snow_loads, body.root, call.trace)


@ROUTER.post("/combinations", openapi_extra=example(_EFFECTS))
async def load_combinations(body: CombinationsRequest, call: Current) -> CombinationsAnswer:
    """A code's combinations, each with its duration and level; with effects, their envelope."""
    return await call.work(combinations.combine, body, call.trace)
