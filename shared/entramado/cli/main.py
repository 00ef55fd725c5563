"""The `entramado` command."""

import atexit
import gc
import os

import typer

from entramado.cli import design, exchange, lab, operate

app = typer.Typer(
    help="Designs timber buildings.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for commands in (design, exchange, lab, operate):
    app.add_typer(commands.app)


@app.callback()
def tune() -> None:
    # A design makes many small objects and few cycles: Python's default would sweep them often.
    gc.set_threshold(50_000, 20, 20)
    atexit.register(gc.freeze)  # Nor need it sweep them on the way out.
    # The matrices are small, and work runs in several threads and processes already.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
