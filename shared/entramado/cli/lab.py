"""`entramado lab`: reduces a test record."""

import json
from collections.abc import Iterator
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
from entramado.i18n import Text, tr
from entramado.units.kinds import show_number

app = typer.Typer()


class Plot(StrEnum):
    loops = "loops"
    envelopes = "envelopes"
    bilinear = "bilinear"
    fit = "fit"
    energy = "energy"


_SIDES = {"positive": tr("Positive"), "negative": tr("Negative"), "average": tr("Average")}
_FIGURES = {
    "peak_force": tr("Peak force"),
    "stiffness": tr("Elastic stiffness"),
    "yield_force": tr("Yield force"),
    "yield_displacement": tr("Yield displacement"),
    "ultimate_displacement": tr("Ultimate displacement"),
    "ductility": tr("Ductility"),
}
Column = Annotated[str | None, typer.Option(help="By its name, or its number from 1.")]


@app.command()
def lab(
    record: Annotated[Path, typer.Argument(help="The file that the testing machine wrote.")],
    force_column: Column = None,
    force_unit: Annotated[str | None, typer.Option(help="Such as kN or kgf.")] = None,
    displacement_column: Column = None,
    displacement_unit: Annotated[str | None, typer.Option(help="Such as mm, or rad.")] = None,
    reference_column: Annotated[str | None, typer.Option(help="A gauge to subtract.")] = None,
    sheet: Column = None,
    kind: Annotated[str | None, typer.Option(help="wall, joint, embedment…")] = None,
    length: Annotated[str | None, typer.Option(help="Of a wall.")] = None,
    height: Annotated[str | None, typer.Option(help="Of a wall, or of a drift.")] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help="Any other setting of an upload."),
    ] = None,
    plot: Annotated[Path | None, typer.Option(help="Write a plot, as .svg or .png.")] = None,
    plot_kind: Annotated[Plot, typer.Option(help="What the plot shows.")] = Plot.loops,
    fit: Annotated[bool, typer.Option("--fit", help="Also fit the SAWS model.")] = False,
    as_json: JsonOption = False,
    units: UnitsOption = Units.si,
    lang: LangOption = Lang.en,
    url: UrlOption = None,
    key: KeyOption = None,
) -> None:
    """Reduce a test record."""
    connection = Connection(units, lang, url, key)
    form = {
        "force_column": force_column,
        "force_unit": force_unit,
        "displacement_column": displacement_column,
        "displacement_unit": displacement_unit,
        "reference_column": reference_column,
        "sheet": sheet,
        "kind": kind,
        "length": length,
        "height": height,
    }
    for setting in settings or []:
        name, _, value = setting.partition("=")
        if not value:
            connection.stop(tr("Write “{setting}” as NAME=VALUE.", setting=setting))
        form[name.strip().replace("-", "_")] = value
    image = plot.suffix.lower()[1:] if plot else None
    if image not in (None, "svg", "png"):
        connection.stop(tr("A plot's file name ends in .svg or .png."))
    upload = {
        "files": {"file": (record.name.encode(errors="replace").decode(), connection.read(record))},
        "data": {name: value for name, value in form.items() if value is not None},
    }

    async def work() -> None:
        answer = (await connection.send("POST", "/v1/lab/records", **upload)).json()
        path = f"/v1/lab/records/{answer['id']}"
        if fit:
            answer["fit"] = (await connection.send("POST", f"{path}/fit")).json()
        if as_json:
            print(json.dumps(answer))
        else:
            for line in _summary(answer, connection):
                connection.say(line)
        if plot:
            wanted = {"kind": plot_kind.value, "format": image}
            connection.write(
                plot, (await connection.send("GET", f"{path}/plot", params=wanted)).content
            )

    connection.run(work, ["lab"])


def _summary(answer: dict[str, Any], connection: Connection) -> Iterator[Text | str]:
    detected, summary, show = answer["detected"], answer["summary"], connection.presentation.show
    yield tr(
        "{name}: {rows} rows. Force is column {force} ({force_unit}); displacement is column "
        "{displacement} ({displacement_unit}).",
        name=answer["name"],
        rows=answer["rows"],
        force=detected["force_column"],
        force_unit=detected["force_unit"],
        displacement=detected["displacement_column"],
        displacement_unit=detected["displacement_unit"],
    )
    yield tr(
        "{loading}. Force from {least} to {most}; energy {energy}.",
        loading=tr("{count} cycles", count=summary["cycles"])
        if answer["loading"] == "cyclic"
        else tr("Monotonic"),
        least=_shown(summary["force_min"]),
        most=_shown(summary["force_max"]),
        energy=_shown(summary["energy"]),
    )
    if sides := {side: eeep for side, eeep in (answer["eeep"] or {}).items() if eeep}:
        yield ""
        yield f"{'EEEP':28}" + "".join(f"{show(_SIDES[side]):>16}" for side in sides)
        for name, title in _FIGURES.items():
            yield f"{show(title):28}" + "".join(f"{_shown(e[name]):>16}" for e in sides.values())
        yield ""
    if found := answer["ductility_class"]:
        label = (
            tr("{name} (indicative)", name=found["name"]) if found["indicative"] else found["name"]
        )
        yield tr("Eurocode 8 ductility class: {name}", name=label)
    for standard, figures in answer["standards"].items():
        yield f"{standard}: " + ", ".join(f"{name} {_shown(f)}" for name, f in figures.items())
    fit = answer.get("fit") or {"warnings": []}
    if "error" in fit:
        yield tr("SAWS model (error {error} %)", error=round(100 * fit["error"], 1))
        envelope = ", ".join(f"{name} {_shown(figure)}" for name, figure in fit["envelope"].items())
        yield f"{fit['opensees']} ;# {fit['opensees_units']}" if fit["opensees"] else envelope
    for notice in (*answer["warnings"], *fit["warnings"]):
        yield f"! {notice['message']}"


def _shown(figure: Any) -> str:
    if isinstance(figure, dict):
        return f"{show_number(figure['value'])} {figure['unit']}"
    return show_number(figure, 3)
