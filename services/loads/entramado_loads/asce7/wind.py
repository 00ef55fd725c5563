"""Wind on the main system of low, rigid buildings: the directional procedure (chapters 26, 27)."""

import math

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.results import NotPermitted
from entramado.schemas.sites.asce7 import Asce7Wind
from entramado.tables import read_table
from entramado.units.kinds import LENGTH, PRESSURE, SPEED
from entramado.units.symbols import FOOT, METRE
from entramado_loads.asce7.live import PSF
from entramado_loads.weather import (
    DEGREE,
    Body,
    Gust,
    Pattern,
    Pitch,
    Wind,
    pressure_on,
    suffixes,
    tabulated_pressure,
)
from entramado_loads.workings import Workings

CLAUSE = "ASCE 7 Figure 27.3-1"
_MPH = 5280 * FOOT / 3600
_LOW_SLOPE = 10 * DEGREE
# A flat roof, or any roof along its ridge: where each zone ends, over h, and its Cp at h/L of
# 0.5 and of 1.
_ZONES = ((0.5, -0.9, -1.3), (1.0, -0.9, -0.7), (2.0, -0.5, -0.7), (math.inf, -0.3, -0.7))
_LEAST_SUCTION = -0.18
_PATTERNS = [Pattern(0.75, 0.15, False), Pattern(0.75, 0.0, True), Pattern(0.563, 0.15, True)]


def directional_wind(work: Workings, site: Asce7Wind, body: Body) -> Wind:
    if body.length is None or body.width is None:
        missing = "length" if body.length is None else "width"
        raise InvalidInput(tr("This field is required. Add it."), missing)
    steep = any(not within(roof.slope, _LOW_SLOPE) for roof in body.roofs)
    h = (body.height + body.eaves) / 2 if steep else body.eaves
    _refuse_beyond_range(site, body, h)
    _read_site(work, site)
    qh = _velocity_pressure(work, h, "h")

    windward = [
        tabulated_pressure(work, "windward_wall", f"G·{_velocity_pressure(work, z, n)}", CLAUSE, n)
        for n, z in ((f"_{n}", z) for n, z in enumerate(body.heights, 1))
    ]
    Cp = float(np.interp(body.length / body.width, (1, 2, 4), (-0.5, -0.3, -0.2)))
    work.read("Cp_leeward_wall", tr("Pressure coefficient"), Cp, CLAUSE)
    leeward = pressure_on(work, "leeward_wall", f"G·{qh}", CLAUSE)
    side = tabulated_pressure(work, "side_wall", f"G·{qh}", CLAUSE)
    roofs = [
        _roof(work, roof, h, body.length, n)
        for roof, n in zip(body.roofs, suffixes(len(body.roofs)), strict=True)
    ]
    work.look_up("Cp_internal", tr("Pressure coefficient"), site.enclosure or "enclosed")
    internal = pressure_on(work, "internal", qh, "ASCE 7 26.13")

    work.report(
        "Kd", "Ke", "Kzt", "G", "qh", "Cp_leeward_wall", "Cp_leeward_roof", Kh="Kzh", h="zh"
    )
    work.report("Cp_windward_roof_min", "Cp_windward_roof_max", q_eave=f"q_{len(windward)}")
    _state_limits(work, body)
    return Wind(
        "strength",
        windward,
        leeward,
        side,
        # These two bound the four cases of roof and internal pressure on every surface.
        [
            Gust([(least, lee) for least, _, lee, _ in roofs], internal, "up"),
            Gust([(most, lee) for _, most, _, lee in roofs], -internal, "down"),
        ],
        gable=work["Cp_windward_wall"] * work["G"] * work[qh],
        least_on_wall=work.look_up("p_min_wall", tr("Minimum wind load"), kind=PRESSURE),
        least_on_roof=work.look_up("p_min_roof", tr("Minimum wind load"), kind=PRESSURE),
        patterns=_PATTERNS,
    )


def _refuse_beyond_range(site: Asce7Wind, body: Body, h: float) -> None:
    if site.enclosure == "open" or not within(h, 60 * FOOT) or not within(body.period or 0, 1.0):
        message = tr(
            "Wind is covered for enclosed and partly enclosed buildings with a mean roof height up "
            "to 60 ft and a period up to 1 s."
        )
        title = tr("Range of the wind method")
        raise NotPermitted.because("wind_method", title, "ASCE 7 27.1", message, site.code)


