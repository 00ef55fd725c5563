"""Calls on the checks service, with its faults pointed into the caller's own request."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from entramado.schemas.schedule import Schedule, ScheduleResults
from entramado.service.call import Call
from entramado.service.problems import Relayed


@contextmanager
def repointed(moves: Mapping[str, str]) -> Iterator[None]:
    """Replace the first of these beginnings that a relayed fault's pointer has."""
    try:
        yield
    except Relayed as error:
        for fault in error.problem.errors or ():
            if old := next((old for old in moves if fault.pointer.startswith(old)), None):
                fault.pointer = moves[old] + fault.pointer.removeprefix(old)
        raise


async def check_schedule(call: Call, schedule: Schedule, basis: str) -> ScheduleResults:
    """`basis` is the field that holds the code and its options, as `design` does in a building."""
    with repointed({"/design/": f"/{basis}/"}):
        return await call.ask("/internal/checks/schedule", schedule, ScheduleResults, call.trace)
