"""No credit for nonsense: zeros, one number throughout, or another variant's answers.

Such a paper is consistent with itself, so it would collect every carry that takes no data.
"""

import math
from collections.abc import Container, Mapping

from grader.marking.marks import StepMark, Verdict
from grader.marking.working import Held, is_own_datum
from problems.worksheet import Form, Step
from problems.worksheet.formula import Variable

FEW_SLIPS = 3

Entries = Mapping[Variable, float]  # the numbers as typed, without their units


def unearned(
    marks: Mapping[Step, StepMark],
    entries: Entries,
    carries: Mapping[Step, Held],
    read_off: set[Step],
) -> list[Step]:
    """The carried steps that the rest of the paper does not vouch for."""
    doubtful = {step for step, held in carries.items() if not _is_firm(step, held, entries)}
    # Plans of one scheme have like proportions, so a point of another's plan may fit by chance.
    drawn = {step for step in carries if step.plan is not None}
    if not doubtful | drawn:
        return []
    if _is_one_number(entries):
        return list(doubtful)
    witnesses = {step: mark for step, mark in marks.items() if step not in doubtful}
    sound, unsound = _evidence(witnesses, entries, read_off | drawn)
    if sound > unsound or sound == unsound > 1:
        return []
    if unsound > FEW_SLIPS:
        return list(doubtful | drawn)
    return [step for step in doubtful if unsound > 1 or carries[step].degenerate]


def _evidence(
    marks: Mapping[Step, StepMark], entries: Entries, lucky: Container[Step]
) -> tuple[float, int]:
    """How much speaks for the student's having worked their own variant, and how much against.

    For it: the sound steps or, if they are more, the data that those use. A `lucky` step counts
    as half. Against it: the slips that nothing explains.
    """
    sound, unsound = 0.0, 0
    used: set[Variable] = set()
    slips = sum(mark.verdict is Verdict.WRONG for mark in marks.values())
    for step, mark in marks.items():
        if sound > slips:  # the rest cannot outweigh it
            break
        wrong = mark.verdict is Verdict.WRONG
        if step.form is Form.YES_NO or not (mark.value or wrong):  # a right zero may be luck
            continue
        if not (sources := _sources(step, entries)):
            continue
        if wrong and not (mark.mistake and mark.value):
            unsound += 1
        elif step.form is Form.OPTION or (wrong and step.form is Form.COUNT):
            continue  # so may a pick, or a small whole number that fits a listed mistake
        elif step in lucky:
            sound += 0.5
        else:
            sound += 1
            if step.form is Form.NUMBER and not step.choice:
                used.update(filter(is_own_datum, sources))
    return max(sound, len(used)), unsound


def _is_firm(step: Step, held: Held, entries: Entries) -> bool:
    """Whether this carry shows by itself that the student worked their own variant."""
    if held.degenerate or not held.from_data or step.form in (Form.YES_NO, Form.OPTION):
        return False
    if step.choice or step.along:
        return True
    # One number written down the page fits by chance wherever a datum is 1.
    own = entries[step]
    same = {each for each in entries if each is not step and math.isclose(entries[each], own)}
    return not same or all(same.isdisjoint(route.variables()) for route in step.routes)


def _sources(step: Step, entries: Entries) -> set[Variable]:
    """What it takes from the statement or the scheme, itself or through steps with no entry."""
    chain = [step]
    sources: set[Variable] = set()
    for link in chain:
        inputs = list(link.routes[0].variables()) if link.routes else []
        earlier = [each for each in inputs if isinstance(each, Step)]
        sources.update(filter(is_own_datum, inputs), [] if earlier else [link])
        chain += [each for each in earlier if each not in entries and each not in chain]
    return sources


def _is_one_number(entries: Entries) -> bool:
    """Whether one number stands throughout, where the right answers differ."""
    steps = [step for step in entries if _is_numeric(step)]
    typed = {round(entries[step], 9) for step in steps}
    return len(typed) == 1 and len({round(step.value / step.unit.scale, 9) for step in steps}) > 1


def _is_numeric(step: Variable) -> bool:
    return isinstance(step, Step) and step.form in (Form.NUMBER, Form.COUNT)
