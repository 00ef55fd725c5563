"""Joints to vary, and what to read from their answers."""

from tests.support.api import by_id
from tests.support.figures import inner
from tests.support.steps import assert_steps_hold

PATH = "/v1/checks/connections"


def merged(body, **changes):
    """A copy in which each change to an object is merged into it."""
    return body | {
        name: body.get(name, {}) | change
        if isinstance(change, dict) and isinstance(body.get(name, {}), dict)
        else change
        for name, change in changes.items()
    }


def loaded(duration="occupancy", **parts):
    return [{"id": "C1", "duration": duration, **parts}]


def checked(api, body, path=PATH, **changes):
    """The answer, with its checks by id. Its steps are held against their formulas."""
    answer = api.post(path, merged(body, **changes), trace=True)
    if answer["steps"]:
        assert_steps_hold(answer["steps"])
    return answer | {"checks": by_id(answer["checks"])}


def capacity(answer, id="fasteners"):
    return inner(answer["checks"][id]["capacity"])


def barred(answer):
    return {id for id, check in answer["checks"].items() if check["verdict"] == "not_permitted"}


def warned(answer):
    return {warning["id"] for warning in answer["warnings"]}
