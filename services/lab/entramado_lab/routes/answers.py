"""What the routes share."""

from typing import TypeVar

from entramado.schemas.lab.common import Findings
from entramado.service.call import Call

F = TypeVar("F", bound=Findings)


def traced(answer: F, call: Call) -> F:
    """Steps are always worked, and shown on request."""
    if not call.trace:
        answer.steps = None
    return answer
