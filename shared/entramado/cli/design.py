"""`entramado design`: a model in, a verdict and a report out."""

import gc
import json
import sys
from base64 import b64decode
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
from entramado.cli.exchange import TemplateOption, imported_model
from entramado.i18n import tr
from entramado.units.kinds import show_number

app = typer.Typer()

_SERVICES = ("materials", "loads", "analysis", "checks", "projects")
_FORMATS = {".html": "html", ".htm": "html", ".pdf": "pdf", ".xlsx": "xlsx"}
_VERDICTS = {"pass": tr("PASS"), "fail": tr("FAIL"), "not_permitted": tr("NOT PERMITTED")}
_MOST_LINES = 12
DOES_NOT_PASS = 1


@app.command()
def design(
    model: Annotated[Path, typer.Argument(help="The model as JSON, or an IFC or DXF file.")],
    report: Annotated[
        Path | None, typer.Option(help="Write a .html, .pdf or .xlsx report.")
    ] = None,
    template: TemplateOption = None,
    as_json: JsonOption = False,
    units: UnitsOption = Units.si,
    lang: LangOption = Lang.en,
    url: UrlOption = None,
    key: KeyOption = None,
) -> None:
    """Design a building. Exits with 0 if it passes, 1 if it does not, and 2 on bad input."""
    gc.set_threshold(2_000_000)  # One design, and the process ends: little is worth sweeping.
    connection = Connection(units, lang, url, key)
    if report:
        _check_report_path(connection, report, [model, template])

    async def work() -> Any:
        content = await imported_model(connection, model, template)
        return await connection.send(
            "POST",
            "/v1/projects/design",
            content=content,
            headers={"Content-Type": "application/json"},
            params={"report": _FORMATS[report.suffix.lower()]} if report else {},
        )

    answer = connection.run(work, _SERVICES).json()
    if report:
        connection.write(report, b64decode(answer.pop("report")))
    if as_json:
        sys.stdout.buffer.write(json.dumps(answer, ensure_ascii=False).encode() + b"\n")
    else:
        _summarize(connection, answer, report)
    if answer["verdict"] != "pass":
        raise typer.Exit(DOES_NOT_PASS)


def _check_report_path(connection: Connection, report: Path, inputs: list[Path | None]) -> None:
    if report.suffix.lower() not in _FORMATS:
        connection.stop(tr("The report's name must end in .html, .pdf or .xlsx."))
    if any(path and path.resolve() == report.resolve() for path in inputs):
        connection.stop(tr("The report would overwrite its own input. Give it another name."))
    if not report.parent.is_dir():
        connection.stop(tr("There is no folder {path} for the report.", path=str(report.parent)))


def _summarize(connection: Connection, answer: dict[str, Any], report: Path | None) -> None:
    say = connection.say
    say(tr("{name}: {verdict}", name=answer["name"], verdict=_VERDICTS[answer["verdict"]]))
    if seismic := answer["seismic"]:
        shears = {
            axis: f"{show_number(own['base_shear']['value'])} {own['base_shear']['unit']}"
            for axis, own in seismic.items()
        }
        say(tr("Seismic base shear: {x} along x, {y} along y.", **shears))
    failing = [check for check in answer["checks"] if check["verdict"] != "pass"]
    for check in (failing or answer["checks"][:3])[:_MOST_LINES]:
        ratio = "    -" if check["utilization"] is None else f"{check['utilization']:5.2f}"
        place = " / ".join(check[name] for name in ("storey", "element") if check.get(name))
        say(
            f"  {ratio}  {check['title']}"
            + (f" [{place}]" if place else "")
            + (f": {check['message']}" if "message" in check else "")
        )
    omitted = [item["reason"] for item in answer["not_checked"]]
    warnings = [notice for notice in answer["warnings"] if notice["message"] not in omitted]
    counts = {"warnings": len(warnings), "omitted": len(omitted)}
    say(
        tr(
            "Warnings: {warnings}. Not checked: {omitted}. Read them before you rely on the "
            "result.",
            **counts,
        )
    )
    if report:
        say(tr("Report: {path}", path=str(report)))
