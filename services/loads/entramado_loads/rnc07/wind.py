"""Wind (Title IV): the static method, for closed and stiff buildings."""

from entramado.i18n import tr
from entramado.numeric import within
from entramado.results import NotPermitted
from entramado.schemas.sites.rnc07 import Rnc07Wind
from entramado.units.kinds import LENGTH, PRESSURE, SPEED, TIME
from entramado.units.symbols import KGF_M2, METRE
from entramado_loads.weather import (
    Body,
    Gust,
    Wind,
    pitched_roofs,
    pressure_on,
    tabulated_pressure,
)
from entramado_loads.workings import Workings

CLAUSE = "RNC-07 Art. 53, Table 8"
_REFERENCE = 10 * METRE


def static_wind(work: Workings, site: Rnc07Wind, body: Body) -> Wind:
    _refuse_if_flexible(work, body)
    recurrence = "200" if site.group == "A" else "50"
    work.look_up("VR", tr("Regional wind speed"), f"{site.zone}-{recurrence}", SPEED)
    work.look_up("FTR", tr("Topography and terrain factor"), f"{site.terrain}-{site.topography}")
    work.look_up("α", tr("Exponent of the wind profile"), site.terrain)
    work.look_up("δ", tr("Gradient height"), site.terrain, LENGTH)

    top = _velocity_pressure(work, body.height, "")
    windward = []
    for n, z in enumerate(body.heights, 1):
        q = _velocity_pressure(work, z, f"_{n}")
        windward.append(tabulated_pressure(work, "windward_wall", q, CLAUSE, q.removeprefix("q")))
    middle = _velocity_pressure(work, body.height / 2, "_mid")
    leeward = tabulated_pressure(work, "leeward_wall", middle, CLAUSE)
    side = tabulated_pressure(work, "side_wall", top, CLAUSE)
    gust = Gust(pitched_roofs(work, body, top, CLAUSE), _internal(work, site, body, top))
    work.report("VR", "FTR", "VD", "q", "Cp_windward_roof", F_alpha="Fα", roof_angle="θ")
    work.notes.skip("cladding", tr("Local wind pressures on cladding, eaves and their fixings."))
    return Wind("service", windward, leeward, side, [gust], work["Cp_windward_wall"] * work[top])


def _velocity_pressure(work: Workings, z: float, n: str) -> str:
    """Write the pressure for Cp = 1 at height z, and return its symbol."""
    if n and work["z"] <= _REFERENCE:
        return "q"  # The profile is uniform over the whole building.
    work.given(f"z{n}", z, LENGTH)
    work.given("z_ref", _REFERENCE, LENGTH)
    Fα = (min(max(z, _REFERENCE), work["δ"]) / _REFERENCE) ** work["α"]
    formula = f"(min(max(z{n}, z_ref), δ)/z_ref)^α"
    work.let(f"Fα{n}", tr("Height factor"), formula, Fα, "RNC-07 Art. 51")
    VD = work["FTR"] * Fα * work["VR"]
    work.let(f"VD{n}", tr("Design wind speed"), f"FTR·Fα{n}·VR", VD, "RNC-07 Art. 49", SPEED)
    work.given("q_ref", 0.0479 * KGF_M2, PRESSURE)
    work.given("V_ref", METRE, SPEED)
    q = work["q_ref"] * (VD / METRE) ** 2
    formula = f"q_ref·(VD{n}/V_ref)^2"
    work.let(f"q{n}", tr("Velocity pressure"), formula, q, "RNC-07 Art. 53", PRESSURE)
    return f"q{n}"


def _internal(work: Workings, site: Rnc07Wind, body: Body, q: str) -> float:
    if site.openings is None:
        work.assume(
            "wind_openings",
            tr(
                "No wall is more than 30 % open, so there is no internal pressure. If one is, set "
                "“openings”."
            ),
        )
    if site.openings in (None, "few"):
        return 0.0
    first, last = f"{body.direction}_min", f"{body.direction}_max"
    windward, leeward = (first, last) if body.sense > 0 else (last, first)
    sides = {windward: "windward", leeward: "leeward", "all_round": "all_round"}
    work.look_up("Cp_internal", tr("Pressure coefficient"), sides.get(str(site.openings), "side"))
    return pressure_on(work, "internal", q, "RNC-07 Art. 55")


def _refuse_if_flexible(work: Workings, body: Body) -> None:
    sizes = [size for size in (body.length, body.width) if size]
    slender = flexible = False
    # The limits are read only by a building that comes near them.
    if sizes and body.height > 2.5 * min(sizes):
        limit = work.look_up("slenderness_max", tr("Greatest height over width of Type 1"))
        slender = not within(body.height / min(sizes), limit)
    if body.period and body.period > 0.5:
        limit = work.look_up("T_max", tr("Longest period of Type 1"), kind=TIME)
        flexible = not within(body.period, limit)
    if slender or flexible:
        message = tr(
            "The building is too slender or too flexible for Type 1, so it is sensitive to gusts. "
            "The static method does not cover it."
        )
        title = tr("Range of the wind method")
        raise NotPermitted.because("wind_method", title, "RNC-07 Art. 45", message, "rnc-07")
