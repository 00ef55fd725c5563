"""The limit on each organization's request rate, counted in this process."""

import math
import time

from entramado.errors import Refusal
from entramado.i18n import tr


class RateLimit:
    """A token bucket that holds one minute's requests."""

    def __init__(self, per_minute: int) -> None:
        self._per_minute = per_minute
        self._buckets: dict[str, tuple[float, float]] = {}

    def spend(self, organization: str) -> None:
        moment, per_second = time.monotonic(), self._per_minute / 60
        left, since = self._buckets.get(organization, (self._per_minute, moment))
        left = min(self._per_minute, left + (moment - since) * per_second)
        if left < 1:
            raise Refusal(
                429,
                tr(
                    "Your organization is past the limit of {limit} requests a minute.",
                    limit=self._per_minute,
                ),
                {"Retry-After": str(math.ceil((1 - left) / per_second))},
            )
        self._buckets[organization] = left - 1, moment
