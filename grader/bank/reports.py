"""A trial's outcome in words."""

from django.utils.translation import gettext as _

from grader.bank.entries import describe, leaves, number_text, to_entries
from grader.bank.setups import Setup
from grader.bank.shapes import given_shape
from grader.bank.trials import Failure, Trial
from problems.worksheet import Symbol, Text, verbatim


def failure_message(setup: Setup, failure: Failure) -> str:
    """The cause, then the offending values."""
    message = str(failure.cause)
    if failure.row:
        message = _("Variant %(number)s: %(cause)s") % {"number": failure.row, "cause": message}
    if values := "; ".join(_values(setup, failure)):
        message += " " + _("It happens with these values: %(values)s.") % {"values": values}
    return message


def with_values(setup: Setup, failure: Failure) -> Text:
    return verbatim(failure_message(setup, failure))


def trial_message(trial: Trial) -> str:
    return _("Saved. Variants tried: %(tried)s, of which different: %(different)s.") % {
        "tried": trial.tried,
        "different": trial.different,
    }


def _values(setup: Setup, failure: Failure) -> list[str]:
    if failure.worksheet:
        data = failure.worksheet.data
        return [f"{Symbol(each.symbol)} = {each.unit.show(each.value, 10)}" for each in data]
    if failure.given is None:
        return _ranges(setup)
    shape = given_shape(setup)
    texts = to_entries(shape, failure.given)
    return [
        f"{describe(shape, path)} = {texts[path]} {leaf.unit}".strip()
        for path, leaf, _value in leaves(shape, failure.given)
        if texts[path]
    ]


def _ranges(setup: Setup) -> list[str]:
    """For when not one draw was finished."""
    ranges = []
    for name, each in setup.preset.family.ranges.items():
        low, high, _step = map(number_text, setup.preset.ranges.get(name, (each.low, each.high, 1)))
        ranges.append(f"{each.label} = {low} … {high} {each.unit}".strip())
    return ranges
