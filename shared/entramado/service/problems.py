"""Turns every error into a problem document."""

import logging
from http import HTTPStatus

from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from sqlalchemy.exc import DataError, IntegrityError, InterfaceError, OperationalError
from sqlalchemy.exc import TimeoutError as NoConnection
from starlette.datastructures import QueryParams
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from entramado.errors import InvalidInput, Refusal
from entramado.i18n import BETWEEN_SERVICES, Presentation, Text, preferred_language, tr, verbatim
from entramado.schemas.problems import MEDIA_TYPE, Problem, ProblemItem
from entramado.service.context import INTERNAL
from entramado.validation import faults_of

log = logging.getLogger(__name__)
NO_SUCH_ROUTE = tr("There is no such route. They are listed at /docs.")
_NO_QUERY = QueryParams()
_TITLES = {
    400: tr("Bad request"),
    401: tr("A key is needed"),
    403: tr("Not allowed"),
    404: tr("Not found"),
    405: tr("Method not allowed"),
    409: tr("Conflict"),
    413: tr("Request too large"),
    422: tr("The request cannot be used as it is"),
    429: tr("Too many requests"),
    500: tr("Internal error"),
    503: tr("Service unavailable"),
}


class Relayed(Exception):
    """Another service's problem, handed on as it came."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem.detail)
        self.problem = problem


# FastAPI would answer these in its own way. Every other error reaches the `Front`.
HANDLED = (RequestValidationError, HTTPException)


def presentation_of(request: Request) -> Presentation:
    """How the caller wants the answer. A wrong `units` or `lang` is refused by the route."""
    if request.scope["path"].startswith(INTERNAL):
        return BETWEEN_SERVICES
    query = request.query_params if request.scope["query_string"] else _NO_QUERY
    lang, units = query.get("lang"), query.get("units")
    return Presentation(
        units="mks" if units == "mks" else "us" if units == "us" else "si",
        lang=preferred_language(lang or request.headers.get("accept-language", "")),
    )


async def answer_problem(request: Request, error: Exception) -> Response:
    problem = problem_of(error)
    body = problem.to_json(presentation_of(request))
    return Response(body, problem.status, getattr(error, "headers", None), MEDIA_TYPE)


def problem_of(error: Exception) -> Problem:
    match error:
        case Relayed():
            return error.problem
        case Refusal():
            return _plain(error.status, error.detail)
        case InvalidInput():
            problem = _plain(422, error.faults[0].detail)
            problem.errors = [ProblemItem(pointer=f.pointer, detail=f.detail) for f in error.faults]
            return problem
        case RequestValidationError():
            faults = [fault for item in error.errors() for fault in faults_of(item)]
            return problem_of(InvalidInput.of(faults))
        case HTTPException(status_code=404):
            return _plain(404, NO_SUCH_ROUTE)
        case HTTPException(status_code=405):
            return _plain(405, tr("This route does not take that method. Calculations are POST."))
        case HTTPException():
            return _plain(error.status_code, verbatim(str(error.detail)))
        case ClientDisconnect():
            return _plain(400, tr("The request ended before its body did."))
        case IntegrityError():
            return _plain(409, tr("Someone else changed this at the same time. Read it again."))
        case DataError():
            reason = tr("This cannot be stored: it holds a NUL character or too large a number.")
            return problem_of(InvalidInput(reason))
        case OperationalError() | InterfaceError() | NoConnection():
            log.error("The database does not answer", extra={"cause": str(error)})
            return _plain(503, tr("The database does not answer. Try again shortly."))
        case ArithmeticError():
            log.warning("A calculation left the range of numbers", exc_info=error)
            reason = tr(
                "This cannot be solved: a result is not a finite number. Check sizes and units."
            )
            return problem_of(InvalidInput(reason))
    log.error("A request failed", exc_info=error)
    return _plain(
        500, tr("This is a fault in Entramado, not in the request. The log has the cause.")
    )


def _plain(status: int, detail: Text) -> Problem:
    title = _TITLES.get(status) or verbatim(HTTPStatus(status).phrase)
    return Problem(title=title, status=status, detail=detail)
