"""Curves and line drawings as SVG, in the caller's units and language."""

import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from entramado.i18n import Presentation, Text, tr
from entramado.numeric import Array
from entramado.schemas.curves import Drawing
from entramado.units.kinds import Kind

if TYPE_CHECKING:
    from matplotlib.axes import Axes

INK, FAINT, BLUE, RED = "#222222", "#b5b5b5", "#1f5fa8", "#c0392b"
_COLOURS = (BLUE, RED, "#2e8b57", "#d98e04", "#6c3483", INK)
_VISIBLE = 0.08  # The largest movement is drawn as this share of the model's size.


class Axis(NamedTuple):
    name: Text
    kind: Kind


class Trace(NamedTuple):
    x: Array
    y: Array
    label: Text | None = None
    dashed: bool = False


class Strokes(NamedTuple):
    """Polylines in the plane of the page."""

    lines: Sequence[Array] | Array
    colour: str = INK
    width: float = 1.2
    filled: bool = False


class Label(NamedTuple):
    at: Array
    text: object


def magnification(size: float, movements: Array) -> float:
    """A round factor that makes the movements visible."""
    largest = np.abs(movements).max(initial=0)
    return float(f"{_VISIBLE * size / largest:.1g}") if largest > 1e-9 else 1.0


def magnified(title: Text, factor: float) -> Text:
    return tr("{title} (movements × {factor})", title=title, factor=factor)


@dataclass(frozen=True)
class Pen:
    presentation: Presentation

    def chart(self, id: str, title: Text, x: Axis, y: Axis, traces: Sequence[Trace]) -> Drawing:
        axes = _new_axes(4.2)
        (x_size, x_unit), (y_size, y_unit) = (
            axis.kind.express(1, self.presentation.units) for axis in (x, y)
        )
        lines = [
            axes.plot(
                trace.x * x_size,
                trace.y * y_size,
                "--" if trace.dashed else "-",
                color=_COLOURS[index % len(_COLOURS)],
                linewidth=1.3 if len(trace.x) < 500 else 0.7,
            )[0]
            for index, trace in enumerate(traces)
        ]
        axes.set_xlabel(f"{self._words(x.name)} ({x_unit})")
        axes.set_ylabel(f"{self._words(y.name)} ({y_unit})")
        axes.grid(color="#e5e5e5")
        if len(traces) > 1:
            axes.legend(lines, [self._words(trace.label) for trace in traces], fontsize=8)
        return self._finish(id, title, axes)

    def sketch(
        self, id: str, title: Text, strokes: Sequence[Strokes], labels: Iterable[Label] = ()
    ) -> Drawing:
        from matplotlib.collections import LineCollection, PolyCollection

        width, height = np.ptp(np.vstack([p for own in strokes for p in own.lines]), axis=0)
        axes = _new_axes(float(np.clip(7 * height / max(width, 1e-9) + 0.8, 2, 7)))
        for own in strokes:
            lines = list(own.lines)
            axes.add_collection(
                PolyCollection(lines, color=own.colour, alpha=0.3, linewidths=own.width)
                if own.filled
                else LineCollection(lines, colors=own.colour, linewidths=own.width)
            )
        box = {"facecolor": "white", "alpha": 0.75, "edgecolor": "none", "pad": 1}
        for label in labels:
            x, y = label.at
            axes.text(x, y, self._words(label.text), size=7, ha="center", va="center", bbox=box)
        axes.set_aspect("equal", adjustable="datalim")
        axes.autoscale()
        axes.set_axis_off()
        return self._finish(id, title, axes)

    def _words(self, text: object) -> str:
        """Printable, and with no dollar sign that Matplotlib would take for mathematics."""
        shown = self.presentation.show(text)
        return "".join(filter(str.isprintable, shown)).replace("$", r"\$")

    def _finish(self, id: str, title: Text, axes: "Axes") -> Drawing:
        axes.set_title(self._words(title)[:110], fontsize=10)
        file, figure = io.StringIO(), axes.get_figure(root=True)
        assert figure
        figure.savefig(file, format="svg", metadata={"Date": None, "Creator": None})
        return Drawing(id=id, title=title, svg=file.getvalue())


def _new_axes(height: float) -> "Axes":
    from matplotlib.figure import Figure  # Late: it is slow to import.

    return Figure(figsize=(7.5, height), layout="constrained").subplots()
