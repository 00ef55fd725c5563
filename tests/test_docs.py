"""The manual's examples run, and its links lead somewhere."""

import json
import re

import pytest

from tests.support.buildings import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
EXAMPLE = re.compile(r"<!-- POST (\S+) -->\s*```json\n(.*?)```", re.S)


@pytest.mark.parametrize(
    ("route", "body"),
    [
        pytest.param(*found, id=f"{page.name}:{found[0]}")
        for page in PAGES
        for found in EXAMPLE.findall(page.read_text(encoding="utf-8"))
    ],
)
def test_example_is_answered(api, route, body):
    response = api.client.post(route, json=json.loads(body))
    assert response.is_success, response.text[:1000]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    links = re.findall(r"\]\((?!https?:|#)([^)#\s]+)", page.read_text(encoding="utf-8"))
    assert not [link for link in links if not (page.parent / link).exists()]


def test_every_page_is_linked_from_another():
    linked = {
        (page.parent / link).resolve()
        for page in PAGES
        for link in re.findall(r"\]\(([^)#\s]+\.md)", page.read_text(encoding="utf-8"))
    }
    assert not [page.name for page in PAGES[1:] if page.resolve() not in linked]
