"""Wind on one building from one side, and snow on one roof."""

from itertools import pairwise

from entramado.i18n import tr
from entramado.schemas.loads import (
    Envelope,
    RoofShape,
    SnowLoads,
    UnbalancedSnow,
    WindLevel,
    WindLoads,
    WindPattern,
    WindPressures,
)
from entramado.schemas.sites.custom import Surfaces
from entramado.units.kinds import FORCE, LENGTH, PRESSURE
from entramado_loads.registry import open_site
from entramado_loads.weather import Body, Pitch, Roof, Snow, Wind, wind_case_id
from entramado_loads.workings import Workings

_SURFACES = tuple(Surfaces.model_fields)


def wind_loads(request: Envelope, trace: bool) -> WindLoads:
    method, work = open_site("wind", request)
    slope = request.roof_slope or 0.0
    # Each level takes the wall from the middle of the storey below to the middle of the one above.
    middles = [(foot + top) / 2 for foot, top in pairwise([0.0, *(request.elevations or [])])]
    body = Body(
        "x" if "x" in request.direction else "y",
        1 if "+" in request.direction else -1,
        request.height,
        request.eaves,
        heights=[*middles[1:], request.eaves],
        roofs=[Pitch(slope, request.ridge == "across" and slope > 0)],
        length=request.length,
        width=request.width,
        period=request.period,
    )
    wind: Wind = method(work, request, body)
    external = [(wind.windward[-1], wind.leeward, wind.side, *gust.roofs[0]) for gust in wind.gusts]
    net = [
        [p - g.internal for p in outside] for g, outside in zip(wind.gusts, external, strict=True)
    ]
    cases = [
        WindPressures(
            id=wind_case_id(body.direction, body.sense, gust.label),
            internal=gust.internal,
            external=dict(zip(_SURFACES, external[index], strict=True)),
            net=dict(zip(_SURFACES, net[index], strict=True)),
        )
        for index, gust in enumerate(wind.gusts)
    ]
    levels = _level_forces(work, body, wind, request.elevations or [], middles)
    work.refuse_unread_overrides()
    return work.answer(
        WindLoads,
        trace,
        level=wind.level,
        pressures={name: max(each, key=abs) for name, *each in zip(_SURFACES, *net, strict=True)},
        cases=cases,
        levels=levels,
        patterns=[
            WindPattern(
                share=share,
                both_axes=both_axes,
                forces=[share * level.force for level in levels],
                torsion=[share * level.force * offset * (body.width or 0) for level in levels],
            )
            for share, offset, both_axes in (wind.patterns if levels else [])
        ],
    )


def _level_forces(
    work: Workings, body: Body, wind: Wind, elevations: list[float], feet: list[float]
) -> list[WindLevel]:
    if not elevations or body.width is None:
        return []
    B, rise = work.given("B", body.width, LENGTH), max(0.0, body.height - body.eaves)
    if body.roofs[0].across:
        on_top, least_on_top = wind.roof_drag(0), wind.least_on_roof
    else:  # A gable is a triangle; above a flat roof there can only be a parapet or a wall.
        rise /= 2 if body.roofs[0].slope else 1
        on_top, least_on_top = wind.gable - wind.leeward, wind.least_on_wall
    work.given("p_top", on_top, PRESSURE)
    work.given("h_top", rise, LENGTH)
    levels = []
    for n, (elevation, foot, top, windward) in enumerate(
        zip(elevations, feet, body.heights, wind.windward, strict=True), 1
    ):
        band = work.given(f"band_{n}", top - foot, LENGTH)
        drag = work.given(f"drag_{n}", windward - wind.leeward, PRESSURE)
        formula, line, least = f"drag_{n}·band_{n}", drag * band, wind.least_on_wall * band
        if n == len(elevations):
            formula = f"({formula} + p_top·h_top)"
            line, least = line + on_top * rise, least + least_on_top * rise
        title = tr("Force at level {level}", level=n)
        force = work.let(f"F_{n}", title, f"B·{formula}", B * line, "", FORCE)
        levels.append(
            WindLevel(
                elevation=elevation, force=force, line_load=line, minimum_force=B * least or None
            )
        )
    if any((level.minimum_force or 0) > level.force for level in levels):
        work.notes.warn("minimum_wind", tr("The code's minimum wind load governs some level."))
    return levels


def snow_loads(request: RoofShape, trace: bool) -> SnowLoads:
    method, work = open_site("snow", request)
    snow: Snow = method(work, request, Roof(request.roof_slope, request.eave_to_ridge))
    work.refuse_unread_overrides()
    return work.answer(
        SnowLoads,
        trace,
        level=snow.level,
        uniform=snow.uniform,
        unbalanced=snow.unbalanced and UnbalancedSnow(**snow.unbalanced._asdict()),
        seismic_weight=snow.mass,
    )
