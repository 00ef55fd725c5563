"""Short ways to write a member request and read its answer."""

from tests.support.api import by_id
from tests.support.steps import assert_steps_hold

MEMBERS, BEAMS = "/v1/checks/members", "/v1/checks/beams"
PSI, INCH, KGF_CM2 = 0.00689475729, 25.4, 0.0980665
TIMBERS = {
    "nds-2018-asd": "us-dfl-no2",
    "nds-2018-lrfd": "ni-pino",
    "ec5-2004": "en338-c24",
    "ntc-1977": "mx-1977-selecta",
    "ntc-1993": "mx-1993-conifer-a",
    "nch1198-2024": "cl-radiata-c24",
}


def held(strong, weak=None, lateral=None, **more):
    """Bracing, from lengths in mm."""
    weak = strong if weak is None else weak
    return {
        "strong": {"length": f"{strong} mm"},
        "weak": {"length": f"{weak} mm"},
        "lateral": f"{weak if lateral is None else lateral} mm",
        **more,
    }


def member(code, b, d, forces, duration="occupancy", plies=1, **more):
    return {
        "code": code,
        "material": TIMBERS[code],
        "section": {"b": f"{b} mm", "d": f"{d} mm", "plies": plies},
        "bracing": held(0),
        "forces": [{"duration": duration, **forces}],
        **more,
    }


def checks(api, body, path=MEMBERS):
    """The checks by id, once the steps have been seen to hold."""
    answer = api.post(path, body, trace=True)
    assert_steps_hold(answer["steps"])
    return by_id(answer["checks"])


def warnings(answer):
    return {notice["id"] for notice in answer["warnings"]}
