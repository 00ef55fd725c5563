"""Synthetic test records, and their upload."""

import json

import numpy as np

from entramado.hysteresis import saws

# K0, F0, FI, DU, R1, R2, R3, R4, α and β of a wall, in kN and mm.
WALL = (2, 30, 5, 58, 0.09, -0.12, 1.05, 0.03, 0.75, 1.1)
THREE_CYCLES = np.repeat([5, 10, 20, 40, 60, 80, 100], 3)


def triangles(amplitudes, steps=25):
    quarter = np.arange(1, steps + 1) / steps
    cycle = np.concatenate([quarter, 1 - quarter, -quarter, quarter - 1])
    return np.append(0, np.outer(amplitudes, cycle))


def respond(d, parameters=WALL):
    return saws.respond(saws.prepare(np.array(parameters, dtype=float)), np.asarray(d, dtype=float))


def cyclic(amplitudes=THREE_CYCLES, steps=25):
    d = triangles(amplitudes, steps)
    return d, respond(d)


def ramps(*corners, steps=50):
    """Straight runs through corners, each a tuple with a value for every channel."""
    at = np.arange((len(corners) - 1) * steps + 1) / steps
    return [np.interp(at, range(len(corners)), channel) for channel in zip(*corners, strict=True)]


def text(*columns, header="Displacement (mm),Force (kN)", separator=","):
    rows = (separator.join(f"{value:.10g}" for value in row) for row in zip(*columns, strict=True))
    return "\n".join([header, *rows] if header else rows) + "\n"


def upload(api, content, status=201, path="/v1/lab/records", query=None, **settings):
    form = {k: v if isinstance(v, str) else json.dumps(v) for k, v in settings.items()}
    content = content.encode() if isinstance(content, str) else content
    response = api.client.post(path, data=form, files={"file": ("test.csv", content)}, params=query)
    assert response.status_code == status, response.text[:2000]
    return response.json()


def warned(answer):
    return {warning["id"] for warning in answer["warnings"]}
