"""Formula answers such as M(z): the same curve over the segment, however it is written."""

from collections.abc import Sequence

from grader.marking.policy import Policy
from grader.marking.working import Held, Working
from problems.worksheet import Step
from problems.worksheet.formula import Formula, Values
from problems.worksheet.mistakes import SIGN, Mistake
from problems.worksheet.reading import Reading, coefficients


def judge_polynomial(
    step: Step, reading: Reading, working: Working, policy: Policy, floor: float
) -> Held | Mistake | None:
    """Symbols stand for their right values, so `R1 − q·z` is right after a wrong R1."""
    z = step.along
    assert z is not None
    assert reading.formula is not None
    terms = coefficients(reading.formula, z, working.moved)
    if terms is None:
        return None
    # More points than the degree, so that no curve can hide between them.
    count = 4 * len(terms) + 4
    points = [z.span * at / count for at in range(count + 1)]
    entry = [sum(term * x**power for power, term in enumerate(terms)) for x in points]

    def fits(route: Formula, values: Values, curve: Sequence[float]) -> bool:
        target = [route.evaluate({**values, z: x}) for x in points]
        band = max(policy.tolerance * max(map(abs, target)), floor)
        return all(abs(a - b) <= band for a, b in zip(curve, target, strict=True))

    def origin(routes: Sequence[Formula], curve: Sequence[float]) -> Held | None:
        if fits(routes[0], working.moved, curve):
            return Held(0.0)
        found = (
            held
            for route in routes
            for values, held in working.combinations(route.variables())
            if fits(route, values, curve)
        )
        return min(found, key=lambda held: held.slipped, default=None)

    if held := origin(step.routes, entry):
        return held
    if origin(step.routes, [-value for value in entry]):
        return SIGN
    named = [mistake for mistake, route in step.mistakes.items() if origin([route], entry)]
    return named[0] if len(named) == 1 else None
