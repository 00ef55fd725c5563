"""Makes a job of a request with `Prefer: respond-async` or an `Idempotency-Key`."""

import asyncio
import hashlib
import re

from fastapi import Request, Response
from sqlalchemy.exc import IntegrityError

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.jobs import UNFINISHED
from entramado.service.bodies import Body, Upload
from entramado.service.call import Call
from entramado.service.context import request_id
from entramado.service.forms import boundary_of
from entramado.service.jobs import store
from entramado.service.tables import JobRow, new_id, now

_RESPOND_ASYNC = re.compile(r"(?:^|,)\s*respond-async\s*(?:[,;]|$)", re.IGNORECASE)
_KEPT_HEADERS = ("content-type", "if-match")
_LONGEST_KEY = 255
_WAIT_SECONDS = 30  # For the first request with the same key, before saying that it goes on.


def asks_for_job(request: Request) -> bool:
    return "idempotency-key" in request.headers or _prefers_later(request)


async def submit(
    call: Call, request: Request, body: Body, service: str, operation: str
) -> Response:
    later, runner = _prefers_later(request), call.host.runner
    headers = {name: request.headers[name] for name in _KEPT_HEADERS if name in request.headers}
    job = JobRow(
        id=new_id(),
        organization=call.caller.organization,
        caller=call.caller.model_dump(),
        request_id=request_id.get(),
        idempotency_key=_idempotency_key(request),
        fingerprint=await call.work(_fingerprint, request, body),
        service=service,
        operation=operation,
        path=request.scope["path"],
        query=request.scope["query_string"].decode("latin-1"),
        headers=headers | {"accept-language": call.presentation.lang},
        status="queued",
    )
    if not later:  # It runs here and now. If this process dies, a worker finishes it.
        job.status, job.attempts = "running", 1
        job.started_at, job.leased_until = now(), runner.lease()

    stored = await _store(call, job, body)
    if stored.fingerprint != job.fingerprint:
        raise InvalidInput(
            tr("This key was used for a different request. Send a new one."),
            "header",
            "Idempotency-Key",
        )
    if later:
        if stored is job:
            await runner.announce(job.id)
        accepted = {"Location": f"/v1/jobs/{stored.id}", "Preference-Applied": "respond-async"}
        content = store.describe(stored).to_json(call.presentation)
        return Response(content, 202, accepted, "application/json")

    reply = await runner.attempt(job, waited_for=True) if stored is job else None
    reply = reply or await call.read(store.answer, await _once_finished(call, stored))
    return Response(reply.content, reply.status, reply.headers)


async def _store(call: Call, job: JobRow, body: Body) -> JobRow:
    limit = call.host.settings.max_queued_jobs
    try:
        return await call.write(store.add, job, body.pieces(), limit)
    except IntegrityError:  # The same key came in twice at once, and the other is stored by now.
        return await call.write(store.add, job, body.pieces(), limit)


async def _once_finished(call: Call, job: JobRow) -> JobRow:
    for _ in range(_WAIT_SECONDS * 5):
        job = await call.read(store.find, call.caller, job.id)
        if job.status not in UNFINISHED:
            break
        await asyncio.sleep(0.2)
    return job


def _prefers_later(request: Request) -> bool:
    return any(map(_RESPOND_ASYNC.search, request.headers.getlist("prefer")))


def _idempotency_key(request: Request) -> str | None:
    key = request.headers.get("idempotency-key")
    if key and len(key) > _LONGEST_KEY:
        reason = tr("Is longer than the limit of {max_length} characters.", max_length=_LONGEST_KEY)
        raise InvalidInput(reason, "header", "Idempotency-Key")
    return key or None


def _fingerprint(request: Request, body: Body) -> str:
    address = request.scope["path"], sorted(request.query_params.multi_items())
    digest = hashlib.sha256(ascii(address).encode())
    # A client draws a new boundary each time that it sends the same form.
    boundary = boundary_of(body.content_type) if isinstance(body, Upload) else b""
    held = b""
    for piece in body.pieces():
        held = (held + piece).replace(boundary, b"") if boundary else piece
        settled = max(0, len(held) - len(boundary))
        digest.update(held[:settled])
        held = held[settled:]
    digest.update(held)
    return digest.hexdigest()
