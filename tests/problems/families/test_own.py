import json
import math
from io import BytesIO

import pytest
from PIL import Image

from grader.marking import mark
from problems.dice import Dice
from problems.families.own import FAMILY
from problems.families.own.checks import Offence, check
from problems.families.own.definition import Definition, Parameter
from problems.families.own.pictures import load_picture, store_picture
from problems.families.own.symbols import key_of, symbol_of
from problems.figures import to_svg
from problems.given import GivenError, validate
from problems.typesetting import step_html
from tests.own_problems import ROD, ROOTED, png, rod_with

VALUES = {"F": 30, "d": 20, "[sigma]": 160}


def sheet_of(definition=ROD):
    return FAMILY.worksheet({"definition": definition, "values": VALUES})


def test_formulas_convert_units():
    sheet = sheet_of()
    assert list(sheet.steps) == ["A", "sigma", "ok"]
    assert sheet.steps["A"].value == pytest.approx(math.pi * 1e-4)
    assert sheet.steps["sigma"].value == pytest.approx(95.493e6, rel=1e-5)
    assert sheet.steps["ok"].value == 1
    assert [datum.constant for datum in sheet.data] == [False, False, True]
    assert "95.49" in step_html(sheet.steps["sigma"])


def test_the_statement_shows_values_and_keeps_words():
    assert [str(each).replace("\u00a0", " ") for each in sheet_of().statement] == [
        "A rod of diameter d = 20 mm carries F = 30 kN.",
        "Find σ <b>now</b>.",
    ]


@pytest.mark.parametrize(("unit", "whole"), [("", True), ("mm", False)])
def test_a_whole_range_without_a_unit_is_a_count(unit, whole):
    teeth = Parameter(name="z", label="Teeth", unit=unit, low=17, high=25)
    drawn = {teeth.draw(Dice(str(seed), {}, {}, {})) for seed in range(100)}
    assert (drawn == set(range(17, 26))) == whole


def test_it_gets_follow_through():
    marks = mark(sheet_of(), {"A": "157", "sigma": "191", "ok": "no"})
    assert [each.verdict for each in marks.steps.values()] == ["wrong", "carried", "carried"]


def test_variants_meet_the_conditions_and_hold_their_definition():
    givens = [FAMILY.variant(seed, fixed={"definition": ROD}) for seed in range(40)]
    assert len({json.dumps(given) for given in givens}) > 25
    for given in givens:
        force, d = given["values"]["F"], given["values"]["d"]
        assert given["definition"] == ROD
        assert 4000 * force / (math.pi * d**2) < 250


@pytest.mark.parametrize(
    ("name", "symbol", "key"),
    [
        ("sigma1", "σ_1", "sigma1"),
        ("σ₁", "σ_1", "sigma1"),
        ("R_A", "R_A", "R_A"),
        ("Delta", "Δ", "Delta"),
        ("[tau]", "[τ]", "tau_adm"),
    ],
)
def test_symbols(name, symbol, key):
    assert (symbol_of(name), key_of(symbol)) == (symbol, key)


@pytest.mark.parametrize(
    ("definition", "field", "cause"),
    [
        (rod_with("steps", 0, formula="pi D^2/4"), "steps[0].formula", "“D” is not understood"),
        (rod_with("steps", 0, formula="F/sigma"), "steps[0].formula", "not understood"),
        (rod_with("steps", 0, formula="__import__('os')"), "steps[0].formula", "not understood"),
        (rod_with("steps", 0, formula="pi d/4"), "steps[0].formula", "gives m,"),
        (rod_with("steps", 0, formula="d^2 + 1"), "steps[0].formula", "do not agree in d² \\+ 1"),
        (rod_with("steps", 0, formula="sin(d) d^2"), "steps[0].formula", "do not agree"),
        (rod_with("steps", 0, formula="d^2 = 2d^2"), "steps[0].formula", "different values"),
        (rod_with("steps", 2, formula="sigma < 160"), "steps[2].formula", "do not agree"),
        (rod_with("steps", 2, formula="sigma < 1 [xyz]"), "steps[2].formula", "not understood"),
        (rod_with("steps", 2, name="A"), "steps[2].name", "already in use"),
        (rod_with("steps", 0, name="sin"), "steps[0].name", "already in use"),
        (rod_with("steps", 0, name="2 x"), "steps[0].name", "A symbol is"),
        (rod_with("steps", 0, unit="furlong"), "steps[0].unit", "not valid"),
        (rod_with("parameters", 1, name="F"), "parameters[1].name", "already in use"),
        (rod_with("parameters", 0, low=70), "parameters[0].low", "above the upper"),
        (rod_with("parameters", 0, low=None), "parameters[0].low", "required"),
        (rod_with("parameters", 1, low=5), "parameters[1].values", "not both"),
        (rod_with("conditions", 0, formula="F"), "conditions[0].formula", "comparison"),
        (rod_with("conditions", 0, formula="F < 0"), "conditions", "Hardly any"),
        (ROD | {"statement": "{G.__class__}"}, "statement", "not understood"),
    ],
)
def test_faults_name_their_field(definition, field, cause):
    with pytest.raises(GivenError, match=cause) as caught:
        check(validate(Definition, definition), 50)
    assert caught.value.field == field


