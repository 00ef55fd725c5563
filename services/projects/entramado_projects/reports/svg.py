"""The few SVG elements that the reports' drawings are made of."""

import math
from collections.abc import Iterable, Sequence
from html import escape

from entramado_projects.reports.layout import printable

WIDTH = 900
INK, MUTED = "#1f2428", "#5b636b"
XY = tuple[float, float]


def element(tag: str, content: str = "", /, **attributes: str | float) -> str:
    """`stroke_width=2` is written `stroke-width="2"`. `content` is markup, not text."""
    written = "".join(
        f' {name.replace("_", "-")}="{_attribute(value)}"' for name, value in attributes.items()
    )
    return f"<{tag}{written}>{content}</{tag}>"


def _attribute(value: str | float) -> str:
    return escape(printable(value)) if isinstance(value, str) else f"{round(value, 2):g}"


def label(words: str, at: XY, size: float = 12, fill: str = INK, **attributes: str | float) -> str:
    """Text that is centred vertically on `at`."""
    x, y = at[0], at[1] + 0.35 * size
    return element(
        "text", escape(printable(words)), x=x, y=y, font_size=size, fill=fill, **attributes
    )


def trace(points: Iterable[Sequence[float]], closed: bool = False) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points) + ("Z" if closed else "")


def stroke(points: Iterable[XY], colour: str, width: float, **attributes: str | float) -> str:
    return element(
        "path", d=trace(points), fill="none", stroke=colour, stroke_width=width, **attributes
    )


def picture(parts: Iterable[str], height: float, description: str) -> str:
    return element(
        "svg",
        "".join(parts),
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {WIDTH} {height:.0f}",
        role="img",
        aria_label=description,
        font_family="system-ui, Arial, Libertinus Serif, sans-serif",
    )


def round_down(most: float) -> float:
    """The largest of 1, 2 and 5 times a power of ten that is within `most`."""
    power = 10.0 ** math.floor(math.log10(most))
    return max(step * power for step in (1, 2, 5) if step == 1 or step * power <= most)
