"""The commands that run and look after an installation."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from entramado.cli.connection import BAD_INPUT

if TYPE_CHECKING:
    from entramado.service.settings import Settings

app = typer.Typer()
DataDir = Annotated[Path | None, typer.Option(help="The folder of the SQLite database.")]


@app.command()
def serve(
    services: Annotated[list[str] | None, typer.Argument(help="The default is all.")] = None,
    port: Annotated[int, typer.Option(min=0, max=65535, envvar="ENTRAMADO_PORT")] = 8000,
    host: Annotated[
        str, typer.Option(envvar="ENTRAMADO_HOST", help="Beyond loopback only with --auth.")
    ] = "127.0.0.1",
    data_dir: DataDir = None,
    auth: Annotated[bool, typer.Option("--auth", help="Ask every caller for a key.")] = False,
) -> None:
    """Serve the API, its documents and the console."""
    with installation(data_dir, auth=auth) as settings:
        from entramado.service import server

        server.serve(services or (), settings, host, port)


@app.command()
def worker(
    data_dir: DataDir = None,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help="Answer health checks on this port.")
    ] = None,
    host: Annotated[str, typer.Option(help="The address of the health checks.")] = "127.0.0.1",
) -> None:
    """Run queued jobs, one at a time. Start one worker for each core."""
    with installation(data_dir) as settings:
        from entramado.service import server

        server.work(settings, host, port)


@app.command()
def migrate(data_dir: DataDir = None) -> None:
    """Bring every service's tables up to date."""
    with installation(data_dir) as settings:
        from entramado.service.app import open_database
        from entramado.service.registry import load_services

        open_database(settings, load_services()).engine.dispose()
    typer.echo("The database is up to date.", err=True)


@contextmanager
def installation(data_dir: Path | None, **flags: Any) -> Iterator["Settings"]:
    """The settings. A fault in them, or in what they name, ends the command with its cause."""
    from pydantic import ValidationError
    from pydantic_settings import SettingsError
    from sqlalchemy.exc import ArgumentError, DBAPIError

    from entramado.errors import InvalidInput, Refusal
    from entramado.service.settings import CannotStart, Settings

    given = {name: value for name, value in {"data_dir": data_dir, **flags}.items() if value}
    try:
        yield Settings(**given)
        return
    except ValidationError as error:
        prefix = "ENTRAMADO_" if error.title == "Settings" else ""
        reason = "\n".join(
            f"{prefix}{'.'.join(map(str, fault['loc'])).upper()}: {fault['msg']}"
            for fault in error.errors()
        )
    except DBAPIError as error:
        reason = f"The database cannot be used: {error.orig}"
    except ArgumentError:
        reason = "ENTRAMADO_DATABASE_URL is not like postgresql://user:password@host/database."
    except Refusal as error:
        reason = str(error.detail)
    except (CannotStart, InvalidInput, SettingsError, OSError) as error:
        reason = str(error)
    typer.echo(reason, err=True)
    raise typer.Exit(BAD_INPUT)
