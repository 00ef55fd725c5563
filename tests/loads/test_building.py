"""The loads of a building, through the JSON that passes between the services."""

import json

import pytest

from entramado.errors import InvalidInput
from entramado.i18n import Presentation
from entramado.results import NotPermitted
from entramado.schemas.building_loads import BuildingLoads, BuildingShape
from entramado.validation import validate
from entramado_loads.building import load_building
from entramado_loads.registry import CODES as REGISTERED
from tests.loads.sites import CODES, OWN_COMBINATIONS, OWN_SEISMIC, SNOW, TIMBER, seismic, wind
from tests.support.figures import inner
from tests.support.steps import assert_steps_hold

NEUTRAL = Presentation(neutral=True)
KGF, KGF_M2, PSF = inner("1 kgf"), inner("1 kgf/m2"), inner("1 psf")


def level(id, elevation, dead, use, **deck):
    flat = {"slope": "0 deg", "ridge": None, "exposed": False, "live": None}
    return {
        "id": id,
        "elevation": elevation,
        "dead": dead,
        "size": {"x": "8 m", "y": "4 m"},
        "decks": [{"type": id, "use": use, "area": "32 m2", **flat, **deck}],
    }


def loads(code, /, floor="dwelling", **changes):
    roof = level("roof", "5.3 m", "2790 kgf", "light_roof", slope="1:2", ridge="x", exposed=True)
    document = {
        "code": code,
        "timber_code": TIMBER.get(code, ""),
        "site": {"combinations": OWN_COMBINATIONS} if code == "custom" else None,
        "seismic": seismic(code),
        "wind": wind(code),
        "snow": None,
        "height": "6.3 m",
        "orthogonal": True,
        "levels": [level("floor", "2.8 m", "5102 kgf", floor), roof],
    }
    sent = validate(BuildingShape, document | changes).to_json(NEUTRAL)
    answer = load_building(BuildingShape.model_validate(json.loads(sent)), trace=True)
    return BuildingLoads.model_validate(json.loads(answer.to_json(NEUTRAL)))


def names(combinations):
    return {combination.id for combination in combinations}


def test_every_code_is_tried():
    assert list(REGISTERED) == CODES


@pytest.mark.parametrize("code", CODES)
def test_every_load_is_in_every_set_and_every_step_holds(code):
    answer = loads(code)
    cases = {case.id for case in answer.cases}
    for name in ("service", "strength"):
        combinations = getattr(answer.combinations, name)
        used = {case for combination in combinations for case in combination.factors}
        assert cases - {"La"} <= used <= cases
        assert {combination.level for combination in combinations} == {name}
        assert len(names(combinations)) == len(combinations)
        assert min(combination.factors["D"] for combination in combinations) <= 0.9
    assert {(case.direction, case.sense) for case in answer.wind} == {
        (direction, sense) for direction in "xy" for sense in (1, -1)
    }
    shown = json.loads(answer.to_json(Presentation()))
    assert_steps_hold(shown["steps"])
    assert_steps_hold(shown["seismic"]["y"]["steps"])


def test_nicaragua():
    site = seismic("rnc-07", Q={"x": 1, "y": 3})
    answer = loads("rnc-07", seismic=site, site={"department": "Rivas"})
    assert [level.weight / KGF for level in answer.seismic.x.levels] == pytest.approx([7662, 3110])
    assert (answer.seismic.x.coefficient, answer.seismic.y.coefficient) == pytest.approx(
        (0.6075, 0.45)
    )
    [roof] = answer.decks[1]
    assert roof.pressures == pytest.approx({"L": 0, "Lr": 10 * KGF_M2, "ash": 20 * KGF_M2})
    assert roof.points == pytest.approx({"Lr": 200 * KGF})
    assert answer.wind[0].drag == pytest.approx([1.2 * 0.0479 * 45**2 * KGF_M2] * 2)
    assert len(answer.combinations.design) == 4 + 2 * 4 + 2 * 8
    torsion = answer.eccentricity
    assert (torsion.accidental.x, torsion.accidental.y) == ([400, 400], [800, 800])
    assert (torsion.amplification, torsion.no_relief, torsion.limit) == (0.5, True, 0.2)


def test_chile_raises_the_top_storey_and_its_eccentricity_grows_with_height():
    answer = loads("nch433-2011")
    assert answer.shear_factors == [1, 1.2]
    assert answer.diaphragm_forces.x[1] == pytest.approx(1.2 * answer.seismic.x.levels[1].force)
    assert answer.eccentricity.accidental.y == pytest.approx([800 * 2.8 / 5.3, 800])
    assert {"0.6D+Ex", "D+Lr", "D+Lrp"} <= names(answer.combinations.design)
    assert loads("nch433-2011", seismic=seismic("nch433-2011", rigid_roof=True)).shear_factors == [
        1,
        1,
    ]


def test_a_period_may_be_given_for_each_direction():
    answer = loads("rnc-07", seismic=seismic("rnc-07", period={"x": "0.3 s", "y": "0.9 s"}))
    assert answer.seismic.y.coefficient == pytest.approx(answer.seismic.x.coefficient * 0.6 / 0.9)


def test_one_building_in_two_groups_warns():
    answer = loads("rnc-07", seismic=seismic("rnc-07", group="A"))
    assert "importance_differs" in {notice.id for notice in answer.warnings}


