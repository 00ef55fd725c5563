"""The lines of a drawing's model space, out of their blocks and in world coordinates."""

import re
from collections.abc import Iterable, Iterator
from io import BytesIO
from typing import Any, NamedTuple

import numpy as np
from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.lldxf.const import DXFError
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.path import make_path

from entramado.documents import decode
from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado_projects.exchange.plan.shapes import Vector

MOST_STROKES = 500_000
_DEEPEST = 12
_CURVES = ("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE")


class Stroke(NamedTuple):
    handle: str  # Of the entity in model space that it came from.
    layer: str
    points: Vector
    holders: tuple[str, ...] = ()  # The layers and names of the blocks around it.
    centre: Vector | None = None  # Of an arc.

    @property
    def closed(self) -> bool:
        return len(self.points) > 3 and bool(np.allclose(self.points[0], self.points[-1], rtol=0))


def open_drawing(data: bytes) -> Drawing:
    try:
        if data.startswith(b"AutoCAD Binary"):
            return Drawing.load(binary_tags_loader(data))
        return recover.read(BytesIO(_tidied(data)), errors="replace")[0]
    except (DXFError, ValueError, IndexError, StopIteration):
        raise InvalidInput(
            tr("The drawing is damaged. Run AUDIT on it, and save it as DXF again."), "file"
        ) from None


def _tidied(text: bytes) -> bytes:
    """Undo what a text editor may have done: blanks after values, and another encoding."""
    if b" \n" in text or b" \r" in text:
        text = b"\n".join(line.rstrip() for line in text.split(b"\n"))
    if text.isascii():
        return text
    version = re.search(rb"\$ACADVER\s+1\s+(AC\d+)", text)
    try:
        # Before R2007 a drawing is in the code page that it names, unless it was saved again.
        words = decode(text) if version and version[1] >= b"AC1021" else text.decode()
    except UnicodeDecodeError:
        return text
    return re.sub(r"[^\x00-\x7f]", lambda c: f"\\U+{min(ord(c[0]), 0xFFFD):04X}", words).encode()


def strokes_of(drawing: Drawing) -> list[Stroke]:
    strokes = []
    for entity in drawing.modelspace():
        for stroke in _flatten([entity], entity.dxf.handle, "0", (), _DEEPEST):
            strokes.append(stroke)
            if len(strokes) > MOST_STROKES:
                raise InvalidInput(
                    tr(
                        "The drawing has more than the limit of {limit} lines. Save the plan "
                        "alone.",
                        limit=MOST_STROKES,
                    ),
                    "file",
                )
    return strokes


def _flatten(
    entities: Iterable[Any], handle: str, host_layer: str, holders: tuple[str, ...], depth: int
) -> Iterator[Stroke]:
    for entity in entities:
        kind, own = entity.dxftype(), layer_of(entity)
        layer = host_layer if own == "0" else own
        if kind == "INSERT" and depth and entity.block() is not None:
            around = (*holders, layer, entity.dxf.name)
            for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield from _flatten(insert.virtual_entities(), handle, layer, around, depth - 1)
        elif kind == "MLINE":
            lines = [line for line in entity.virtual_entities() if line.dxftype() == "LINE"]
            yield from _flatten(lines, handle, layer, holders, depth)
        elif kind == "LWPOLYLINE" and entity.has_arc and not entity.closed:
            yield from _flatten(entity.virtual_entities(), handle, layer, holders, depth)
        elif kind in _CURVES and len(points := _points(entity)) > 1:
            centre = entity.ocs().to_wcs(entity.dxf.center) if kind == "ARC" else None
            yield Stroke(handle, layer, points, holders, None if centre is None else _flat(centre))


def layer_of(entity: Any) -> str:
    return entity.dxf.layer if entity.dxf.is_supported("layer") else "0"


def _flat(point: Any) -> Vector:
    return np.array([point.x, point.y])


def _points(entity: Any) -> Vector:
    if entity.dxftype() == "LINE":
        points = [entity.dxf.start, entity.dxf.end]
    elif entity.dxftype() == "POLYLINE" and not (entity.is_2d_polyline or entity.is_3d_polyline):
        points = []
    else:
        points = list(make_path(entity).flattening(np.inf, segments=4))
    flat = np.array([(point.x, point.y) for point in points]).reshape(-1, 2)
    return flat if np.isfinite(flat).all() else flat[:0]
