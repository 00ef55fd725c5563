"""Logs: one JSON object a line on standard error, or plain lines when that is a terminal."""

import logging
import sys
from typing import Any

import structlog
from structlog.typing import EventDict

from entramado.service.context import request_id


def start_logging(level: str) -> None:
    rendering: list[Any] = (
        [structlog.dev.ConsoleRenderer(exception_formatter=structlog.dev.plain_traceback)]
        if sys.stderr.isatty()
        else [structlog.processors.format_exc_info, structlog.processors.JSONRenderer()]
    )
    handler = logging.StreamHandler()
    handler.setFormatter(
        structlog.stdlib.ProcessorFormatter(
            processors=[
                structlog.processors.TimeStamper("iso"),
                structlog.stdlib.add_log_level,
                structlog.stdlib.ExtraAdder(),
                _add_request_id,
                structlog.stdlib.ProcessorFormatter.remove_processors_meta,
                *rendering,
            ]
        )
    )
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    logging.getLogger("entramado").setLevel(level.upper())
    logging.captureWarnings(True)


def _add_request_id(_: Any, __: str, event: EventDict) -> EventDict:
    if id := request_id.get():
        event["request_id"] = id
    return event
