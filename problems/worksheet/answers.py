"""A step's value written out: for a reader, and as a model answer that can be typed back in."""

from problems.worksheet.notation import decimal_mark, significant
from problems.worksheet.steps import Form, Step
from problems.worksheet.text import Text as _

YES, NO = _("yes"), _("no")
MODEL_DIGITS = 5


def shown(step: Step, value: float | None = None) -> str:
    """The reference, or another `value` (SI), with its unit and sense, in the active language."""
    if step.along:
        return f"{model_answer(step).replace('.', decimal_mark()).replace('*', '·')} {step.unit}"
    value = step.value if value is None else value
    if step.form is Form.YES_NO:
        return str(YES if value else NO)
    if step.form is Form.OPTION:
        return str(step.options[int(value) - 1])
    text = step.unit.show(value)
    if step.sense and value:
        return f"{text} ({step.sense.plus if value > 0 else step.sense.minus})"
    return text


def model_answer(step: Step) -> str:
    """Text that is `correct` in every language."""
    return _polynomial(step) if step.along else typed(step, step.value)


def typed(step: Step, value: float, digits: int = MODEL_DIGITS) -> str:
    """A value (SI) as it would be typed for this step."""
    if step.form is Form.YES_NO:
        return "yes" if value else "no"
    if step.form is Form.NUMBER:
        return _number(value / step.unit.scale, digits)
    return str(round(value / step.unit.scale))


def _number(value: float, digits: int = MODEL_DIGITS) -> str:
    number = significant(value, digits).normalize()
    return f"{number:f}" if -6 <= number.adjusted() <= 11 else f"{number:e}"


def _polynomial(step: Step) -> str:
    """A formula step's parabola, through its values at the ends and the middle of its span."""
    assert step.along is not None
    z, span = step.along, step.along.span / step.along.unit.scale
    first, middle, last = (
        step.routes[0].evaluate({z: z.span * t}) / step.unit.scale for t in (0, 0.5, 1)
    )
    over_span = (first, 4 * middle - 3 * first - last, 2 * (first - 2 * middle + last))
    noise = 1e-9 * max(1.0, *map(abs, over_span))
    terms = [
        _number(term / span**power) + suffix
        for power, (term, suffix) in enumerate(zip(over_span, ("", "*z", "*z^2"), strict=True))
        if abs(term) > noise
    ]
    return " + ".join(terms).replace("+ -", "- ") or "0"
