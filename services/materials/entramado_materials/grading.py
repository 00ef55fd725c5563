"""Visual grading of Mexican pine by NOM C-239-1985, as Rosas 1998 gives it."""

from fractions import Fraction
from typing import Literal, NamedTuple

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.numeric import within
from entramado.results import Notice
from entramado.schemas.grading import Grade, GradingRequest, Shortfall
from entramado.tables import Row
from entramado.units.kinds import AREA, SIZE, Kind
from entramado_materials.shelves import fold
from entramado_materials.shipped.rows import rows

_THICKNESSES = (19, 24, 38, 64, 87, 140)
_WIDTHS = (87, 140, 190, 240, 290)
_PINE = ("pinus", "pino", "pine", "ocote")


class _Limit(NamedTuple):
    defect: str
    title: Text
    measured: float
    limit: float
    kind: Kind | None = None
    sense: Literal["at_most", "under", "at_least"] = "at_most"

    @property
    def met(self) -> bool:
        if self.sense == "at_most":
            return bool(within(self.measured, self.limit))
        return bool(within(self.limit, self.measured)) == (self.sense == "at_least")

    @property
    def excess(self) -> float:
        if self.sense == "at_least":
            return self.limit / self.measured
        return self.measured / self.limit if self.limit else float("inf")

    def shortfall(self, keeps_from: Literal["A", "B"]) -> Shortfall:
        show = self.kind or float
        return Shortfall(
            defect=self.defect,
            title=self.title,
            measured=show(self.measured),
            limit=show(self.limit),
            keeps_from=keeps_from,
        )


def grade(piece: GradingRequest) -> Grade:
    _refuse_other_timber(piece)
    t = _standard_size(piece.thickness, _THICKNESSES, "thickness")
    w = _standard_size(piece.width, _WIDTHS, "width")
    knots = _knot_rules(piece, t, w)
    _refuse_impossible_knots(piece, t * w)
    common = _common_limits(piece, t, w)
    short_of_a, short_of_b = (
        [limit for limit in (*_class_limits(piece, knots[name], t * w), *common) if not limit.met]
        for name in "AB"
    )
    strength_class: Literal["A", "B", "G"] = "G" if short_of_b else "B" if short_of_a else "A"
    unmet = sorted(short_of_b or short_of_a, key=lambda limit: -limit.excess)
    structural = strength_class != "G"
    return Grade(
        standard=piece.standard,
        rule=piece.rule,
        mark=knots[strength_class]["mark"] if structural else "G",
        strength_class=strength_class,
        material=f"mx-1993-conifer-{strength_class.lower()}" if structural else None,
        governing=unmet[0].defect if unmet else None,
        shortfalls=[limit.shortfall("A" if structural else "B") for limit in unmet],
        warnings=_warnings(piece, w),
    )


def _refuse_other_timber(piece: GradingRequest) -> None:
    species = fold(piece.species or "pinus")
    if "ayacahuite" in species or not any(word in _PINE for word in species.split()):
        raise InvalidInput(
            tr("This standard grades the Mexican pines alone, and not Pinus ayacahuite."), "species"
        )
    if not (piece.planed and within(piece.moisture or 0, 0.18)):
        raise InvalidInput(
            tr("Grade the piece as it will be used: planed, and at 18 % moisture or less."),
            "moisture" if piece.planed else "planed",
        )


def _standard_size(measured: float, sizes: tuple[int, ...], field: str) -> int:
    """The size of NOM C-224 whose tolerance holds the measured one."""
    for size in sizes:
        if within(abs(measured - size), 0.8 if size <= 38 else 1.0):
            return size
    raise InvalidInput(
        tr("The standard grades only the sizes of NOM C-224: {sizes} mm.", sizes=list(sizes)), field
    )


