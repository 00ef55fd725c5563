"""Writes the client's table of operations from the routes: `python -m tests.client.table`."""

import subprocess
import sys
from pathlib import Path

import entramado
from entramado.schemas.base import Page
from entramado.service import health
from entramado.service.registry import load_services

TABLE = Path(entramado.__file__).parent / "client/operations.py"


def operations():
    """Each documented route, as its operation id and the types of its body and its answer."""
    routers = [*(routes for one in load_services() for routes in one.routers), health.routes]
    for route in (route for routes in routers for route in routes.routes):
        if route.include_in_schema:
            (method,) = route.methods
            yield route.name, f"{method} {route.path_format}", route


def declaration(address, route, modules):
    def named(schema, otherwise):
        module = getattr(schema, "__module__", "")
        if not module.startswith(("entramado.schemas.", "entramado.results")):
            return otherwise
        generic = schema.__pydantic_generic_metadata__
        if generic["origin"]:
            inner = ", ".join(named(one, "Any") for one in generic["args"])
            return f"{named(generic['origin'], '')}[{inner}]"
        modules.add(module)
        return f"{_alias(module)}.{schema.__name__}"

    answer = route.answer_schema
    if isinstance(answer, type) and issubclass(answer, Page):
        (item,) = answer.__pydantic_generic_metadata__["args"]
        if route.methods == {"GET"} and (item := named(item, None)):
            return f'Listing("{address}", {item})'
    offered = route.responses.get(200, {}).get("content", {})
    is_file = offered and not any(one.endswith("json") for one in offered)
    body, answer = (
        named(route.body_schema, "None"),
        named(answer, "Download" if is_file else "Json"),
    )
    return f'Operation("{address}", {body}, {answer})'


def _alias(module):
    return module.removeprefix("entramado.").removeprefix("schemas.").replace(".", "_")


def source():
    modules = set()
    lines = [
        f"    {id} = {declaration(address, route, modules)}" for id, address, route in operations()
    ]
    imports = []
    for module in sorted(modules):
        package, _, name = module.rpartition(".")
        alias = "" if name == _alias(module) else f" as {_alias(module)}"
        imports.append(f"from {package} import {name}{alias}")
    return "\n".join(
        [
            '"""Every operation of the API. `python -m tests.client.table` writes this file."""',
            "from entramado.client.binding import Listing, Operation",
            "from entramado.client.messages import Download, Json",
            *imports,
            "class Operations:",
            *lines,
        ]
    )


if __name__ == "__main__":
    TABLE.write_text(source(), encoding="utf-8")
    for step in (["check", "--fix-only"], ["format"]):
        subprocess.run([sys.executable, "-m", "ruff", *step, "-q", TABLE], check=True)
