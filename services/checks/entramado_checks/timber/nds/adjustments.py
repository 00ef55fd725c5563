"""The reference design values of the NDS, and the factors that adjust them (4.3, 5.3, N.3)."""

from functools import cached_property

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array, Real, within
from entramado.stock import credit
from entramado.units.kinds import LENGTH, SIZE, STRESS, TEMPERATURE
from entramado.units.symbols import FOOT, INCH, PSI
from entramado_checks.timber import words
from entramado_checks.timber.nds.sizes import nominal_sizes, rows_by_size, size_factor_table
from entramado_checks.timber.rows import Flag, Setting
from entramado_checks.timber.section import Axis
from entramado_checks.timber.trial import Branch, Trial, either, some

# For each of DURATIONS: Table 2.3.2 and Table N3.
CD = np.array([0.9, 1.0, 1.0, 1.15, 1.25, 1.6, 2.0])
LAMBDA = np.array([0.6, 0.7, 0.8, 0.8, 0.8, 1.0, 1.25])
IMPACT = 6

# The keys name what a factor is on: bending, tension, compression, shear, bearing and the moduli.
KF_AND_PHI = {
    "b": (2.54, 0.85),
    "t": (2.70, 0.80),
    "v": (2.88, 0.75),
    "c": (2.40, 0.90),
    "p": (1.67, 0.90),
    "E": (1.76, 0.85),
}
WET_DIMENSION = {"b": 0.85, "t": 1.0, "v": 0.97, "p": 0.67, "c": 0.8, "E": 0.9}
_WET_TIMBER = {"b": 1.0, "t": 1.0, "v": 1.0, "p": 0.67, "c": 0.91, "E": 1.0}
WET_GLULAM = {"b": 0.8, "t": 0.8, "v": 0.875, "p": 0.53, "c": 0.73, "E": 0.833}
_SPARED_WHEN_WET = {"b": 1150 * PSI, "c": 750 * PSI}
_INCISED = {"b": 0.8, "t": 0.8, "v": 0.8, "p": 1.0, "c": 0.8, "E": 0.95}
WARM, HOT, HOTTEST = 37.8, 51.7, 65.6
_FALLS_BACK = {
    "fb_negative": "fb",
    "fb_weak": "fb",
    "fv_weak": "fv",
    "e_weak": "e",
    "e_min_weak": "e_min",
}


def minimum_modulus(E: Real, cov: float, glulam: bool = False) -> Real:
    """Emin by Appendix D, from the mean E and its coefficient of variation."""
    return E * (1 - 1.645 * cov) * (1.05 if glulam else 1.03) / 1.66


def volume_factor(length: Real, d: Real, b: Real, x: float) -> Real:
    """CV by Eq. 5.3-1. `length` lies between points of zero moment."""
    volume = (21 * FOOT / length) * (12 * INCH / d) * (5.125 * INCH / np.minimum(b, 10.75 * INCH))
    return np.minimum(volume ** (1 / x), 1.0)


def is_wet(setting: Setting) -> bool:
    moisture = setting.moisture or 0
    if setting.timber.product == "glulam":
        return bool(within(16, moisture))
    return not within(moisture, 19)


