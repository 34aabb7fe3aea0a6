"""Binary noise is no result: 0.1 + 0.2 − 0.3 is zero, and 35.000000001 mm is 35."""

import itertools
import math
from collections.abc import Sequence

NOISE = 1e-10


def snap(value: float, scale: float) -> float:
    """Zero for what is only noise beside `scale`."""
    return 0.0 if abs(value) <= NOISE * scale else value


def running_sum(values: Sequence[float]) -> tuple[float, ...]:
    scale = max(map(abs, values), default=0.0)
    return tuple(snap(each, scale) for each in itertools.accumulate(values))


def round_up(value: float, step: float) -> float:
    return math.ceil(value / step * (1 - NOISE)) * step


def at_most(value: float, limit: float) -> bool:
    return value <= limit + NOISE * abs(limit)
