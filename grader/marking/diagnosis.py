"""Naming the mistake behind a wrong value. It never guesses: two rival explanations name none."""

import math
from collections.abc import Sequence
from dataclasses import replace

from grader.marking.bands import is_near
from grader.marking.policy import Policy
from grader.marking.working import Working
from problems.worksheet import Form, Step
from problems.worksheet.mistakes import (
    DEGREES_FOR_RADIANS,
    POWER_OF_TEN,
    RPM_FOR_RAD_S,
    SIGN,
    Mistake,
)
from problems.worksheet.reading import Reading
from problems.worksheet.units import Kind

# However generous the teacher's band, a mistake is named only on a close match.
CLOSE = Policy()
_EXACT = Policy(tolerance=0.001, digits=3)
_RPM, _DEGREE = math.pi / 30, math.pi / 180
_MIXED_UNITS = {
    Kind.ANGULAR_VELOCITY: (RPM_FOR_RAD_S, _RPM),
    Kind.ROTATIONAL_SPEED: (RPM_FOR_RAD_S, _RPM),
    Kind.ANGLE: (DEGREES_FOR_RADIANS, _DEGREE),
    Kind.TWIST: (DEGREES_FOR_RADIANS, _DEGREE),
    Kind.ANGLE_SCALE: (DEGREES_FOR_RADIANS, _DEGREE),
}


def diagnose(
    step: Step, reading: Reading, targets: Sequence[float], working: Working, policy: Policy
) -> Mistake | None:
    """`targets` are the values that would have been accepted."""
    targets = [target for target in targets if target and reading.value]
    if step.form is not Form.NUMBER:
        targets = []
    # A right magnitude with a wrong sign is a plain fact, whatever else would also give it.
    read_off = policy if policy.method == "graphical" else CLOSE
    if any(is_near(step, reading, -target, CLOSE) for target in targets):
        return SIGN
    listed = _listed(step, reading, working)
    mixed = {mistake for target in targets if (mistake := _mixed_units(step, reading, target))}
    if found := listed or mixed:
        if any(_is_scaled(step, reading, target, _EXACT) for target in targets):
            return POWER_OF_TEN
        return found.pop() if len(found) == 1 else None
    if any(_is_scaled(step, reading, target, CLOSE) for target in targets):
        return POWER_OF_TEN
    if any(t * reading.value < 0 and is_near(step, reading, -t, read_off) for t in targets):
        return SIGN
    return None


def _listed(step: Step, reading: Reading, working: Working) -> set[Mistake]:
    """The family's mistakes that give this entry; of several, those that give its very digits."""
    values = {
        mistake: [held.value for held in working.outcomes([formula])]
        for mistake, formula in step.mistakes.items()
    }

    def matching(policy: Policy) -> set[Mistake]:
        return {
            mistake
            for mistake, results in values.items()
            if any(is_near(step, reading, result, policy) for result in results)
        }

    found = matching(CLOSE)
    return matching(_EXACT) if len(found) > 1 else found


def _is_scaled(step: Step, reading: Reading, target: float, policy: Policy) -> bool:
    if reading.value / target <= 0 or step.period:
        return False
    power = round(math.log10(reading.value / target))
    return 0 < abs(power) <= 12 and is_near(step, reading, target * 10.0**power, policy)


def _mixed_units(step: Step, reading: Reading, target: float) -> Mistake | None:
    if step.unit.kind not in _MIXED_UNITS:
        return None
    mistake, factor = _MIXED_UNITS[step.unit.kind]
    plain = replace(step, period=None) if step.period else step
    if any(is_near(plain, reading, value, CLOSE) for value in (target * factor, target / factor)):
        return mistake
    return None
