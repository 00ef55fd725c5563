import numpy as np
import pytest

from entramado.schemas.sheathing import Sheathing
from entramado_analysis.diaphragms.formulas import Bay
from entramado_analysis.panels import slip, tables
from tests.support.api import by_id
from tests.support.buildings import PLYWOOD
from tests.support.figures import inner
from tests.support.steps import assert_steps_hold

ROUTE = "/v1/analysis/diaphragms"
L, W, EA, GA = 6000.0, 3000.0, 8e7, 2000.0


def deck(sheathing=None, load="3 kN/m", **fields):
    return {
        "code": "sdpws-2015-asd",
        "span": "9 m",
        "depth": "4.5 m",
        "sheathing": {**PLYWOOD, "boundary_spacing": "6 in", "blocked": True, **(sheathing or {})},
        "framing": {"material": "us-dfl-no2", "nominal_face": "2 in"},
        "chords": {"material": "us-dfl-no2", "section": {"b": "1.5 in", "d": "5.5 in"}},
        "forces": [{"id": "E", "action": "seismic", "line_load": load}],
        **fields,
    }


@pytest.mark.parametrize(
    ("cantilever", "w", "at", "V", "M", "k_b", "k_s", "k_c"),
    [
        (False, 1, [], L / 2, L**2 / 8, 5 / 96, 1 / 4, 1 / 2),
        (False, 0, [L / 3, 2 * L / 3], 1, L / 3, 23 / 324, 1 / 3, 1 / 2),
        (True, 1, [], L, L**2 / 2, 1 / 4, 1 / 2, 1),
        (True, 0, [L], 1, L, 2 / 3, 1, 1),
    ],
)
def test_statics_and_deflection_meet_their_closed_forms(cantilever, w, at, V, M, k_b, k_s, k_c):
    bay, v = Bay(L, cantilever, w, np.array(at), np.ones(len(at))), V / W
    assert (bay.most_shear(), bay.most_moment()) == pytest.approx((V, M))
    assert bay.bending_deflection(EA, W) == pytest.approx(k_b * v * L**3 / (EA * W))
    assert bay.shear_deflection(GA, W) == pytest.approx(k_s * v * L / GA)
    assert bay.splice_deflection(L - 1000, 0.8, W) == pytest.approx(k_c * 1000 * 0.8 / W)


def test_the_largest_moment_is_found_between_loads():
    bay = Bay(L, False, 2.0, np.array([1000.0]), np.array([3000.0]))
    assert bay.most_moment() == pytest.approx((6000 + 500) ** 2 / (2 * 2))


def test_the_slip_law_gives_back_every_ga_of_the_blocked_table():
    rows = [row for row in tables.rows("sdpws_diaphragms") if row["blocking"] == "blocked"]
    assert len(rows) == 80
    for row in rows:
        v0 = 0.7 * inner(f"{row['vs_plf']} plf")
        en = slip.SlipLaw.of(row["common_nail"], row["grade"], False).slip(
            v0 * tables.inches(row["other_edge_spacing_in"])
        )
        for panel in ("osb", "plywood"):
            own = Sheathing(
                panel=panel,
                grade=row["grade"],
                thickness=tables.inches(row["panel_nominal_thickness_in"]),
                nail="8d",
                blocked=True,
            )
            listed = inner(f"{row[f'Ga_{panel}_kips_in']} kip/in")
            assert slip.apparent_stiffness(v0, slip.shear_rigidity(own), en) == pytest.approx(
                listed, rel=0.055
            )


def test_auto_nailing_chords_and_steps(api):
    answer = api.post(ROUTE, deck({"boundary_spacing": "auto"}, "300 plf"), trace="true")
    assert inner(answer["boundary_spacing"]) == pytest.approx(
        101.6
    )  # 270 plf at 6 in, and 360 at 4.
    assert by_id(answer["checks"])["chords"]["verdict"] == "pass"
    assert_steps_hold(answer["steps"])


def test_an_unstated_layout_takes_the_weaker_unblocked_row(api):
    capacities = [
        by_id(api.post(ROUTE, deck({"blocked": False, "layout_case": case}))["checks"])["shear"][
            "capacity"
        ]
        for case in (1, None)
    ]
    assert inner(capacities) == pytest.approx(inner(["240 plf", "180 plf"]))


def test_cscr_names_the_edition_that_stands_in(api):
    answer = api.post(ROUTE, deck(code="cscr-2010"))
    assert inner(by_id(answer["checks"])["shear"]["capacity"]) == pytest.approx(
        inner(f"{0.8 * 540} plf")
    )
    assert "edition_substituted" in by_id(answer["warnings"])


def test_eurocode_withholds_the_edge_factor_from_earthquake(api):
    body = deck(
        {"boundary_spacing": "100 mm", "nail_strength": "780 N"},
        code="ec5-2004",
        options={"k_mod": 0.9},
        chords=None,
    )
    values = api.post(ROUTE, body)["values"]
    assert inner([values["unit_capacity_seismic"], values["unit_capacity_wind"]]) == pytest.approx(
        [5.4, 1.2 * 5.4]
    )


@pytest.mark.parametrize(
    ("body", "limit"),
    [
        (deck(span="18.1 m"), "aspect_ratio"),
        (deck({"blocked": False}, span="14 m"), "aspect_ratio"),
        (deck({"blocked": False, "boundary_spacing": "4 in"}), "sheathing"),
        (deck(support="cantilever"), "cantilever"),
        (deck({"blocked": False}, deflection="four_term"), "four_term_scope"),
    ],
)
def test_outside_the_method_is_not_permitted(api, body, limit):
    answer = api.post(ROUTE, body)
    assert (answer["verdict"], answer["governing"]) == ("not_permitted", limit)


def test_a_load_outside_the_span_is_refused(api):
    forces = [{"id": "W", "action": "wind", "point_loads": [{"position": "10 m", "force": "1 kN"}]}]
    assert api.refused(ROUTE, deck(forces=forces))["pointer"] == "/forces/0/point_loads/0/position"
