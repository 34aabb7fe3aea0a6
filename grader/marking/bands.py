"""How near an entry must be: the band, the zero floor and the graphical method."""

import math

from grader.marking.policy import Policy
from problems.worksheet import Form, Step, Worksheet
from problems.worksheet.reading import Reading

NOISE = 1e-9  # keeps both edges of a band inside it


def group_scale(worksheet: Worksheet, step: Step) -> float:
    """The largest value of the step's diagram or plan, which sets its zero floor."""
    if step.period:
        return step.period
    steps = worksheet.steps.values()
    if step.group:
        return max(abs(other.value) for other in steps if other.group == step.group)
    if step.value == 0:
        return max(abs(other.value) for other in steps if other.unit.kind is step.unit.kind)
    return 0.0


def is_drawn(step: Step, policy: Policy) -> bool:
    """Whether students read its value off a plan."""
    return step.plan is not None and policy.method == "graphical"


def is_near(
    step: Step,
    reading: Reading,
    target: float,
    policy: Policy,
    floor: float = 0,
    *,
    drawn: bool = True,
) -> bool:
    """Whether the entry is `target`, as far as the policy can tell. It may have been `drawn`."""
    value = reading.value
    if step.period:
        target %= step.period
        value = target + math.remainder(value - target, step.period)
    gap, size = abs(value - target), abs(target)
    if step.form is not Form.NUMBER:
        return gap <= NOISE * size
    band = max(policy.tolerance * size, floor)
    if drawn and step.plan is not None and policy.method == "graphical":
        band = max(band, policy.plan_tolerance * size + policy.plan_floor * step.plan)
    if gap <= band + NOISE * size:
        return True
    # The smaller of the two sets the digit: 95 is no rounding of 100, nor 10 of 9.6.
    return gap <= _half_a_digit(reading, min(size, abs(value)), policy) * (1 + NOISE)


def _half_a_digit(reading: Reading, size: float, policy: Policy) -> float:
    """How far a right rounding to the digits typed can move a value of this size."""
    digits = max(reading.digits, policy.digits)
    if digits > reading.written or size == 0:
        return 0.0
    leading = math.floor(math.log10(size / reading.scale) + NOISE)
    return 0.5 * 10.0 ** (leading - digits + 1) * reading.scale
