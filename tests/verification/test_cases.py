import pytest

from tests.verification.worked import CASES, agrees, load_solvers


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['topic']}:{case['id']}")
def test_worked_case(api, case):
    obtained = load_solvers()[case["topic"]](api, case["inputs"])
    wrong = {
        name: (obtained.get(name, "absent"), expected["correct"])
        for name, expected in case["expected"].items()
        if name not in obtained or not agrees(obtained[name], expected)
    }
    assert not wrong
