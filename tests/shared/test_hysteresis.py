import math

import numpy as np
import pytest

from entramado.errors import InvalidInput
from entramado.hysteresis import saws
from entramado.hysteresis.equal_energy import Curve, equal_energy
from entramado.schemas.hysteresis import Saws
from entramado.validation import validate
from tests.support.records import WALL, cyclic, respond


def test_an_elastic_plastic_curve_is_its_own_equal():
    found = equal_energy(Curve.through([2, 12], [10, 10]))
    assert (found.yield_force, found.yield_displacement, found.ductility) == pytest.approx(
        (10, 2, 6)
    )
    assert not found.drop_reached


def test_a_dip_that_recovers_does_not_end_the_test():
    found = equal_energy(Curve.through([1, 2, 3, 4], [10, 5, 9, 7]))
    assert found.ultimate_displacement == pytest.approx(3.5)
    assert found.area == pytest.approx(5 + 7.5 + 7 + 4.25)


@pytest.mark.parametrize(
    ("d", "F", "cause"),
    [
        ([1], [1], "three points"),
        ([1, 2], [-1, -2], "no force"),
        ([1, 2], [1, math.nan], "not finite"),
        ([0, 2], [5, 6], "no stiffness"),
    ],
)
def test_what_is_no_envelope_is_refused(d, F, cause):
    with pytest.raises(InvalidInput, match=cause):
        equal_energy(Curve.through(d, F))


def test_a_push_follows_the_envelope_and_then_fails_for_good():
    peak = (30 + 0.09 * 2 * 58) * (1 - math.exp(-2 * 58 / 30))
    assert respond([58, 78, 300, 10]) == pytest.approx([peak, peak - 0.24 * 20, 0, 0])


def test_trials_leave_no_trace_and_the_tangent_is_the_slope():
    law, (d, F) = saws.prepare(np.array(WALL, dtype=float)), cyclic(steps=7)
    committed, trial = np.zeros(saws.STATE_SIZE), np.zeros(saws.STATE_SIZE)
    for before, target, expected in zip(d[:-1], d[1:], F[1:], strict=True):
        saws.step(law, committed, -1.5 * target, trial)
        nudge = math.copysign(1e-6, target - before)
        beyond = saws.step(law, committed, target + nudge, trial)[0]
        force, tangent = saws.step(law, committed, target, trial)
        assert force == expected
        assert tangent == pytest.approx((beyond - force) / nudge, abs=1e-4)
        committed[:] = trial


@pytest.mark.parametrize(
    ("change", "pointer"), [({"fi": "31 kN"}, "/fi"), ({"r4": 0.5}, "/fi"), ({"r2": 0}, "/r2")]
)
def test_parameters_that_draw_no_loop_are_refused(change, pointer):
    given = dict(
        zip(Saws.model_fields, ("2 kN/mm", "30 kN", "5 kN", "58 mm", *WALL[4:]), strict=True)
    )
    with pytest.raises(InvalidInput) as error:
        validate(Saws, given | change)
    assert error.value.faults[0].pointer == pointer
