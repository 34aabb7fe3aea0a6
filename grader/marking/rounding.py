"""How finely a student rounds, as far as their whole paper shows."""

import math
import statistics
from collections.abc import Mapping
from dataclasses import replace

from grader.marking.policy import Policy
from problems.worksheet import Form, Step
from problems.worksheet.reading import Reading

USUAL_DIGITS = 3
_ENOUGH_ENTRIES = 3


def usual_digits(readings: Mapping[Step, Reading]) -> int:
    """Exact values show nothing, and it takes several entries to show only two digits."""
    shown = [
        reading.digits
        for step, reading in readings.items()
        if step.form is Form.NUMBER
        and not step.choice
        and reading.written > 1
        and not math.isclose(reading.value, step.value)
    ]
    least = 2 if len(shown) >= _ENOUGH_ENTRIES else USUAL_DIGITS
    return max(least, statistics.median_low(shown or [least]))


def with_dropped_zeros(reading: Reading, digits: int, policy: Policy) -> Reading:
    """On a paper of two digits, `4` is `4,0`: calculators and spreadsheets drop such zeros."""
    if 0 < reading.written < policy.digits <= digits:
        return replace(reading, digits=digits, written=digits)
    return reading