def test_a_step_without_a_value_is_reported_with_the_values_unless_a_condition_excludes_them():
    definition = ROOTED
    with pytest.raises(Offence, match="cannot be calculated") as caught:
        check(validate(Definition, definition), 50)
    assert caught.value.worksheet.data[1].value == pytest.approx(0.012)
    check(validate(Definition, definition | {"conditions": [{"formula": "d > 15 [mm]"}]}), 50)


def test_a_picture_is_kept_once_and_drawn(db):
    digest = store_picture(png((3000, 1000)))
    image = Image.open(BytesIO(load_picture(digest)))
    assert (image.format, image.width, image.getpixel((0, 0))) == ("JPEG", 1400, (255, 255, 255))
    assert store_picture(load_picture(digest)) == digest
    svg = to_svg(sheet_of(ROD | {"picture": digest, "picture_description": "A rod"}).figure())
    assert "data:image/jpeg;base64," in svg
    assert 'aria-label="A rod"' in svg


@pytest.mark.parametrize("data", [b"", b"<svg/>", png()[:200]])
def test_what_is_no_picture_is_refused(db, data):
    with pytest.raises(GivenError, match="PNG or JPEG"):
        store_picture(data)


def drive(formula, unit, name="x"):
    data = {"P": "kW", "n": "rpm", "w": "rad/s", "d": "mm", "F": "N", "a": "°", "k": "%", "z": ""}
    parameters = [{"name": n, "label": n, "unit": unit, "low": 20} for n, unit in data.items()]
    steps = [{"name": name, "label": "Result", "unit": unit, "formula": formula}]
    definition = {"statement": "A drive.", "parameters": parameters, "steps": steps}
    check(validate(Definition, definition), 1)
    sheet = FAMILY.worksheet({"definition": definition, "values": dict.fromkeys(data, 20)})
    [step] = sheet.steps.values()
    return step.value / step.unit.scale


@pytest.mark.parametrize(
    ("formula", "unit", "value"),
    [
        ("1 500 [N]", "N", 1500),
        ("F - 1\u00a0000 [Н]", "N", -980),
        ("F+2e+3[N]", "N", 2020),
        ("2,1·10⁵ [МПа]", "GPa", 210),
        ("2*10^5 [MPa] d^2/2 [mm^2]", "GPa", 40_000),
        ("d != 5 [mm]", "", 1),
        (",5 [kN]", "N", 500),
        ("2[F + F]", "N", 80),
        ("90° - a", "°", 70),
        ("F (1 - cos a)/(1 - cos(20°))", "N", 20),
        ("d/sin(pi/z)", "mm", 20 / math.sin(math.pi / 20)),
        ("1 - a/80°", "", 0.75),
        ("pi d n/60", "m/s", math.pi / 150),
        ("k P", "kW", 4),
    ],
)
def test_numbers_are_read_whole_and_converted(formula, unit, value):
    assert drive(formula, unit) == pytest.approx(value)


@pytest.mark.parametrize(
    ("formula", "unit", "cause"),
    [
        ("9550 P/n", "N·m", "9.?550 would make"),
        ("1000 P/w", "N·m", "1.?000 would make"),
        ("P·10³/w", "N·m", "1.?000 would make"),
        ("pi d n/60000", "m/s", "60.000 would make"),
        ("P k/100", "kW", "100 would make"),
        ("100 P/(F d w)", "%", "100 would make"),
        ("F sin(30)", "N", "Write 30°"),
        ("d/sin(180/z)", "mm", "Write 180°"),
        ("360/z", "°", "Write 360°"),
        ("45 - a/2", "°", "Write 45°"),
        ("a < 5", "", "Write 5°"),
        ("arctg(z)*180/pi", "°", "leave out factors"),
    ],
)
def test_a_formula_that_converts_units_by_hand_is_refused(formula, unit, cause):
    with pytest.raises(GivenError, match=cause):
        drive(formula, unit)


@pytest.mark.parametrize("left", ["M_max", "Mmax", "Мmax"])
def test_a_formula_may_begin_with_its_own_symbol(left):
    assert drive(f"{left} = F d", "N·mm", "M_max") == pytest.approx(400)
