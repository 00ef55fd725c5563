"""The `entramado` command."""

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
