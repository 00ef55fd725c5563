"""The jobs table. Each change of status is one guarded UPDATE, so rivals cannot both make it."""

from collections.abc import Collection, Iterable
from datetime import datetime, timedelta
from typing import Any, Literal, get_args

from sqlalchemy import ColumnElement, delete, func, insert, select, update
from sqlalchemy.orm import Session

from entramado.errors import Refusal
from entramado.i18n import Presentation, preferred_language, tr
from entramado.schemas.access import Caller
from entramado.schemas.jobs import UNFINISHED, Job, Status
from entramado.schemas.problems import MEDIA_TYPE, Problem
from entramado.service.audit import audit
from entramado.service.bodies import Document
from entramado.service.inprocess import Reply
from entramado.service.problems import problem_of
from entramado.service.tables import JobPartRow, JobRow, now

Side = Literal["request", "answer"]
_UNFINISHED = JobRow.status.in_(UNFINISHED)


def add(session: Session, job: JobRow, body: Iterable[bytes], limit: int) -> JobRow:
    """Store `job`, or return the one that already has its idempotency key."""
    own = JobRow.organization == job.organization
    if job.idempotency_key and (
        first := session.scalar(
            select(JobRow).where(own, JobRow.idempotency_key == job.idempotency_key)
        )
    ):
        return first
    queued = select(func.count()).where(JobRow.status == "queued", own)
    if job.status == "queued" and (session.scalar(queued) or 0) >= limit:
        raise Refusal(
            429,
            tr("Your organization is at the limit of {limit} queued jobs.", limit=limit),
            {"Retry-After": "5"},
        )
    session.add(job)
    session.flush()
    _put(session, job.id, "request", body)
    return job


def find(session: Session, caller: Caller, id: str) -> JobRow:
    job = session.get(JobRow, id)
    if not job or job.organization != caller.organization:
        raise Refusal(404, tr("There is no job “{id}”. It may have been cleared away.", id=id))
    return job


def describe(job: JobRow) -> Job:
    return Job.model_validate(
        {name: getattr(job, name) for name in Job.model_fields.keys() - {"created_by", "error"}}
        | {
            "created_by": job.caller["subject"],
            "error": job.error and Problem.model_validate_json(job.error),
        }
    )


def piece(session: Session, id: str, side: Side, number: int) -> bytes:
    """One piece of a body, or nothing past its end."""
    part = session.get(JobPartRow, (id, side, number))
    return part.content if part else b""


def answer(session: Session, job: JobRow) -> Reply:
    """What the route answered. The job's own troubles are raised."""
    if job.status in UNFINISHED:
        raise Refusal(409, tr("The job has not finished yet."), {"Retry-After": "1"})
    if job.status == "cancelled":
        raise cancelled()
    assert job.answer_status and job.answer_headers is not None
    pieces = select(JobPartRow.content).filter_by(job_id=job.id, side="answer")
    content = b"".join(session.scalars(pieces.order_by(JobPartRow.number)))
    return Reply(job.answer_status, job.answer_headers, content)


def cancelled() -> Refusal:
    return Refusal(409, tr("The job was cancelled."))


def cancel(session: Session, caller: Caller, id: str) -> JobRow:
    job = find(session, caller, id)
    if _change(session, id, _UNFINISHED, status="cancelled", finished_at=now()):
        _drop(session, id, "request")
        audit(session, caller, "job.cancel", id)
    session.refresh(job)
    return job


def oldest_queued(session: Session, services: Collection[str], retries: bool) -> str | None:
    jobs = select(JobRow.id).where(JobRow.status == "queued", JobRow.service.in_(services))
    jobs = jobs if retries else jobs.where(JobRow.attempts == 0)
    return session.scalar(jobs.order_by(JobRow.id).limit(1))


