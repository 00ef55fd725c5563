"""A service for tests, whose routes are slow, store things or kill their process on demand."""

import os
import time
from pathlib import Path
from typing import Literal

from fastapi import Response

from entramado.errors import InvalidInput
from entramado.i18n import verbatim
from entramado.schemas.base import Schema
from entramado.schemas.files import File
from entramado.schemas.quantities import Length
from entramado.service.audit import audit
from entramado.service.downloads import download
from entramado.service.registry import Service
from entramado.service.routes import LARGE, Current, router

ENTRY_POINT = "tests.system.probe:SERVICE"
routes = router("/v1/probe", "probe")


class Task(Schema):
    name: str = "task"
    length: Length | None = None
    until: str | None = None  # It works, at half way, until there is a file here.
    store: bool = False
    pause: float = 0  # Seconds between its write and its end, in which it hears no cancellation.
    then: Literal["answer", "refuse", "raise", "die", "die_once"] = "answer"


class Form(Schema):
    file: list[File]
    label: str = ""
    count: int | None = None
    length: Length | None = None
    task: Task | None = None


class Received(Schema):
    files: dict[str, str]
    paths: list[str]
    form: Form


@routes.post("/tasks", status_code=201)
async def do_task(body: Task, call: Current) -> Task:
    def spin():
        while body.until and not Path(body.until).exists():
            call.progress(0.5)
            sum(range(50_000))
            time.sleep(0)

    await call.work(spin)
    if body.store:
        await call.write(audit, call.caller, "probe.store", body.name)
    await call.work(time.sleep, body.pause)
    if body.then == "refuse":
        raise InvalidInput(verbatim("Refused"), "then")
    if body.then == "raise":
        raise RuntimeError("a secret")
    if body.then == "die_once" and not (died := Path(f"{body.until}.died")).exists():
        died.touch()
        os._exit(9)
    if body.then == "die":
        os._exit(9)
    return body


@routes.post("/forms")
async def take_form(body: Form, call: Current) -> Received:
    files = {file.name: file.read()[-100:].decode("latin-1") for file in body.file}
    return Received(files=files, paths=[str(file.path) for file in body.file], form=body)


@routes.post("/files", openapi_extra=LARGE)
async def give_file(body: Task, call: Current) -> Response:
    return download(b"\x00\xff", body.name, "application/octet-stream")


SERVICE = Service("probe", [routes])


def install(folder):
    """Register the service as a package would. `folder` then goes on the Python path."""
    package = folder / "probe-0.dist-info"
    package.mkdir(exist_ok=True)
    (package / "METADATA").write_text("Metadata-Version: 2.1\nName: probe\nVersion: 0\n")
    (package / "entry_points.txt").write_text(f"[entramado.services]\nprobe = {ENTRY_POINT}\n")
    return folder
