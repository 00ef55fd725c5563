"""`entramado import` and `entramado export`, and the way in for a model that is not JSON."""

import json
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from entramado.cli.connection import (
    Connection,
    JsonOption,
    KeyOption,
    Lang,
    LangOption,
    Units,
    UnitsOption,
    UrlOption,
)
from entramado.i18n import tr

app = typer.Typer()
TemplateOption = Annotated[
    Path | None, typer.Option(help="For IFC or DXF: a model without storeys, and its mapping.")
]
_FORMATS = {".ifc": "ifc", ".bcf": "bcf", ".bcfzip": "bcf", ".dxf": "dxf", ".csv": "csv"}
_SAF = (".xlsx", ".saf")


class Table(StrEnum):
    walls = "walls"
    decks = "decks"
    members = "members"
    checks = "checks"
    storeys = "storeys"
    hold_downs = "hold_downs"
    parts = "parts"
    quantities = "quantities"


async def imported_model(connection: Connection, path: Path, template: Path | None) -> bytes:
    """The JSON of a building model: the file itself, or what it is imported as."""
    data = connection.read(path)
    if _is_json(data, path):
        if template:
            connection.stop(tr("--template is for IFC and DXF files. A JSON model needs none."))
        return data
    answer = await _import(connection, path, template=template)
    if "model" not in answer:
        connection.stop(
            tr("The file holds an analysis model, and no building. Use “entramado import”.")
            if template or answer["format"] == "saf"
            else tr("An IFC or DXF file needs --template, with the site and the build-ups.")
        )
    _tell_remarks(connection, answer, error=True)
    return json.dumps(answer["model"]).encode()


def _is_json(data: bytes, path: Path) -> bool:
    """By its bytes. What is no format at all goes by its name, for the fitting complaint."""
    start = data[:200].translate(None, b"\x00\xef\xbb\xbf\xff\xfe").lstrip()
    if start.startswith((b"{", b"[")):
        return True
    return path.suffix.lower() == ".json" and not start.startswith((b"ISO-", b"PK", b"0", b"999"))


async def _import(connection: Connection, path: Path, **fields: Path | None) -> Any:
    given = {"file": path, **fields}
    files = {name: (own.name, connection.read(own)) for name, own in given.items() if own}
    return (await connection.send("POST", "/v1/projects/import", files=files)).json()


def _tell_remarks(connection: Connection, answer: Any, error: bool = False) -> None:
    headings = {"assumed": tr("Assumed"), "left_out": tr("Left out"), "warnings": tr("Warning")}
    for kind, heading in headings.items():
        for remark in answer[kind]:
            count = f" ({len(remark['elements'])})" if remark["elements"] else ""
            line = f"{connection.presentation.show(heading)}{count}: {remark['message']}"
            connection.say(line, error)


def _figures(figures: dict[str, Any]) -> str:
    shown = {
        name: f"{value['value']:.6g} {value['unit']}" if isinstance(value, dict) else value
        for name, value in figures.items()
        if value and not isinstance(value, list)
    }
    return ", ".join(f"{name} {value}" for name, value in shown.items())


@app.command("import")
def import_(
    file: Annotated[Path, typer.Argument(help="IFC, DXF or SAF.")],
    template: TemplateOption = None,
    mapping: Annotated[Path | None, typer.Option(help="In place of the template's.")] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write the model or the frame here.")
    ] = None,
    as_json: JsonOption = False,
    units: UnitsOption = Units.si,
    lang: LangOption = Lang.en,
    url: UrlOption = None,
    key: KeyOption = None,
) -> None:
    """Say what a file holds, and make a building model or a frame of it."""
    connection = Connection(units, lang, url, key)
    _keep(connection, output, file, template, mapping)
    answer = connection.run(lambda: _import(connection, file, template=template, mapping=mapping))
    if as_json:
        print(json.dumps(answer))
    else:
        connection.say(tr("Found: {figures}", figures=_figures(answer["found"])))
        for layer in answer["found"].get("layers", ()):
            connection.say(f"  {layer['name']}: {_figures(layer['entities']) or 0}")
        if answer["used"]:
            connection.say(tr("Used: {figures}", figures=_figures(answer["used"])))
        _tell_remarks(connection, answer)
    if output:
        made = answer.get("model") or answer.get("frame")
        if not made:
            connection.stop(
                tr("No model was made, so none is written. A building needs --template.")
            )
        connection.write(output, json.dumps(made, indent=1, ensure_ascii=False).encode())


@app.command()
def export(
    model: Annotated[Path, typer.Argument(help="A building (JSON, IFC or DXF), or a frame.")],
    output: Annotated[Path, typer.Argument(help=".ifc, .bcf, .dxf or .csv; .xlsx for SAF.")],
    template: TemplateOption = None,
    source: Annotated[
        Path | None, typer.Option(help="The IFC that a JSON model came from, to add results to.")
    ] = None,
    table: Annotated[Table, typer.Option(help="For CSV.")] = Table.walls,
    units: UnitsOption = Units.si,
    lang: LangOption = Lang.en,
    url: UrlOption = None,
    key: KeyOption = None,
) -> None:
    """Design a building and write its results for another program, or write a frame as SAF."""
    connection, suffix = Connection(units, lang, url, key), output.suffix.lower()
    if suffix not in (*_FORMATS, *_SAF):
        connection.stop(tr("The output must end in one of: {options}.", options=[*_FORMATS, *_SAF]))
    if source and suffix != ".ifc":
        connection.stop(tr("--source is for an output in IFC."))
    _keep(connection, output, model, template, source)

    async def work() -> bytes:
        path, request = "/v1/projects/export", dict[str, Any]()
        if suffix in _SAF:
            path, request = f"{path}/saf", {"content": connection.read(model)}
        else:
            content = await imported_model(connection, model, template)
            own = source or (model if b'"ifc_guid"' in content and template else None)
            if own and suffix == ".ifc":
                files = {"file": (own.name, connection.read(own)), "model": ("model", content)}
                path, request = f"{path}/ifc", {"files": files}
            else:
                request = {
                    "content": content,
                    "params": {"format": _FORMATS[suffix], "table": table.value},
                }
        return (await connection.send("POST", path, **request)).content

    connection.write(output, connection.run(work))


def _keep(connection: Connection, output: Path | None, *inputs: Path | None) -> None:
    if output and any(path and path.resolve() == output.resolve() for path in inputs):
        connection.stop(tr("{path} is an input. Write to another file.", path=str(output)))