def claim(session: Session, id: str, until: datetime) -> JobRow | None:
    return session.scalar(
        update(JobRow)
        .where(JobRow.id == id, JobRow.status == "queued")
        .values(
            status="running", attempts=JobRow.attempts + 1, started_at=now(), leased_until=until
        )
        .returning(JobRow)
    )


def renew(session: Session, id: str, until: datetime, progress: float) -> bool:
    """Keep a job from being taken for lost. False once it is cancelled, or finished elsewhere."""
    return _change(
        session, id, _UNFINISHED, status="running", leased_until=until, progress=progress
    )


def release(session: Session, id: str) -> None:
    """Hand a job back through no fault of its own."""
    running = JobRow.status == "running"
    _change(session, id, running, status="queued", attempts=JobRow.attempts - 1, progress=0.0)


def finish(session: Session, id: str, reply: Reply) -> bool:
    """Store a job's answer, unless it has one or was cancelled."""
    outcome: dict[str, Any] = (
        {"status": "succeeded", "progress": 1.0}
        if reply.status < 400
        else {"status": "failed", "error": _problem_in(reply)}
    )
    headers = {name: value for name, value in reply.headers.items() if name != "content-length"}
    head = {"answer_status": reply.status, "answer_headers": headers}
    if not _change(session, id, _UNFINISHED, finished_at=now(), **head, **outcome):
        return False
    _drop(session, id, "request")
    _put(session, id, "answer", Document(reply.content).pieces())
    return True


def forget(session: Session, id: str) -> None:
    session.execute(delete(JobRow).where(JobRow.id == id))


def lost(session: Session) -> list[str]:
    """The running jobs whose worker has gone silent."""
    return list(session.scalars(select(JobRow.id).where(_silent())))


def recover(session: Session, id: str, most_attempts: int) -> Status | None:
    """Queue a lost job again, or fail it if it has had its attempts."""
    if not _change(session, id, _silent(), status="queued", progress=0.0):
        return None
    job = session.get_one(JobRow, id)
    if job.attempts < most_attempts:
        return "queued"
    reason = tr(
        "The job was started {attempts} times and its worker stopped each time. It may need more "
        "memory than a worker has.",
        attempts=job.attempts,
    )
    fail(session, id, Refusal(500, reason))
    return "failed"


def fail(session: Session, id: str, reason: Refusal) -> None:
    """End a job whose route will give no answer."""
    if job := session.get(JobRow, id):
        lang = preferred_language(job.headers["accept-language"])
        problem = problem_of(reason).to_json(Presentation(lang=lang))
        finish(session, id, Reply(reason.status, {"content-type": MEDIA_TYPE}, problem))


def clear_away(session: Session, retention: timedelta) -> None:
    old = select(JobRow.id).where(JobRow.finished_at < now() - retention).limit(1000)
    session.execute(delete(JobRow).where(JobRow.id.in_(old)))


def count_by_status(session: Session) -> dict[str, int]:
    counts = session.execute(select(JobRow.status, func.count()).group_by(JobRow.status))
    return dict.fromkeys(get_args(Status), 0) | {row[0]: row[1] for row in counts}


def _silent() -> ColumnElement[bool]:
    return (JobRow.status == "running") & (JobRow.leased_until < now())


def _problem_in(reply: Reply) -> str | None:
    return reply.content.decode() if reply.headers.get("content-type") == MEDIA_TYPE else None


def _change(session: Session, id: str, condition: ColumnElement[bool], **values: Any) -> bool:
    change = update(JobRow).where(JobRow.id == id, condition).values(**values)
    return session.connection().execute(change).rowcount == 1


def _put(session: Session, id: str, side: Side, pieces: Iterable[bytes]) -> None:
    for number, content in enumerate(pieces):
        row = {"job_id": id, "side": side, "number": number, "content": content}
        session.connection().execute(insert(JobPartRow), row)


def _drop(session: Session, id: str, side: Side) -> None:
    session.connection().execute(delete(JobPartRow).filter_by(job_id=id, side=side))
