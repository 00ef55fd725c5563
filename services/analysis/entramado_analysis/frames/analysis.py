"""Runs a frame request from its arrays to its answer."""

from collections.abc import Callable, Iterator

import numpy as np

from entramado.errors import InvalidInput, inside
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.schemas.curves import Drawing
from entramado.schemas.frame_results import FrameResult, Mode, Shares
from entramado.schemas.frames import Frame, Modes
from entramado.stock import Stock
from entramado.units.kinds import PERCENT, TIME
from entramado_analysis.drawing import Pen
from entramado_analysis.frames.drawings import FrameArtist
from entramado_analysis.frames.listing import Listing, without_noise
from entramado_analysis.frames.loads import gather_loads
from entramado_analysis.frames.modes import GRAVITY, Vibration, peak_response, vibrate
from entramado_analysis.frames.plan import (
    MOST_DRAWN,
    MOST_MODAL,
    MOST_SOLVED,
    Loading,
    plan_work,
    refuse_too_many,
)
from entramado_analysis.frames.response import Response, extremes, respond
from entramado_analysis.frames.sections import member_properties
from entramado_analysis.frames.statics import elastic_stiffness, first_order, second_order
from entramado_analysis.frames.structure import build_structure

_ENOUGH_MASS = 0.9
_MODES_FOR_A_SPECTRUM = Modes(count=12)


class FrameAnalysis:
    """After `run`, `demands` holds each combination's least and most forces, by member."""

    def __init__(self, frame: Frame, stock: Stock, pen: Pen) -> None:
        self.frame, self.answer, self.plan = frame, FrameResult(), plan_work(frame)
        self.structure = build_structure(frame, member_properties(frame, stock, self.answer))
        self.modes = frame.modes or (_MODES_FOR_A_SPECTRUM if frame.spectra else None)
        elements = len(self.structure.member)
        refuse_too_many(
            tr("Elements times cases"), elements * len(frame.cases), MOST_SOLVED, "cases"
        )
        if self.modes:
            count = elements * self.modes.count
            refuse_too_many(tr("Elements times modes"), count, MOST_MODAL, "modes", "count")
        self.loads = gather_loads(self.structure)
        self.stiffness = elastic_stiffness(self.structure)
        self.linear = first_order(self.stiffness, self.loads) if frame.cases else None
        parts = (self.structure, self.loads.segments)
        self.listing = Listing(*parts, self.plan.nodes, self.plan.members)
        drawn = frame.drawings and len(self.plan.members)
        self.artist = FrameArtist(pen, *parts, self.plan.members) if drawn else None
        self.drawings: list[Drawing] = []
        self.peaks: list[Response] = []
        self.demands: list[Array] = []

    def run(self, progress: Callable[[float], None]) -> FrameResult:
        frame, answer = self.frame, self.answer
        progress(0.2)
        if self.modes:
            self._vibrate(self.modes)
        for done, loading in enumerate(self.plan.loadings):
            progress(0.3 + 0.65 * done / len(self.plan.loadings))
            checked = frame.check and loading.kind == "combinations"
            if not (loading.listed or checked):
                continue
            bounds = []
            for name, response in self._responses(loading):
                found = extremes(self.loads.segments, response.forces)
                bounds += [found.min, found.max]
                if loading.listed:
                    results = getattr(answer, loading.kind)
                    results.append(self.listing.loading(name, response, found))
                    self.drawings += self.artist.loading(name, response) if self.artist else []
            if checked:
                both = np.array([np.min(bounds, axis=0), np.max(bounds, axis=0)])
                self.demands.append(without_noise(both, self.listing.arm))
        answer.drawings = self.drawings if frame.drawings else None
        answer.values = {
            "degrees_of_freedom": len(self.stiffness.free),
            "elements": len(self.structure.member),
        }
        self._warn()
        return answer

    def _responses(self, loading: Loading) -> Iterator[tuple[str, Response]]:
        if loading.kind == "spectra":
            yield loading.id, self.peaks[loading.index]
            return
        if not loading.spectra.any():
            yield loading.id, self._static(loading)
            return
        static = self._static(loading)
        for suffix, sign in (("max", 1), ("min", -1)):
            response = static
            for peak, factor in zip(self.peaks, loading.spectra, strict=True):
                response = response.plus(peak, sign * abs(factor))
            yield f"{loading.id}:{suffix}", response

    def _static(self, loading: Loading) -> Response:
        if self.linear is None:
            return self.peaks[0].plus(self.peaks[0], -1)
        state, p_delta = self.linear.combined(loading.factors), self.frame.p_delta
        if p_delta:
            bowed = second_order(self.stiffness, self.loads, loading.factors, state)
            if bowed is None:
                raise InvalidInput(
                    tr(
                        "The frame buckles under “{name}”: the second-order analysis finds no "
                        "stable equilibrium. Stiffen it, or brace it.",
                        name=loading.id,
                    ),
                    *(loading.kind, loading.index),
                )
            state = bowed
        on_segments = (self.loads.on_segments @ loading.factors).reshape(-1, 12)
        return respond(self.structure, self.loads.segments, state, on_segments, p_delta)

    def _vibrate(self, asked: Modes) -> None:
        answer, vibration = self.answer, vibrate(self.stiffness, self.loads, asked)
        answer.moving_weight = float(vibration.mass.max() * GRAVITY)
        answer.modes = [self._mode(vibration, index) for index in range(len(vibration.omega))]
        answer.spectra = [] if self.frame.spectra else None
        for index, spectrum in enumerate(self.frame.spectra):
            with inside("spectra", index):
                self.peaks.append(
                    peak_response(self.stiffness, self.loads.segments, vibration, spectrum)
                )
            share = vibration.mass_shares[:, "xyz".index(spectrum.direction)].sum()
            if share < _ENOUGH_MASS:
                answer.warn(
                    "mass_participation",
                    tr(
                        "The modes move only {share} of the mass along {direction}, so the forces "
                        "of “{name}” are too low. Ask for more modes.",
                        share=PERCENT(share),
                        direction=spectrum.direction,
                        name=spectrum.id,
                    ),
                )

    def _mode(self, vibration: Vibration, index: int) -> Mode:
        moved = vibration.shapes[:, index].reshape(-1, 6)[:, :3]
        shape = vibration.shapes[:, index] / moved.flat[np.abs(moved).argmax()]
        period, number = float(vibration.periods[index]), index + 1
        if self.artist and number <= MOST_DRAWN:
            response = respond(self.structure, self.loads.segments, self.stiffness.deformed(shape))
            title = tr("Mode {number}, period {period}", number=number, period=TIME(period))
            self.drawings.append(self.artist.deformed(f"mode/{number}", title, response, False))
        x, y, z = vibration.mass_shares[index].round(10).tolist()
        return Mode(
            id=str(number),
            period=period,
            frequency_hz=1 / period,
            mass_share=Shares(x=x, y=y, z=z),
            nodes=self.listing.movements(shape.reshape(-1, 6)),
        )

    def _warn(self) -> None:
        frame = self.frame
        if frame.p_delta and self.modes:
            self.answer.warn(
                "first_order_modes",
                tr("Modes and spectra are of first order: P-delta acts only on the static loads."),
            )
        if frame.p_delta and frame.divisions and frame.divisions < 4:
            self.answer.warn(
                "few_divisions",
                tr("With fewer than four divisions, a member's own buckling load is overrated."),
            )
