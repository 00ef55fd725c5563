"""Input never causes a 500. Set ENTRAMADO_FUZZ to multiply the number of requests."""

import copy
import os
import random
import re
from contextlib import suppress
from dataclasses import replace

import pytest
import requests
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis.errors import Unsatisfiable

from tests.support.servers import serving
from tests.system.walk import Walk

EFFORT = int(os.environ.get("ENTRAMADO_FUZZ", "1"))
ODD_VALUES = [None, True, 0, -1, 1e-300, 1e300, 10**30, "", "auto", "ñ\0{x}", [], [[]], {}]
ODD_NUMBERS = ["0", "-1", "0.000001", "0.01", "1000", "100000"]


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with serving(data_dir=tmp_path_factory.mktemp("data")) as client:
        yield client


@pytest.fixture(scope="module")
def walk(client):
    return Walk(client)


def fault_in(response):
    """What is wrong with an answer to any input at all."""
    if response.status_code >= 500:
        return response.text
    if response.status_code >= 400:
        return response.headers["content-type"] != "application/problem+json" and response.text
    is_json = "json" in response.headers.get("content-type", "")
    return is_json and re.search(r"[:,\[]-?(NaN|Infinity)\b", response.text)


def test_schemathesis_finds_no_server_error(client, walk):
    schema = schemathesis.openapi.from_dict(walk.document)
    faults, sent = {}, set()

    def attack(operation):
        @given(operation.as_strategy())
        @settings(
            max_examples=2 * EFFORT,
            derandomize=True,
            database=None,
            deadline=None,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        )
        def send(case):
            request = requests.Request(**case.as_transport_kwargs("http://localhost")).prepare()
            headers = {name: value.encode("latin-1") for name, value in request.headers.items()}
            answer = client.request(
                request.method, request.url, content=request.body, headers=headers
            )
            sent.add(operation.label)
            if fault := fault_in(answer):
                faults[operation.label] = (fault, request.url, request.body)

        with suppress(Unsatisfiable):
            send()

    for operation in schema.get_all_operations():
        attack(operation.ok())
    assert faults == {}
    assert len(sent) > 0.9 * len(walk.steps)


def test_no_slip_in_a_working_example_is_a_server_error(client, walk):
    """Random documents seldom get past validation. These reach the formulas."""
    faults = {}
    for step in walk.steps:
        chance = random.Random(step.name)
        for _ in range(6 * EFFORT if step.example else 0):
            example, slip = _slipped(step.example, chance)
            if fault := fault_in(replace(step, example=example).send(client)):
                faults[step.name, slip] = fault
    assert faults == {}


def _slipped(example, chance):
    example = copy.deepcopy(example)
    parent, key = chance.choice(list(_places(example)))
    value = parent[key]
    if key == "file":
        text = value if isinstance(value, str) else value[0]
        cut = chance.randrange(len(text))
        parent[key] = text[:cut] + chance.choice(["", "\0" + text[cut:], text[cut + 9 :]])
    elif isinstance(value, str) and re.match(r"[-\d./]+ \D", value) and chance.random() < 0.8:
        parent[key] = f"{chance.choice(ODD_NUMBERS)} {value.partition(' ')[2]}"
    elif isinstance(value, list) and value and chance.random() < 0.5:
        parent[key] = chance.choice([value[:1], value * 2, value[::-1]])
    elif chance.random() < 0.3:
        del parent[key]
        return example, f"no {key}"
    else:
        parent[key] = chance.choice(ODD_VALUES)
    return example, f"{key} = {parent[key]!r:.80}"


def _places(part):
    keys = part if isinstance(part, dict) else range(len(part)) if isinstance(part, list) else ()
    for key in keys:
        yield part, key
        if key != "file":
            yield from _places(part[key])