def _knot_rules(piece: GradingRequest, t: int, w: int) -> dict[str, Row]:
    if t > w:
        raise InvalidInput(tr("The thickness is the smaller side. Swap the two."), "thickness")
    found = {
        row["class"]: row
        for row in rows("grading_knots")
        if row["rule"] == piece.rule
        and row["thickness_mm"] in ("", str(t))
        and (not row["widths_mm"] or str(w) in row["widths_mm"].split())
    }
    if len(found) < 2:
        message = tr(
            "The rule “{rule}” does not cover {t} × {w} mm. Use “general”.",
            rule=piece.rule,
            t=t,
            w=w,
        )
        raise InvalidInput(message, "rule")
    return found


def _refuse_impossible_knots(piece: GradingRequest, area: float) -> None:
    if not within(piece.knot_area, area):
        raise InvalidInput(tr("The knots cannot exceed the cross-section."), "knot_area")
    if not within(piece.edge_knot_area, min(piece.knot_area, area / 4)):
        raise InvalidInput(
            tr("The edge knots are a part of “knot_area”, and at most a quarter of the section."),
            "edge_knot_area",
        )


def _class_limits(piece: GradingRequest, rule: Row, area: float) -> list[_Limit]:
    slope, wane = (10, 1 / 4) if rule["class"] == "A" else (8, 1 / 3)
    edge = float(rule["edge_knot_mm2"] or area * Fraction(rule["edge_knot_share"] or 1))
    knots = float(area * Fraction(rule["knot_share"]))
    grain = tr("Slope of grain, as 1 in n")
    return [
        _Limit("knot_area", tr("Knots"), piece.knot_area, knots, AREA),
        _Limit("edge_knot_area", tr("Edge knots"), piece.edge_knot_area, edge, AREA),
        _Limit("grain_slope_1_in", grain, piece.grain_slope_1_in, slope, None, "at_least"),
        _Limit("wane_fraction", tr("Wane"), piece.wane_fraction, wane),
    ]


def _common_limits(piece: GradingRequest, t: int, w: int) -> list[_Limit]:
    """Cuadro I.4: a piece that breaks any of these is not structural."""
    attacked = bool(piece.insect_holes or piece.larva_holes)
    if attacked and piece.stained_and_light is None:
        raise InvalidInput(
            tr("The piece has insect holes. State whether it is also stained and light."),
            "stained_and_light",
        )
    combined = attacked and bool(piece.stained_and_light)
    split = w / 2 if piece.rule == "industrial" else w
    at_most: list[tuple[str, Text, float, Kind | None]] = [
        ("decay", tr("Decay"), 0, None),
        ("active_infestation", tr("Active infestation"), 0, None),
        ("insect_holes", tr("Insect holes"), 10, None),
        ("larva_holes", tr("Larva holes"), 2, None),
        ("larva_hole_size", tr("Size of the larva holes"), 12, SIZE),
        ("distortion_edge", tr("Grain distortion at an edge"), w / 8, SIZE),
        ("distortion_centre", tr("Grain distortion at the centre"), w / 4, SIZE),
    ]
    under = [
        ("split_length", tr("Split"), split),
        ("cup", tr("Cup"), w / 50),
        ("bow", tr("Bow"), 20 if t <= 38 else 10),
        ("crook", tr("Crook"), 10 if w <= 88 else 5),
        ("twist", tr("Twist"), w / 8),
    ]
    return [
        *(_Limit(n, title, getattr(piece, n), most, kind) for n, title, most, kind in at_most),
        *(_Limit(n, title, getattr(piece, n), most, SIZE, "under") for n, title, most in under),
        _Limit("stained_and_light", tr("Stain, insect attack and light weight"), combined, 0),
    ]


def _warnings(piece: GradingRequest, w: int) -> list[Notice]:
    unconfirmed = tr(
        "The limits are those of the 1985 edition as Rosas 1998 prints them. They were not held "
        "against the standard, which has since been revised."
    )
    warnings = [Notice(id="superseded_edition", message=unconfirmed)]
    if not within(piece.twist, w / 25):
        doubtful = tr(
            "The twist exceeds 1/25 of the width. The source allows 1/8, which is doubtful: it is "
            "about three times what is usual."
        )
        warnings.append(Notice(id="twist_limit_unconfirmed", message=doubtful))
    return warnings
