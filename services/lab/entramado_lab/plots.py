"""Plots for a paper, legible in grey. It imports Matplotlib: import it late."""

import io
import threading
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from entramado.errors import InvalidInput
from entramado.i18n import Presentation, Text, tr
from entramado.schemas.lab.common import ENERGY
from entramado.schemas.lab.curves import Eeep, Fit, PlotFormat, PlotKind, Points
from entramado.schemas.lab.records import Record
from entramado.units.kinds import FORCE, SIZE, Kind

_BLUE, _RED, _GREEN, _GREY = "#0072b2", "#d55e00", "#009e73", "#9a9a9a"
_STYLE: Any = {
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.linewidth": 0.7,
    "axes.formatter.useoffset": False,
    "grid.color": "#e6e6e6",
    "grid.linewidth": 0.5,
    "legend.frameon": False,
    "lines.linewidth": 1.4,
    "lines.markersize": 3.5,
    "svg.hashsalt": "entramado",
    "text.parse_math": False,  # A dollar sign in a specimen's name is a dollar sign.
}
_SIDES = {"positive": 1, "negative": -1}
_ONE_AT_A_TIME = threading.Lock()  # Matplotlib's settings are global.


@dataclass
class _Plot:
    axes: Axes
    record: Record
    loops: Points
    fit: Fit | None
    shown: Presentation

    def scale(self, kind: Kind) -> float:
        return kind.express(1.0, self.shown.units)[0]

    def label(self, title: Text, kind: Kind) -> str:
        unit = kind.express(1.0, self.shown.units)[1].replace("*", "·")
        return f"{self.shown.show(title)} ({unit})"

    def line(self, d: Any, F: Any, label: Text | None, sign: int = 1, **style: Any) -> None:
        x, y = sign * np.asarray(d) * self.scale(SIZE), sign * np.asarray(F) * self.scale(FORCE)
        self.axes.plot(x, y, label=self.shown.show(label) if label else None, **style)

    def trace(self, points: Points, label: Text | None, sign: int = 1, **style: Any) -> None:
        self.line(points.displacement, points.force, label, sign, **style)

    def envelope(self, repeat: str, label: Text, **style: Any) -> None:
        by_side = getattr(self.record.envelopes, repeat, None)
        drawn = [
            (points, sign)
            for side, sign in _SIDES.items()
            if (points := getattr(by_side, side, None))
        ]
        for at, (points, sign) in enumerate(drawn):
            marks = style if len(points.force) <= 60 else style | {"marker": None}
            self.trace(points, None if at else label, sign, **marks)

    def missing(self) -> InvalidInput:
        reason = tr("This record has no such curve. Its warnings say why.")
        return InvalidInput(reason, "query", "kind")


def _loops(plot: _Plot) -> None:
    plot.trace(plot.loops, tr("Test"), color=_BLUE, linewidth=0.6)
    plot.envelope("first", tr("Envelope"), color=_RED, marker="o", linewidth=1.1)


def _envelopes(plot: _Plot) -> None:
    if not plot.record.envelopes:
        raise plot.missing()
    plot.trace(plot.loops, tr("Test"), color="#cfcfcf", linewidth=0.5)
    first = tr("First cycle") if plot.record.loading == "cyclic" else tr("Envelope")
    plot.envelope("first", first, color=_BLUE, marker="o")
    plot.envelope("second", tr("Second cycle"), color=_GREEN, marker="s", linestyle="--")
    plot.envelope("third", tr("Third cycle"), color=_RED, marker="^", linestyle=":")


