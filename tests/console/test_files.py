"""What holds of the console's files with no browser."""

import re
from pathlib import Path

import pytest

from entramado.glossary import terms
from entramado_analysis.building.summary import TITLES
from tests.console.browser import SPANISH, STATIC

SCRIPTS = {path: path.read_text(encoding="utf-8") for path in Path(STATIC).rglob("*.js")}
FORMS = [
    *(
        f"/v1/{route}"
        for route in re.findall(r'\), "([a-z/-]+)"', SCRIPTS[STATIC / "calculators/catalogue.js"])
    ),
    *("/v1/projects/design", "/v1/projects/import", "/v1/keys", "/v1/materials/timber"),
    *("/v1/lab/records", "/v1/lab/series", "/v1/lab/series/{id}/publish"),
]
WORD = re.compile(r"[a-z][a-z_]{3,}")


def test_every_sentence_has_its_spanish_and_none_is_left_over():
    calls = [
        call
        for text in SCRIPTS.values()
        for call in re.findall(r'(?<!function )\bt\(\s*(?:"([^"]*)")?', text)
    ]
    assert all(calls), "t() takes a literal"
    assert set(calls) == set(SPANISH)
    for english, spanish in SPANISH.items():
        assert set(re.findall(r"\{\w+\}", english)) == set(re.findall(r"\{\w+\}", spanish))


def test_every_field_and_choice_of_a_form_has_a_label(api):
    description, seen, words = api.get("/openapi.json"), set(), set()

    def walk(node):
        if isinstance(node, list):
            for item in node:
                walk(item)
        elif isinstance(node, dict):
            if (name := node.get("$ref", "").rpartition("/")[2]) and name not in seen:
                seen.add(name)
                walk(description["components"]["schemas"][name])
            words.update(node.get("properties", ()), map(str, node.get("enum", ())))
            walk([*node.get("properties", {}).values()])
            walk([node.get(key) for key in ("anyOf", "oneOf", "items", "additionalProperties")])

    for path in FORMS:
        bodies = description["paths"][path]["post"]["requestBody"]["content"].values()
        walk([body["schema"] for body in bodies])
    assert len(FORMS) > 15
    missing = sorted(word for word in words if WORD.fullmatch(word) and word not in terms("es"))
    assert not missing, "Add them to shared/entramado/locale/terms.csv"
    assert all(terms("en").values()) and all(terms("es").values())


def test_the_page_sets_a_strict_policy(api):
    policy = api.client.get("/").headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert not re.search(r"unsafe|http|\*", policy)


def test_a_file_is_served_once_and_then_confirmed(api):
    first = api.client.get("/console/main.js")
    assert first.headers["content-type"].startswith("text/javascript")
    again = api.client.get("/console/main.js", headers={"If-None-Match": first.headers["etag"]})
    assert (again.status_code, again.content) == (304, b"")


@pytest.mark.parametrize("name", ["absent.js", "%2e%2e/console.py", "examples/%2e%2e/LICENSE"])
def test_only_the_consoles_own_files_are_served(api, name):
    assert api.client.get(f"/console/{name}").status_code == 404


def test_no_script_turns_text_into_markup():
    sinks = re.compile(r"innerHTML|outerHTML|insertAdjacentHTML|\beval\(|/internal/")
    assert [path.name for path, text in SCRIPTS.items() if sinks.search(text)] == []


def test_every_member_of_a_wall_or_deck_has_a_label():
    assert not set(TITLES) - set(terms("es"))
