"""Loading protocols, and the history of displacements that a rig follows."""

from collections.abc import Iterator
from itertools import chain, count, takewhile

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import Presentation, tr
from entramado.numeric import Array, within
from entramado.schemas.lab.procedures import Protocol, ProtocolRequest
from entramado.tabular import csv_bytes
from entramado.units.kinds import SIZE, TIME

MAX_ROWS = 500_000
Phase = list[float]  # Amplitudes over the reference; the first is the primary.
_TITLES = {
    "astm_a": "ASTM E2126 A",
    "astm_b": "ASTM E2126 B, ISO 16670",
    "astm_c": "ASTM E2126 C",
    "en12512": "EN 12512",
}
_USED_BY = {
    "alpha": ["astm_c"],
    "height": ["astm_c"],
    "ultimate_displacement": ["astm_b", "astm_c"],
}
_LAST = {"astm_a": 10.0, "astm_b": 1.2, "astm_c": 2.0, "en12512": 8.0}


def _phases(request: ProtocolRequest) -> Iterator[Phase]:
    """Without end."""
    if request.method == "astm_a":
        yield from ([a] * 3 for a in (0.25, 0.5, 0.75))
        for a in chain((1, 1.25, 1.5, 1.75), count(2, 0.5)):
            yield [a, 0.75 * a, 0.5 * a, 0.25 * a, a, a, a]
    elif request.method == "astm_b":
        yield from ([a] for a in (0.0125, 0.025, 0.05, 0.075, 0.1))
        yield from ([0.2 * step] * 3 for step in count(1))
    elif request.method == "en12512":
        yield from ([0.25], [0.5])
        yield from ([a] * 3 for a in chain((0.75, 1), count(2, 2)))
    else:
        yield [0.05] * 6
        trailing = {0.075: 6, 0.1: 6, 0.2: 3, 0.3: 3}
        for a in chain(trailing, (0.4, 0.7), count(1, request.alpha or 0.5)):
            yield [a] + [0.75 * a] * trailing.get(a, 2)


def _reference(request: ProtocolRequest) -> float:
    for name, methods in _USED_BY.items():
        if getattr(request, name) and request.method not in methods:
            raise InvalidInput(tr("This protocol does not use this field. Remove it."), name)
    reference, ultimate = request.reference, request.ultimate_displacement
    if reference and ultimate:
        names = ["reference", "ultimate_displacement"]
        raise InvalidInput(tr("Give one of these, and only one: {names}.", names=names))
    if ultimate:
        reference = 0.6 * ultimate if request.method == "astm_c" else ultimate
    if not reference:
        raise InvalidInput(tr("This field is required. Add it."), "reference")
    return min(reference, 0.025 * request.height) if request.height else reference


def plan(request: ProtocolRequest) -> Protocol:
    reference, last = _reference(request), request.last or _LAST[request.method]
    phases = list(takewhile(lambda phase: within(phase[0], last), _phases(request)))
    if not phases:
        raise InvalidInput(tr("Must be at least {ge}.", ge=next(_phases(request))[0]), "last")
    amplitudes = reference * np.concatenate(phases)
    travel = float((2 if request.one_sided else 4) * amplitudes.sum())
    protocol = Protocol(
        method=request.method,
        reference=reference,
        cycles=len(amplitudes),
        primary_amplitudes=reference * np.array([phase[0] for phase in phases]),
        amplitudes=amplitudes,
        travel=travel,
        duration=TIME(travel / request.rate) if request.rate else None,
    )
    protocol.recalls(_TITLES[request.method])
    slowest, fastest = (0.02, 0.2) if request.method == "en12512" else (1.0, 63.5)
    if request.rate and not (within(slowest, request.rate) and within(request.rate, fastest)):
        protocol.warn(
            "rate_outside",
            tr("The standard asks for {least} to {most} mm/s.", least=slowest, most=fastest),
        )
    return protocol


def history(request: ProtocolRequest) -> tuple[Array, Array]:
    """The displacement at each row, from rest, and the cycle that the row belongs to."""
    amplitudes, steps = plan(request).amplitudes, request.steps_per_quarter
    first = request.first or (
        "negative" if request.method == "en12512" and not request.one_sided else "positive"
    )
    corners = [0, 1, 0] if request.one_sided else [0, 1, 0, -1, 0]
    rows = steps * (len(corners) - 1)
    if rows * len(amplitudes) > MAX_ROWS:
        raise InvalidInput(
            tr("The file has more than {limit} lines.", limit=MAX_ROWS), "steps_per_quarter"
        )
    shape = np.interp(np.arange(1, rows + 1) / steps, range(len(corners)), corners)
    d = np.outer(amplitudes, shape if first == "positive" else -shape).ravel()
    return np.append(0.0, d), np.append(1, np.repeat(np.arange(len(amplitudes)) + 1, rows))


def rig_file(request: ProtocolRequest, presentation: Presentation) -> bytes:
    """Plain ASCII, which any controller reads. Straight ramps join the rows."""
    d, cycles = history(request)
    size, unit = SIZE.express(1.0, presentation.units)
    columns = {"cycle": cycles.tolist(), f"displacement ({unit})": (d * size).tolist()}
    if request.rate:
        travelled = np.cumsum(np.abs(np.diff(d, prepend=0.0)))
        columns = {"time (s)": (travelled / request.rate).tolist(), **columns}
    return csv_bytes([list(columns), *zip(*columns.values(), strict=True)], mark=False)