def _bilinear(plot: _Plot) -> None:
    record = plot.record
    if not (record.eeep and record.envelopes and record.headline):
        raise plot.missing()
    first = record.envelopes.first
    others = (
        ("positive", tr("Positive"), "--"),
        ("negative", tr("Negative"), ":"),
        ("average", tr("Average"), "-."),
    )
    for side, label, dashes in others:
        if (points := getattr(first, side)) and side == record.headline:
            plot.trace(points, label, color=_BLUE, marker="o" if len(points.force) <= 60 else None)
        elif points and side != "average":
            plot.trace(points, label, color=_GREY, linestyle=dashes, linewidth=1)
    eeep: Eeep = getattr(record.eeep, record.headline)
    d = [0, eeep.yield_displacement, max(eeep.yield_displacement, eeep.ultimate_displacement)]
    plot.line(d, [0, eeep.yield_force, eeep.yield_force], tr("EEEP (ASTM E2126)"), color=_RED)
    lines = (
        tr("Peak {force}", force=FORCE(eeep.peak_force)),
        tr(
            "Yield {force} at {slip}",
            force=FORCE(eeep.yield_force),
            slip=SIZE(eeep.yield_displacement),
        ),
        tr("Ultimate {slip}", slip=SIZE(eeep.ultimate_displacement)),
        tr("Ductility {ratio}", ratio=f"{'' if eeep.drop_reached else '≥ '}{eeep.ductility:.2f}"),
    )
    box = {"facecolor": "white", "edgecolor": "#cccccc", "linewidth": 0.5, "alpha": 0.9}
    axes = plot.axes
    axes.text(
        0.97,
        0.04,
        "\n".join(map(plot.shown.show, lines)),
        transform=axes.transAxes,
        ha="right",
        va="bottom",
        ma="left",
        bbox=box,
        size=8,
    )
    axes.set(xlim=(0, None), ylim=(0, None))


def _fit(plot: _Plot) -> None:
    assert plot.fit
    plot.trace(plot.loops, tr("Test"), color=_GREY, linewidth=0.9)
    label = tr("SAWS model (error {error} %)", error=round(100 * plot.fit.error, 1))
    plot.trace(plot.fit.points, label, color=_RED, linewidth=0.7 if plot.fit.saws else 1.4)


def _energy(plot: _Plot) -> None:
    if not (cycles := plot.record.cycles):
        raise plot.missing()
    axes, show, scale = plot.axes, plot.shown.show, plot.scale(ENERGY)
    numbers, each = [cycle.number for cycle in cycles], [cycle.energy * scale for cycle in cycles]
    axes.bar(numbers, each, color="#9ecae1", label=show(tr("In the cycle")))
    total = axes.twinx()
    total.plot(
        numbers,
        np.cumsum(each),
        color=_RED,
        marker="o" if len(each) <= 60 else None,
        label=show(tr("Cumulative")),
    )
    total.set(ylabel=plot.label(tr("Cumulative energy"), ENERGY), ylim=(0, None))
    total.grid(False)
    axes.set(
        xlabel=show(tr("Cycle")), ylabel=plot.label(tr("Energy dissipated"), ENERGY), ylim=(0, None)
    )
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))


_DRAW: dict[PlotKind, Callable[[_Plot], None]] = {
    "loops": _loops,
    "envelopes": _envelopes,
    "bilinear": _bilinear,
    "fit": _fit,
    "energy": _energy,
}


def draw(
    kind: PlotKind,
    format: PlotFormat,
    record: Record,
    loops: Points,
    fit: Fit | None,
    shown: Presentation,
) -> bytes:
    with _ONE_AT_A_TIME, rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
        figure = Figure(figsize=(5.5, 4), layout="constrained")
        plot = _Plot(axes := figure.add_subplot(), record, loops, fit, shown)
        axes.set(xlabel=plot.label(tr("Displacement"), SIZE), ylabel=plot.label(tr("Force"), FORCE))
        if kind != "energy":
            axes.axhline(0, color="black", linewidth=0.5)
            axes.axvline(0, color="black", linewidth=0.5)
        _DRAW[kind](plot)
        name = "".join(c if c.isprintable() else " " for c in record.name[:60])
        axes.set_title(
            shown.show(tr("{name} (synthetic)", name=name)) if record.settings.synthetic else name
        )
        figure.legend(loc="outside lower center", ncols=4, columnspacing=1.2)
        file = io.BytesIO()
        undated = {"Date": None, "Creator": None} if format == "svg" else {"Software": None}
        figure.savefig(file, format=format, dpi=300, metadata=undated)
    return file.getvalue()
