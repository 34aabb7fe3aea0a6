"""An own problem between its editor and its setup."""

from django.utils.translation import gettext as _

from grader.bank.controls import with_row
from grader.bank.entries import to_entries
from grader.bank.setups import Setup
from grader.bank.shapes import shape_of
from problems.families.own import FAMILY
from problems.families.own.definition import Definition
from problems.families.own.symbols import key_of, symbol_of
from problems.presets import Preset
from problems.worksheet.reading import Unreadable

SHAPE = shape_of(Definition).without(["version"])


def setup_of(definition: Definition, before: Setup | None = None) -> Setup:
    """What was set up `before` is kept, except for steps that are gone."""
    fixed = {"definition": definition.model_dump()}
    if before is None:
        return Setup(preset=Preset(problem=FAMILY.slug, fixed=fixed))
    try:
        keys = {key_of(symbol_of(step.name)) for step in definition.steps}
    except Unreadable:
        keys = set()  # the trial names the symbol
    setup = before.with_preset(fixed=fixed, ask=[key for key in before.preset.ask if key in keys])
    return setup.model_copy(update={"steps": {k: v for k, v in before.steps.items() if k in keys}})


def blank_entries() -> dict[str, str]:
    return with_row(SHAPE, with_row(SHAPE, {}, "parameters"), "steps")


def example_entries() -> dict[str, str]:
    parameters = [
        {"name": "F", "label": _("Force"), "unit": "kN", "low": 10, "high": 60, "step": 1},
        {"name": "d", "label": _("Diameter"), "unit": "mm", "values": [12, 16, 20, 25]},
        {"name": "[sigma]", "label": _("Allowable stress"), "unit": "MPa", "low": 160},
    ]
    steps = [
        {"name": "A", "label": _("Cross-section area"), "unit": "mm²", "formula": "pi d^2/4"},
        {"name": "sigma", "label": _("Normal stress"), "unit": "MPa", "formula": "F/A"},
        {"name": "ok", "label": _("Is the rod strong enough?"), "formula": "sigma <= [sigma]"},
    ]
    statement = _(
        "A round rod of diameter %(d)s carries a tensile force %(F)s. Check its strength."
    )
    example = {
        "statement": statement % {"d": "{d}", "F": "{F}"},
        "parameters": parameters,
        "steps": steps,
        "conditions": [{"formula": "sigma < 250 [MPa]"}],
    }
    return to_entries(SHAPE, example)
