"""What the client raises."""

import httpx

from entramado.i18n import verbatim
from entramado.results import Answer
from entramado.schemas.jobs import Job
from entramado.schemas.problems import Problem


class EntramadoError(Exception):
    pass


class Unreachable(EntramadoError):
    """The server did not answer, after every retry."""


class JobTimeout(EntramadoError, TimeoutError):
    """The wait is over, but the job goes on. It can be waited for again."""

    def __init__(self, job: Job) -> None:
        super().__init__(f"Job {job.id} is still {job.status}")
        self.job = job


class NotPermitted(EntramadoError):
    """The code does not allow this structure, so the figures of the usual answer do not exist.

    `answer` has the verdict, the clause and the reason.
    """

    def __init__(self, answer: Answer) -> None:
        super().__init__("; ".join(str(check.message) for check in answer.checks if check.message))
        self.answer = answer


class ApiError(EntramadoError):
    """The server refused. `problem` is its problem document."""

    def __init__(self, response: httpx.Response) -> None:
        self.status = response.status_code
        self.request_id: str | None = response.headers.get("x-request-id")
        try:
            self.problem = Problem.model_validate(response.json(), extra="ignore")
        except ValueError:  # A proxy's own page.
            title, detail = verbatim(response.reason_phrase), verbatim(response.text[:200])
            self.problem = Problem(title=title, status=self.status, detail=detail)
        faults = [f"{fault.pointer or '/'}: {fault.detail}" for fault in self.problem.errors]
        super().__init__(f"{self.status} " + "\n".join(faults or [str(self.problem.detail)]))
