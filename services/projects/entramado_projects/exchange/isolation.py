"""Runs a file parser in a process of its own, so that a crash or a hang costs one request.

It also keeps the parsers' memory out of the server. The process is started afresh, never forked.
"""

import importlib
import logging
import os
import pickle
import subprocess
import sys
import threading
from typing import Any

from entramado.errors import InvalidInput
from entramado.i18n import tr

log = logging.getLogger(__name__)
TIME_LIMIT = 120.0
_PLACES = threading.BoundedSemaphore(os.cpu_count() or 2)


def run_apart(function: str, *arguments: Any, time_limit: float = TIME_LIMIT) -> Any:
    """Call `module:function`. It is named, so that this process never imports it."""
    try:
        with _PLACES:
            done = subprocess.run(
                [sys.executable, "-P", "-m", __name__],
                input=pickle.dumps((function, arguments)),
                capture_output=True,
                timeout=time_limit,
                check=False,
            )
    except subprocess.TimeoutExpired:
        raise InvalidInput(
            tr(
                "The file takes longer than the limit of {seconds} s. Export only the walls, "
                "slabs, roofs, beams and columns.",
                seconds=time_limit,
            ),
            "file",
        ) from None
    if done.returncode:
        cause = done.stderr[-2000:].decode(errors="replace")
        log.warning("%s ended with status %s: %s", function, done.returncode, cause)
        raise InvalidInput(
            tr("The file is damaged, or breaks its format's rules. Export it again."), "file"
        )
    outcome = pickle.loads(done.stdout)
    if isinstance(outcome, InvalidInput):
        raise outcome
    return outcome


def _serve() -> None:
    # Native code may print, so the answer keeps the real standard output to itself.
    answer = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    function, arguments = pickle.load(sys.stdin.buffer)
    module, _, name = function.partition(":")
    try:
        outcome = getattr(importlib.import_module(module), name)(*arguments)
    except InvalidInput as error:
        outcome = error
    with answer:
        pickle.dump(outcome, answer)
    os._exit(0)  # Freeing a large model piece by piece would only keep the caller waiting.


if __name__ == "__main__":
    _serve()
