"""The steps that every published value shares."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.schemas.lab.common import Findings
from entramado.schemas.lab.series import Distribution, Method, PublishRequest, Series
from entramado.schemas.materials import LabBasis
from entramado.sheet import Sheet
from entramado_lab import statistics
from entramado_lab.properties import PROPERTIES, inner
from entramado_lab.series import results_of

RULE = "Entramado"  # The clause of a step that is the project's own rule.
_LISTED = 12  # With no more specimens than this, each result is a step.


@dataclass
class Derivation:
    series: Series
    request: PublishRequest
    findings: Findings = field(default_factory=Findings)
    sheet: Sheet = field(default_factory=Sheet)
    sample_sizes: list[int] = field(default_factory=list)

    def has(self, name: str) -> bool:
        return name in self.series.statistics

    def refuse_unused(self, *used: str) -> None:
        for name, value in self.request:
            if value is not None and name not in ("id", "name", "method", "distribution", *used):
                raise InvalidInput(tr("This series does not use this field. Remove it."), name)

    def mean(self, name: str, symbol: str, title: Text) -> float:
        mean = float(np.mean(self._results(name)))
        return self.sheet.read(symbol, title, mean, RULE, PROPERTIES[name].kind)

    def characteristic(self, name: str, x: str, distribution: Distribution | None = None) -> float:
        """The 5 % value, whose symbol is `x` with `_05`."""
        values, kind = self._results(name), PROPERTIES[name].kind
        self.sample_sizes.append(len(values))
        if len(values) <= _LISTED:
            tested = (each for each in self.series.specimens if name in each.properties)
            for number, (specimen, value) in enumerate(zip(tested, values, strict=True), 1):
                title = tr("Result of specimen {name}", name=specimen.name)
                self.sheet.read(f"{x}_{number}", title, value, self.series.source or RULE, kind)
        distribution = distribution or self.request.distribution or "lognormal"
        lower = inner(
            statistics.limits(values, kind, self.method, distribution, self.sheet, x).lower
        )
        if lower < (kind.least if kind else 0):
            raise InvalidInput(
                tr("The scatter of “{name}” is so wide that its 5 % value is nil.", name=name)
            )
        if self.method == "astm_d2915":
            self.findings.recalls("ASTM D2915")
        return lower

    @property
    def method(self) -> Method:
        return self.request.method or (
            "astm_d2915" if self.request.basis == "allowable" else "en14358"
        )

    def label(self) -> dict[str, Any]:
        """What every entry has. Ask for it last: it holds the steps."""
        series = self.series
        source = ", ".join(filter(None, (series.name, series.source)))
        if any(specimen.synthetic for specimen in series.specimens):
            source += " (synthetic)"
        names = "; ".join(specimen.name for specimen in series.specimens[:_LISTED])
        tests = f"n = {series.sample_size}" + (
            f": {names}" if series.sample_size <= _LISTED else ""
        )
        return {
            "id": self.request.id,
            "name": self.request.name or series.name,
            "source": f"{source} [{tests}] /v1/lab/series/{series.id}",
            "evidence": "tested",
            "note": series.description,
            "tests": LabBasis(
                series=series.id,
                records=[specimen.record for specimen in series.specimens if specimen.record],
                sample_size=min(self.sample_sizes, default=series.sample_size),
                steps=self.sheet.steps(),
            ),
        }

    def _results(self, name: str) -> list[float]:
        values = results_of(self.series, name)
        if not self.has(name):
            raise InvalidInput(
                tr(
                    "Publishing needs “{name}” of {needed} specimens or more; {count} have it.",
                    name=name,
                    needed=statistics.FEWEST,
                    count=len(values),
                )
            )
        return values
