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
from ezdxf.path import from_hatch, make_path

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
    width: float = 0.0  # Of a polyline.
    hatched: bool = False  # It bounds a hatch, and is not drawn itself.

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
    # A hatch stands in for lines only on a layer that has none.
    lined = {stroke.layer for stroke in strokes if not stroke.hatched}
    return [stroke for stroke in strokes if not (stroke.hatched and stroke.layer in lined)]


def _flatten(
    entities: Iterable[Any], handle: str, host_layer: str, holders: tuple[str, ...], depth: int
) -> Iterator[Stroke]:
    for entity in entities:
        kind, own = entity.dxftype(), layer_of(entity)
        layer = host_layer if own == "0" else own
        if entity.dxf.is_supported("invisible") and entity.dxf.invisible:
            continue  # The states of a dynamic block that are not shown.
        if kind == "INSERT" and depth and entity.block() is not None:
            around = (*holders, layer, entity.dxf.name)
            for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield from _flatten(insert.virtual_entities(), handle, layer, around, depth - 1)
        elif kind == "MLINE":
            lines = [line for line in entity.virtual_entities() if line.dxftype() == "LINE"]
            yield from _flatten(lines, handle, layer, holders, depth)
        elif kind == "HATCH":
            rings = (_finite(path.flattening(np.inf, segments=4)) for path in from_hatch(entity))
            yield from (Stroke(handle, layer, r, holders, hatched=True) for r in rings if len(r))
        elif _is_polyline(entity) and entity.has_arc and not entity.is_closed:
            pieces = _flatten(entity.virtual_entities(), handle, layer, holders, depth)
            yield from (piece._replace(width=_width(entity)) for piece in pieces)
        elif kind in _CURVES and len(points := _points(entity)) > 1:
            centre = entity.ocs().to_wcs(entity.dxf.center) if kind == "ARC" else None
            centre = None if centre is None else _flat(centre)
            yield Stroke(handle, layer, points, holders, centre, _width(entity))


def _is_polyline(entity: Any) -> bool:
    return entity.dxftype() == "LWPOLYLINE" or getattr(entity, "is_2d_polyline", False)


def _width(entity: Any) -> float:
    if not _is_polyline(entity):
        return 0.0
    if entity.dxftype() == "POLYLINE":
        return float(entity.dxf.default_start_width)
    widths = (width for (width,) in entity.get_points("s")[:-1])
    return float(entity.dxf.const_width or min(widths, default=0.0))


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
    return _finite(points)


def _finite(points: Iterable[Any]) -> Vector:
    flat = np.array([(point.x, point.y) for point in points]).reshape(-1, 2)
    return flat if np.isfinite(flat).all() else flat[:0]