def _read_site(work: Workings, site: Asce7Wind) -> None:
    work.read("V", tr("Basic wind speed"), site.speed, "ASCE 7 26.5", SPEED)
    key = f"{site.code}-{site.exposure}"
    work.look_up("c", tr("Constant of the wind profile"), key)
    work.look_up("α", tr("Exponent of the wind profile"), key)
    work.look_up("zg", tr("Gradient height"), key, LENGTH)
    work.look_up("Kd", tr("Directionality factor"))
    work.look_up("G", tr("Gust factor"))
    work.read("Kzt", tr("Topographic factor"), site.Kzt or 1.0, "ASCE 7 26.8")
    if site.Kzt is None:
        work.assume("topography", tr("The site is on flat ground: Kzt is 1."))
    if site.enclosure is None:
        work.assume("enclosure", tr("The building is enclosed."))
    if site.site_elevation is None:
        work.given("Ke", 1.0)
        return
    ze = work.given("ze", site.site_elevation, LENGTH)
    if not -500 * METRE <= ze <= 6000 * METRE:
        raise InvalidInput(tr("Must lie between −500 m and 6000 m."), "site_elevation")
    Ke = math.exp(-0.000119 * ze / work.given("z_ref", METRE, LENGTH))
    work.let("Ke", tr("Ground elevation factor"), "exp(−0.000119·ze/z_ref)", Ke, "ASCE 7 26.9")


def _velocity_pressure(work: Workings, z: float, n: str) -> str:
    """Write q at height z, and return its symbol. It holds Kd in both editions."""
    clause = "ASCE 7 26.10"
    lowest, q_ref = (
        work.given("z_min", 15 * FOOT, LENGTH),
        work.given("q_ref", 0.00256 * PSF, PRESSURE),
    )
    Kz = work["c"] * (max(work.given(f"z{n}", z, LENGTH), lowest) / work["zg"]) ** (2 / work["α"])
    work.let(f"Kz{n}", tr("Height factor"), f"c·(max(z{n}, z_min)/zg)^(2/α)", Kz, clause)
    speed = work["V"] / work.given("V_ref", _MPH, SPEED)
    q = q_ref * Kz * work["Kzt"] * work["Kd"] * work["Ke"] * speed**2
    formula = f"q_ref·Kz{n}·Kzt·Kd·Ke·(V/V_ref)^2"
    work.let(f"q{n}", tr("Velocity pressure"), formula, q, clause, PRESSURE)
    return f"q{n}"


def _roof(work: Workings, roof: Pitch, h: float, L: float, n: str) -> tuple[float, ...]:
    """The least and the greatest pressure on the windward slope, then on the leeward one."""

    def pressure(surface: str, suffix: str, Cp: float) -> float:
        work.read(f"Cp_{surface}{suffix}{n}", tr("Pressure coefficient"), Cp, CLAUSE)
        return pressure_on(work, surface, "G·qh", CLAUSE, suffix + n)

    if roof.across and within(_LOW_SLOPE, roof.slope):
        least, most, lee = (
            _tabulated(work, column, roof.slope / DEGREE, h / L)
            for column in ("windward_min", "windward_max", "leeward")
        )
        leeward = pressure("leeward_roof", "", lee)
        windward = pressure("windward_roof", "_min", least), pressure("windward_roof", "_max", most)
        return *windward, leeward, leeward

    zones, start = [], 0.0
    for end, low, tall in _ZONES:
        if start < L:
            zones.append((start, min(end * h, L), float(np.interp(h / L, (0.5, 1), (low, tall)))))
        start = end * h
    q = work["G"] * work["qh"]
    work.notes.values["roof_zones"] = [
        {"from": LENGTH(near), "to": LENGTH(far), "Cp": Cp, "external": PRESSURE(Cp * q)}
        for near, far, Cp in zones
    ]
    work.assume(
        "roof_zones",
        tr("Where the wind crosses no steep ridge, the whole roof takes the suction of its edge."),
    )
    least, most = pressure("roof", "_min", zones[0][2]), pressure("roof", "_max", _LEAST_SUCTION)
    return least, most, least, most


def _tabulated(work: Workings, column: str, degrees: float, h_over_L: float) -> float:
    by_ratio: dict[float, dict[float, float]] = {}
    for row in read_table(work.package, "roof_pressures"):
        by_ratio.setdefault(float(row["h_over_L"]), {})[float(row["angle"])] = float(row[column])
    at_angle = [np.interp(degrees, list(Cp), list(Cp.values())) for Cp in by_ratio.values()]
    return float(np.interp(h_over_L, list(by_ratio), at_angle))


def _state_limits(work: Workings, body: Body) -> None:
    work.notes.lacks_input(
        "cladding",
        tr(
            "These are pressures on the main system. Studs, rafters, purlins, sheathing and their "
            "fixings also need the higher pressures of ASCE 7 chapter 30."
        ),
    )
    work.notes.skip("overhangs", tr("Wind under overhangs and on parapets."))
    reason = tr("The wind patterns that act off centre or on both axes (ASCE 7 Figure 27.3-8).")
    if len(body.heights) > 2:  # Up to two storeys of light frame need no torsional pattern.
        work.notes.lacks_input("wind_patterns", reason)
    else:
        work.notes.skip("wind_patterns", reason)
