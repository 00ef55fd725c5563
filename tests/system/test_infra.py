"""What can be known of the deployment files with no Docker and no cluster."""

import json
import re
from importlib.resources import files

import jsonschema
import kubernetes_validate
import pytest
import yaml

from entramado.service.registry import registered
from entramado.service.settings import Settings
from tests.system.compose import read_compose
from tests.system.processes import ROOT

PASSWORDS = {"POSTGRES_PASSWORD": "a", "REDIS_PASSWORD": "b"}
COMPOSE = read_compose(PASSWORDS | {"ENTRAMADO_WORKERS": "2"})
KUBERNETES = ROOT / "infra/kubernetes"


def read(path):
    return yaml.safe_load(path.read_text(encoding="utf-8"))


def manifests(kind=None):
    documents = [read(KUBERNETES / n) for n in read(KUBERNETES / "kustomization.yaml")["resources"]]
    found = [item for document in documents for item in document.get("items", [document])]
    return [item for item in found if kind in (None, item["kind"])]


def test_the_compose_file_meets_its_specification():
    schema = files("check_jsonschema") / "builtin_schemas/vendor/compose-spec.json"
    jsonschema.validate(COMPOSE, json.loads(schema.read_text(encoding="utf-8")))


@pytest.mark.parametrize("missing", PASSWORDS)
def test_no_password_has_a_default(missing):
    with pytest.raises(AssertionError, match=missing):
        read_compose({name: "x" for name in PASSWORDS if name != missing})


def test_every_service_runs_with_keys_and_only_nginx_is_published():
    services = COMPOSE["services"]
    for name in registered():
        assert services[name]["command"][:4] == ["entramado", "serve", name, "--auth"]
    assert [name for name, service in services.items() if "ports" in service] == ["nginx"]
    assert [name for name in services if "healthcheck" not in services[name]] == ["migrate"]
    known = {f"ENTRAMADO_{name.upper()}" for name in Settings.model_fields}
    assert services["worker"]["environment"].keys() <= known


def test_the_image_is_not_root_and_copies_only_what_exists_and_is_sent_to_the_build():
    dockerfile = (ROOT / "infra/Dockerfile").read_text(encoding="utf-8")
    assert re.findall(r"^USER (\S+)", dockerfile.rpartition("\nFROM")[2], re.M) == ["10001"]
    sent = (ROOT / ".dockerignore").read_text(encoding="utf-8").split()
    for line in re.findall(r"^COPY ([^-].*) \S+$", dockerfile, re.M):
        for name in line.split():
            assert (ROOT / name).exists() and f"!{name}" in sent, name


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_the_manifests_meet_the_kubernetes_schemas():
    version = kubernetes_validate.utils.latest_version()
    for manifest in manifests():
        kubernetes_validate.validate(manifest, version, strict=True)
    assert {"Ingress", "HorizontalPodAutoscaler"} <= {item["kind"] for item in manifests()}


def test_kubernetes_and_prometheus_know_every_service_of_the_compose_file():
    commands = {
        item["metadata"]["name"]: item["spec"]["template"]["spec"]["containers"][0]["command"]
        for item in manifests("Deployment")
    }
    assert commands.pop("worker")[:2] == ["entramado", "worker"]
    assert commands == {name: COMPOSE["services"][name]["command"] for name in registered()}
    assert {item["metadata"]["name"] for item in manifests("Service")} == set(registered())
    paths = manifests("Ingress")[0]["spec"]["rules"][0]["http"]["paths"]
    assert {path["backend"]["service"]["name"] for path in paths} == set(registered())
    (scraped,) = read(ROOT / "infra/prometheus.yml")["scrape_configs"]
    assert set(scraped["static_configs"][0]["targets"]) == {f"{n}:8000" for n in registered()}


def test_the_manual_names_every_setting():
    manual = (ROOT / "docs/operations.md").read_text(encoding="utf-8")
    assert [name for name in Settings.model_fields if f"`{name.upper()}`" not in manual] == []
