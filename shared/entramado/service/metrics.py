"""What one process counts, for Prometheus."""

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from prometheus_client import CollectorRegistry, Gauge, Histogram

MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8"
_SECONDS = (0.002, 0.01, 0.05, 0.25, 1, 5, 30, 120)


class _Instruments(NamedTuple):
    registry: "CollectorRegistry"
    requests: "Histogram"
    jobs: "Gauge"


class Metrics:
    def __init__(self) -> None:
        self._series: dict[tuple[str, int], Histogram] = {}

    def count_request(self, operation: str, status: int, seconds: float) -> None:
        if (labels := (operation, status)) not in self._series:
            self._series[labels] = self._instruments.requests.labels(*labels)
        self._series[labels].observe(seconds)

    def render(self, jobs_by_status: Mapping[str, int]) -> bytes:
        from prometheus_client import generate_latest

        self._instruments.jobs.clear()
        for status, count in jobs_by_status.items():
            self._instruments.jobs.labels(status).set(count)
        return generate_latest(self._instruments.registry)

    @cached_property
    def _instruments(self) -> _Instruments:
        # Late: a design from the command line counts nothing.
        from prometheus_client import CollectorRegistry, Gauge, Histogram, ProcessCollector

        registry = CollectorRegistry()
        ProcessCollector(registry=registry)
        return _Instruments(
            registry,
            Histogram(
                "entramado_request_seconds",
                "The time taken to answer a request.",
                ["operation", "status"],
                buckets=_SECONDS,
                registry=registry,
            ),
            Gauge("entramado_jobs", "The jobs of the installation.", ["status"], registry=registry),
        )
