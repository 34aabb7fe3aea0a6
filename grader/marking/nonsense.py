"""No credit for nonsense: zeros, one number throughout, or another variant's answers.

Such a paper is consistent with itself, so it would collect every carry that takes no data.
"""

import math
from collections.abc import Container, Iterator, Mapping

from grader.marking.marks import StepMark, Verdict
from grader.marking.working import Held, is_own_datum
from problems.worksheet import Form, Step
from problems.worksheet.formula import Variable

FEW_SLIPS = 3


def unearned(
    marks: Mapping[Step, StepMark],
    entries: Mapping[Variable, float],
    carries: Mapping[Step, Held],
    read_off: Container[Step],
) -> list[Step]:
    """The carried steps that the rest of the paper does not vouch for.

    `entries` are the numbers as typed, without their units. Those `read_off` a plan may be
    right by luck, so each counts as half.
    """
    doubtful = {step for step, held in carries.items() if not _is_firm(step, held, entries)}
    # Plans of one scheme have like proportions, so a point of another's plan may fit by chance.
    drawn = {step for step in carries if step.plan is not None}
    if not doubtful | drawn:
        return []
    numbers = {round(entry, 9) for step, entry in entries.items() if _is_numeric(step)}
    if len(numbers) == 1:
        return list(doubtful)
    sound = unsound = 0.0
    for step, mark in marks.items():
        if step in doubtful or (not mark.value and mark.verdict is not Verdict.WRONG):
            continue  # a right zero may be luck
        if step.form is Form.YES_NO or not _takes_data(step, entries):
            continue
        if mark.verdict is Verdict.WRONG and not (mark.mistake and mark.value):
            unsound += 1
        elif mark.verdict is Verdict.WRONG and step.form is Form.COUNT:
            continue  # and so may a small whole number that fits a listed mistake
        elif step.form is not Form.OPTION:  # or a right pick
            sound += 0.5 if step in read_off or step in drawn else 1
    if sound > unsound or sound == unsound > 1:
        return []
    if unsound > FEW_SLIPS:
        return list(doubtful | drawn)
    return [step for step in doubtful if unsound > 1 or carries[step].degenerate]


def _is_firm(step: Step, held: Held, entries: Mapping[Variable, float]) -> bool:
    """Whether this carry shows by itself that the student worked their own variant."""
    if held.degenerate or not held.from_data or step.form in (Form.YES_NO, Form.OPTION):
        return False
    if step.choice or step.along:
        return True
    # One number written down the page fits by chance wherever a datum is 1.
    earlier = (entries[each] for each in _inputs(step) if each in entries)
    return not any(math.isclose(entry, entries[step]) for entry in earlier)


def _takes_data(step: Step, entries: Mapping[Variable, float]) -> bool:
    """From the statement or the scheme, itself or through steps that have no entry."""
    inputs = set(step.routes[0].variables()) if step.routes else set()
    earlier = [each for each in inputs if isinstance(each, Step)]
    return (
        not earlier
        or any(map(is_own_datum, inputs))
        or any(each not in entries and _takes_data(each, entries) for each in earlier)
    )


def _inputs(step: Step) -> Iterator[Variable]:
    return (each for route in step.routes for each in route.variables())


def _is_numeric(step: Variable) -> bool:
    return isinstance(step, Step) and step.form in (Form.NUMBER, Form.COUNT)