def test_skew_walls_bring_the_second_direction_in_the_us():
    assert "0.46D+0.91Ex" in names(loads("asce7-16").combinations.design)
    assert "0.46D+0.91Ex-0.273Ey" in names(loads("asce7-16", orthogonal=False).combinations.design)


def test_the_minimum_wind_of_the_us_is_in_the_drag():
    answer = loads("asce7-16", wind=wind("asce7-16", speed="60 mph"))
    across = next(case for case in answer.wind if case.direction == "y")
    assert (*across.drag, across.roofs[1][0].drag) == pytest.approx((16 * PSF, 16 * PSF, 8 * PSF))


def test_snow_lies_on_the_roof_and_joins_the_mass():
    answer = loads("asce7-16", snow=SNOW | {"ground_load": "50 psf"})
    (floor,), (roof,) = answer.decks
    found = floor.pressures["S"], roof.pressures["S"], roof.pressures["Su"], roof.mass
    assert found == pytest.approx((0, 35 * PSF, 50 * PSF, 7 * PSF))
    assert {"D+S", "D+Su"} <= names(answer.combinations.design)


def test_a_code_with_no_allowable_set_borrows_one_and_says_so():
    answer = loads("cscr-2010")
    assert {"D+L", "0.6D+0.7Ex+0.21Ey", "0.6D+W(+x)"} <= names(answer.combinations.service)
    assert "service_combinations" in {notice.id for notice in answer.assumptions}
    assert "0.6D+W(+x)" in names(loads("en1990").combinations.service)


def test_own_loads_serve_under_another_code():
    answer = loads("rnc-07", seismic=OWN_SEISMIC, wind=wind("custom"))
    assert answer.seismic.x.coefficient == pytest.approx(0.25)
    assert answer.provenance.codes == ["rnc-07", "custom"]


@pytest.mark.parametrize(
    ("code", "changes", "pointer", "words"),
    [
        ("cscr-2010", {"timber_code": "nds-2018-asd"}, "/design/code", "use: nds-2018-lrfd"),
        ("en1990", {"timber_code": "nch1198-2024"}, "/design/code", "nch433-2011"),
        ("rnc-07", {"timber_code": "ec5-2004"}, "/design/code", "en1990"),
        ("rnc-07", {"timber_code": "nds-2018"}, "/design/code", "nds-2018-asd"),
        ("rnc-07", {"code": "rnc"}, "/design/loads", "rnc-07"),
        ("rnc-07", {"floor": "dweling"}, "/deck_types/floor/use", "dwelling"),
        ("rnc-07", {"seismic": seismic("asce7-16")}, "/seismic/code", "rnc-07, custom"),
        ("rnc-07", {"snow": SNOW}, "/snow", "Remove"),
        ("rnc-07", {"site": {"department": "Ribas"}}, "/site/department", "Rivas"),
        ("rnc-07", {"site": {"half_live": True}}, "/site/half_live", "does not read"),
        ("rnc-07", {"site": {"overrides": {"f1": 1}}}, "/site/overrides/f1", "no figure"),
        (
            "rnc-07",
            {"site": {"overrides": {"dwelling.live": 1}}},
            "/site/overrides/dwelling.live",
            "unit",
        ),
        ("asce7-22", {"snow": SNOW}, "/snow/code", "asce7-22"),
        ("asce7-16", {"wind": wind("custom")}, "/wind/level", "strength"),
        ("nch433-2011", {"seismic": OWN_SEISMIC}, "/seismic/level", "service"),
        ("custom", {"site": None}, "/site/combinations", "service"),
        ("custom", {"timber_code": "nds-2018-lrfd"}, "/site/combinations", "strength"),
        ("custom", {"site": {"combinations": OWN_COMBINATIONS[:3]}}, "/site/combinations", "W, E"),
    ],
)
def test_faults_point_into_the_model(code, changes, pointer, words):
    with pytest.raises(InvalidInput) as raised:
        loads(code, **changes)
    [fault] = raised.value.faults
    assert fault.pointer == pointer
    assert words in str(fault.detail)


@pytest.mark.parametrize(
    ("code", "changes", "check"),
    [
        ("rnc-07", {"site": {"department": "Managua"}}, "scope"),
        ("rnc-07", {"seismic": seismic("rnc-07", period="1.2 s")}, "wind_method"),
        ("nch433-2011", {"seismic": seismic("nch433-2011", R=7)}, "system"),
        ("asce7-16", {"seismic": seismic("asce7-16", R=8)}, "system"),
    ],
)
def test_no_loads_follow_from_what_is_not_permitted(code, changes, check):
    with pytest.raises(NotPermitted) as raised:
        loads(code, **changes)
    assert raised.value.answer.governing == check


def test_the_department_of_the_earthquake_also_brings_its_ash():
    found = loads("rnc-07", seismic=seismic("rnc-07") | {"department": "Rivas"})
    assert found.decks[1][0].pressures["ash"] == pytest.approx(20 * KGF_M2)


def test_the_live_load_of_the_eurocodes_says_how_much_of_it_lasts():
    lasting = {case.id: case.psi_2 for case in loads("en1990", floor="assembly").cases}
    assert (lasting["L"], lasting["Lr"]) == (0.6, None)
