"""The commands that run and look after an installation."""

import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from entramado.cli.connection import BAD_INPUT

if TYPE_CHECKING:
    from sqlalchemy.orm import Session

    from entramado.schemas.access import Caller
    from entramado.service.settings import Settings

app = typer.Typer()
keys_app = typer.Typer(help="Make, list and revoke API keys.", no_args_is_help=True)
app.add_typer(keys_app, name="keys")
OrganizationOption = Annotated[str, typer.Option(help="The organization's name.")]
DataDir = Annotated[Path | None, typer.Option(help="The folder of the SQLite database.")]


class Role(StrEnum):
    viewer = "viewer"
    engineer = "engineer"
    admin = "admin"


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


@app.command()
def backup(file: Path, data_dir: DataDir = None) -> None:
    """Copy the SQLite database to FILE. The server may keep running."""
    with installation(data_dir) as settings:
        from entramado.service.backup import back_up

        back_up(settings, file)


@app.command()
def restore(file: Path, data_dir: DataDir = None) -> None:
    """Make the backup FILE the database of a data folder that has none."""
    with installation(data_dir) as settings:
        from entramado.service.backup import restore

        restore(settings, file)


@keys_app.command("create")
def create_key(
    organization: OrganizationOption,
    role: Annotated[Role, typer.Option()],
    name: Annotated[str, typer.Option(help="Who or what will use it.")] = "unnamed",
    expires_in_days: Annotated[int | None, typer.Option(min=1, max=3660)] = None,
    data_dir: DataDir = None,
) -> None:
    """Print a new key, this once. The organization is made if it is new."""
    from entramado.schemas.access import NewKey
    from entramado.service import keys

    with _administering(organization, data_dir) as (session, operator):
        wanted = NewKey(role=role.value, name=name, expires_in_days=expires_in_days)
        issued = keys.issue(session, operator, wanted)
    typer.echo(issued.key)


@keys_app.command("list")
def list_keys(organization: OrganizationOption, data_dir: DataDir = None) -> None:
    """Print each key's id, role, state and name."""
    from entramado.service import keys

    with _administering(organization, data_dir) as (session, operator):
        for key in session.scalars(keys.of_organization(operator)):
            until = f"until {key.expires_at:%Y-%m-%d}" if key.expires_at else "no expiry"
            state = "revoked" if key.revoked_at else until
            name = "".join(filter(str.isprintable, key.name))
            typer.echo(f"{key.id}  {key.role:8}  {state:16}  {name}")


@keys_app.command("revoke")
def revoke_key(id: str, organization: OrganizationOption, data_dir: DataDir = None) -> None:
    """Revoke the key with this id, at once."""
    from entramado.service import keys

    with _administering(organization, data_dir) as (session, operator):
        keys.revoke(session, operator, id)


@contextmanager
def _administering(
    organization: str, data_dir: Path | None
) -> Iterator[tuple["Session", "Caller"]]:
    from entramado.schemas.access import Caller
    from entramado.service.app import open_database

    name = unicodedata.normalize("NFC", organization.strip())
    if not (0 < len(name) <= 100 and name.isprintable()) or "/" in name:
        raise typer.BadParameter(
            "Give 1 to 100 characters, with no /.", param_hint="--organization"
        )
    operator = Caller(organization=name, role="admin", subject="local", name="command line")
    with installation(data_dir) as settings, open_database(settings, ()).writing() as session:
        yield session, operator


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