class Adjuster:
    """Writes adjusted values on a trial's sheet. Axis 1 is edgewise, and axis 2 flatwise."""

    def __init__(self, t: Trial, lrfd: bool) -> None:
        self.t, self.lrfd = t, lrfd
        self._tabulated: dict[str, Array] = {}
        self.glulam = t.timber.product == "glulam"
        self.clause = "NDS 2018 Table 5.3.1" if self.glulam else "NDS 2018 Table 4.3.1"
        self.on_edge: Flag = within(t["b"], t["d"])
        self.wide, self.thin = np.maximum(t["b"], t["d"]), np.minimum(t["b"], t["d"])
        self.size = nominal_sizes(self.thin, self.wide, t.options)
        declared = t.timber.product not in ("timber", "glulam")
        self.is_lumber = self.size.is_dimension & declared

    def check_scope(self) -> None:
        t = self.t
        if t.setting.temperature is not None and not within(t.setting.temperature, HOTTEST):
            t.given("t_service", t.setting.temperature, TEMPERATURE)
            message = tr("The temperature is {value}; the factors end at {most}.")
            t.limit("temperature", "NDS 2018 2.3.3", "t_service", HOTTEST, True, message)
        if t.timber.by_size:
            message = tr("“{id}” has no design values for this size.", id=t.timber.id)
            t.forbid("material", "NDS 2018 4.2.1", self._rows < 0, message)
            for place, row in enumerate(t.timber.by_size):
                if some(self._rows == place):
                    credit(t.notes, t.timber, row.evidence)

    @cached_property
    def _rows(self) -> Array:
        return rows_by_size(self.t.timber, self.size)

    def tabulated(self, name: str) -> Real:
        timber, usual = self.t.timber, _FALLS_BACK.get(name, name)
        general = getattr(timber, name) or self.t.value(usual)
        if not timber.by_size:
            return general
        if name not in self._tabulated:
            values = [
                getattr(row, name) or getattr(row, usual) or general for row in timber.by_size
            ]
            self._tabulated[name] = np.array([*values, general])[self._rows]
        return self._tabulated[name]

    def major(self, axis: Axis) -> Flag:
        """Where an axis takes the edgewise values. Glulam's laminations are stacked along `d`."""
        return axis.strong if self.glulam else axis.name == "1"

    def _either_axis(self, major: Flag, name: str) -> Real:
        if major is True:
            return self.tabulated(name)
        return either(major, self.tabulated(name), self.tabulated(f"{name}_weak"))

    def reference(self, symbol: str, name: str, value: Real | None = None) -> str:
        value = self.tabulated(name) if value is None else value
        self.t.read(symbol, words.REFERENCE[name], value, "", STRESS)
        return symbol

    def adjusted(self, symbol: str, name: str, on: str, reference: str, *more: str) -> Real:
        """Write a reference value times the factors that it takes under this format."""
        terms = [reference, *self._duration(on), *self._service(on, reference), *more]
        if self.lrfd and name != "e":
            KF, phi = KF_AND_PHI[on]
            title = tr("Format conversion factor")
            terms.append(self.t.factor("KF", title, KF, "NDS 2018 Table N1", on))
            terms.append(
                self.t.factor("phi", words.RESISTANCE_FACTOR, phi, "NDS 2018 Table N2", on)
            )
        title = words.BEFORE_BUCKLING if symbol.endswith("*") else words.DESIGN[name]
        return self.t.product(symbol, title, terms, self.clause, STRESS)

    def _duration(self, on: str) -> list[str]:
        t, name = self.t, "lambda" if self.lrfd else "CD"
        if on in "pE":
            return []
        if name not in t:
            values, clause = (LAMBDA, "Table N3") if self.lrfd else (CD, "2.3.2")
            if t.options.treated:  # It gets no increase for impact.
                values = np.minimum(values, values[IMPACT - 1])
            recalled = (t.rows.duration == IMPACT) & bool(self.lrfd or t.options.treated)
            value = values[t.rows.duration]
            t.factor(name, words.DURATION, value, f"NDS 2018 {clause}", recalled=recalled)
        return [name]

    def _service(self, on: str, reference: str) -> list[str]:
        t, wet, sized = self.t, is_wet(self.t.setting), []
        if on in "btc" and not self.glulam:
            sized = [self._size_factor(on, reference)]
        CM = self._wet_service(on, [reference, *sized]) if wet else 1.0
        recalled = wet and on in "btc" and not self.glulam
        clause = "NDS 2018 5.3.3" if self.glulam else "NDS 2018 4.3.3"
        # Sawn lumber's CM follows Fb, and its CF the depth, so each axis has its own.
        own = f"b{reference[-1]}" if on == "b" else on
        terms = [
            t.factor("CM", words.MOISTURE, t.own_factor(f"CM_{on}") or CM, clause, own, recalled),
            t.factor("Ct", tr("Temperature factor"), self._heat(on, wet), "NDS 2018 2.3.3", on),
            *sized,
        ]
        if not self.glulam:
            Ci = _INCISED[on] if t.options.incised else 1.0
            terms.append(t.factor("Ci", tr("Incising factor"), Ci, "NDS 2018 4.3.8", on))
        return terms

    def _wet_service(self, on: str, strength: list[str]) -> Real:
        if self.glulam:
            return WET_GLULAM[on]
        lumber: Real = WET_DIMENSION[on]
        if on in _SPARED_WHEN_WET:
            value, CF = (self.t[symbol] for symbol in strength)
            lumber = either(within(value * CF, _SPARED_WHEN_WET[on]), 1.0, lumber)
        tabulated_wet = self.t.timber.size_factor_grade == "Southern Pine"
        return either(self.size.is_dimension, lumber, 1.0 if tabulated_wet else _WET_TIMBER[on])

    def _heat(self, on: str, wet: bool) -> float:
        temperature = self.t.setting.temperature or 0
        if within(temperature, WARM):
            return 1.0
        if on in "tE":
            return 0.9
        if within(temperature, HOT):
            return 0.7 if wet else 0.8
        return 0.5 if wet else 0.7

    @cached_property
    def _table(self) -> tuple[Array, Flag] | None:
        timber = self.t.timber
        table = self.t.options.size_factor or timber.size_factor
        if table == "none":
            return None
        grade = timber.size_factor_grade if table == timber.size_factor else None
        usual = "Southern Pine" if table == "table_4B" else "Select Structural to No. 3"
        factors, recalled = size_factor_table(grade or usual)
        return factors[:, self.size.width], recalled[self.size.width] & self.is_lumber

    def _size_factor(self, on: str, reference: str) -> str:
        t, CF = self.t, 1.0
        recalled: Flag = False
        if on == "b":
            depth = self.wide if reference.endswith("1") else self.thin
            CF = np.minimum(12 * INCH / depth, 1.0) ** (1 / 9) if some(depth > 12 * INCH) else 1.0
        if self._table:
            (thin, thick, tension, compression, *_), recalled = self._table
            by_value = {"t": tension, "c": compression}
            listed = by_value.get(on, either(self.size.is_full_four, thick, thin))
            CF = either(self.is_lumber, listed, CF)
        own = f"b{reference[-1]}" if on == "b" else on
        CF = t.own_factor(f"CF_{on}") or CF
        return t.factor("CF", words.SIZE_FACTOR, CF, "NDS 2018 4.3.6", own, recalled)

    def bending(self, axis: Axis) -> Real:
        """Write Fb*: Fb with every factor but CL, CV and Cfu."""
        t, value, more = self.t, self._either_axis(self.major(axis), "fb"), []
        if self.glulam:
            hogging = axis.strong & (t.rows.moment_strong <= 0)
            value = either(hogging, self.tabulated("fb_negative"), value)
        else:
            Cr = either(t.rows.load_sharing & self.is_lumber, 1.15, 1.0)
            more = [t.factor("Cr", tr("Repetitive member factor"), Cr, "NDS 2018 4.3.9")]
        reference = self.reference(axis.symbol("Fb"), "fb", value)
        return self.adjusted(f"{reference}*", "fb", "b", reference, *more)

    def flat_use(self, axis: Axis) -> str:
        t, Cfu = self.t, 1.0
        recalled: Flag = False
        if self.glulam:
            Cfu = either(axis.strong, 1.0, np.maximum(12 * INCH / t["b"], 1.0) ** (1 / 9))
        elif self._table:
            (*_, thin, thick), _ = self._table
            four = self.size.thickness >= 4
            Cfu = either(self.is_lumber, either(four, thick, thin), 1.0)
            recalled = self.is_lumber & four & (self.size.width >= 10)
        clause = "NDS 2018 5.3.7" if self.glulam else "NDS 2018 4.3.7"
        return t.factor("Cfu", tr("Flat use factor"), Cfu, clause, axis.name, recalled)

    def volume(self, axis: Axis) -> str:
        t, rows = self.t, self.t.rows
        length = t.options.zero_moment_length or rows.length
        length = either(np.isnan(length) & (rows.length_strong > 0), rows.length_strong, length)
        unknown = np.isnan(length)
        if some(unknown & (t[axis.symbol("M")] > 0) & axis.strong):
            raise InvalidInput(
                tr("The volume factor of glulam needs the length between points of zero moment."),
                "options",
                "zero_moment_length",
            )
        length = t.given("L_0", either(unknown, 21 * FOOT, length), LENGTH)
        x = t.given("x_V", t.timber.volume_exponent or 10.0)
        t.given("L_ref", 21 * FOOT, LENGTH)
        for symbol, inches in (("d_ref", 12), ("b_ref", 5.125), ("b_max", 10.75)):
            t.given(symbol, inches * INCH, SIZE)
        formula = "min(1, (L_ref/L_0·d_ref/d·b_ref/min(b, b_max))^(1/x_V))"
        value = volume_factor(length, t["d"], t["b"], x)
        branches = [Branch(axis.strong, formula, value), Branch(True, None, 1.0)]
        t.cases(symbol := axis.symbol("CV"), tr("Volume factor"), branches, "NDS 2018 5.3.6")
        t.list_factor(symbol, "CV")
        return symbol

    def shear(self, symbol: str, strong: bool) -> Real:
        t, more = self.t, []
        if self.glulam:
            setting = t.setting
            weakened = bool(setting.notch or setting.fastened_support or t.options.cyclic)
            Cvr = either(weakened | (t.rows.duration == IMPACT), 0.72, 1.0)
            more = [t.factor("Cvr", tr("Shear reduction factor"), Cvr, "NDS 2018 5.3.10")]
        value = self._either_axis(strong if self.glulam else self.on_edge == strong, "fv")
        reference = self.reference(symbol.replace("'", ""), "fv", value)
        return self.adjusted(symbol, "fv", "v", reference, *more)

    def stability_modulus(self, symbol: str, major: Flag) -> Real:
        t, reference = self.t, symbol.replace("'", "")
        # Another code's least modulus lacks the factor of safety that Emin holds.
        foreign = t.timber.made_for not in (None, "nds")
        if (t.timber.e_min is None or foreign) and t.timber.e is not None:
            self.reference(
                mean := reference.replace("min", "ref"), "e", self._either_axis(major, "e")
            )
            cov = t.given("COV", 0.25 if t.timber.cov_e is None else t.timber.cov_e)
            formula = f"{mean}·(1 − 1.645·COV)·{1.05 if self.glulam else 1.03}/1.66"
            value = minimum_modulus(t[mean], cov, self.glulam)
            t.let(
                reference, words.REFERENCE["e_min"], formula, value, "NDS 2018 Appendix D", STRESS
            )
            if t.timber.cov_e is None:
                message = tr(
                    "The material has no Emin. It is worked out from E, with the coefficient of "
                    "variation of visually graded lumber, 0.25."
                )
                t.notes.warn("e_min_estimated", message)
        else:
            self.reference(reference, "e_min", self._either_axis(major, "e_min"))
        return self.adjusted(symbol, "e_min", "E", reference)

    def moduli(self) -> tuple[str, str]:
        for symbol, strong in (("E", True), ("Ew", False)):
            value = self._either_axis(strong if self.glulam else self.on_edge == strong, "e")
            self.adjusted(f"{symbol}'", "e", "E", self.reference(symbol, "e", value))
        return "E'", "Ew'"
