"""A number or a little arithmetic, with an optional unit and sense."""

import re

from problems.worksheet.formula import attempt
from problems.worksheet.reading.characters import clean
from problems.worksheet.reading.numerals import SCIENTIFIC, Numeral, ambiguous, bounded, numeral
from problems.worksheet.reading.parser import PI_SPELLINGS, ROOTS, Dialect, parse
from problems.worksheet.reading.result import Reading, Unreadable
from problems.worksheet.reading.typed_units import scale_of
from problems.worksheet.reading.words import roman, split_sense, without_rank
from problems.worksheet.steps import Form, Step
from problems.worksheet.text import Text as _
from problems.worksheet.units import DEG, Kind, Unit

MAX_WORKING = 4

_LETTER = r"[^\W\d_]"
_NAME = re.compile(rf"(?:[(|]*{_LETTER}[^=<>!;]{{0,24}})?=(?!=) ?")
_REWRITES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"^(?:minus|минус) ?", "-"),
        (r"^(?:zero|ноль|нуль|нөл|nol)$", "0"),
        (rf"(?<!{_LETTER})п(?!{_LETTER})", "π"),
        (r"(?<=[\d)π]) ?[xх] ?(?=[-\d(π√])", "*"),
        (r"(\d[.,]\d+)\.(?=10 ?\^)", r"\1*"),  # 6,25.10⁴
    )
]
# `5.10⁴` and `5·104` are sound arithmetic, but far more often 5·10⁴ with a sign mangled.
_POINT_FOR_TIMES = re.compile(r"(?<![\d.,])([1-9]\d*)\.10 ?\^ ?\(?(-?\d+)\)?")
_FLAT_POWER = re.compile(r"([-+]? ?[\d.,]+) ?\* ?10([2-9])")
_ARITHMETIC = re.compile(
    rf"(?:(?<=[\d. ])e[-+]?\d|(?<=[\d. ])е[-+]?\d|(?:{'|'.join([*PI_SPELLINGS, *ROOTS])})"
    rf"|(?!{_LETTER}|[°%]).)*",
    re.IGNORECASE,
)
# What stands between the number and the unit's first letter and belongs to the unit.
_UNIT_OPENING = re.compile(r"(?:(?:(?<=[ *])|(?=\())\(*1 ?/ ?|/ ?)?\(* ?$")
_MINUTES = re.compile(
    r"""(-?) ?(\d+) ?° ?([0-5]?\d(?:[.,]\d+)?) ?'(?: ?([0-5]?\d(?:[.,]\d+)?) ?(?:"|''))?"""
)


def without_name(text: str) -> str:
    """The entry without a leading `σ1 =` or `≈`."""
    match = _NAME.match(text)
    return text[match.end() :] if match else text


def read_amount(text: str, unit: Unit, language: str, *, bare: str = "") -> float:
    """A number that a teacher typed, in `unit`. `bare` is the unit of a number that has none."""
    return read_quantity(clean(text), unit, language, clean(bare)).value / unit.scale


def read_step(text: str, step: Step, language: str) -> Reading:
    text = without_name(without_name(text))  # a symbol, and perhaps its formula
    if step.unit.kind is Kind.LENGTH:
        text = text.lstrip("Øø⌀∅Фф ") or text  # the sign of a diameter
    if step.form is Form.COUNT or text.startswith("№"):
        text = without_rank(text)
        if value := roman(text):
            return Reading(value * step.unit.scale, step.unit.scale)
    if step.sense is None:
        return read_quantity(text, step.unit, language)
    text, sign, bracketed = split_sense(text, step.sense)
    reading = read_quantity(text, step.unit, language)
    if sign and reading.value < 0 and not (bracketed and sign < 0):
        raise Unreadable(_("Give either a minus sign or a direction, not both."))
    if sign and reading.value > 0:
        reading.value *= sign
    return reading


def read_quantity(text: str, unit: Unit, language: str, bare: str = "") -> Reading:
    if "=" in text:
        return _worked_out(text, unit, language, bare)
    if unit.kind is Kind.ANGLE and (match := _MINUTES.fullmatch(text)):
        sign, *parts = match.groups("0")
        degrees = sum(float(part.replace(",", ".")) / 60**at for at, part in enumerate(parts))
        return Reading(bounded(-degrees if sign else degrees) * DEG.scale, DEG.scale)
    amount, typed_unit = _split(text)
    if not amount:
        raise Unreadable(_("This must be a number."))
    value, digits, written = _amount(amount, language)
    scale = scale_of(typed_unit or bare, unit) if typed_unit or bare else unit.scale
    return Reading(value * scale, scale, digits, written)


def _split(text: str) -> tuple[str, str]:
    """The amount and its unit."""
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    arithmetic = _ARITHMETIC.match(text)
    assert arithmetic is not None  # the pattern matches any text
    at = arithmetic.end()
    if at < len(text) and (opening := _UNIT_OPENING.search(text, 0, at)):
        at = opening.start()
    amount, unit = text[:at].rstrip(), text[at:].strip().rstrip(";,")
    return re.sub(r" ?[.,;*]$" if unit else r"[.,;]$", "", amount), unit


def _amount(text: str, language: str) -> Numeral:
    bare = text[1:-1].strip() if text[0] == "(" and text[-1] == ")" else text
    if match := SCIENTIFIC.fullmatch(bare):
        if bare != text and not match["sign"]:  # how spreadsheets can show a minus
            raise ambiguous(text, bare, f"−{bare}")
        return numeral(match, language)
    if match := _POINT_FOR_TIMES.search(text) or _FLAT_POWER.fullmatch(text):
        example = f"{match[1]}*10^{match[2]}"
        raise Unreadable(_("Write a power with ^, as in {example}.", example=example))
    return Numeral(bounded(attempt(parse(text, Dialect(language)), {})), 0, 0)


def _worked_out(text: str, unit: Unit, language: str, bare: str) -> Reading:
    """`F/A = 30000/200 = 150` and `8900 N·m = 8,9 kN·m` are their last part, if all parts agree."""
    *working, last = (part.strip() for part in text.split("="))
    if working[0] and last and len(working) <= MAX_WORKING:
        result = read_quantity(last, unit, language, bare)
        if all(_agrees(part, result, unit, language) for part in working):
            return result
    raise Unreadable(_("Give one value only."))


def _agrees(part: str, result: Reading, unit: Unit, language: str) -> bool:
    """Working with no unit may be in the result's, in the step's or in SI."""
    reading = read_quantity(part, unit, language)
    scales = (reading.scale,) if _split(part)[1] else (result.scale, unit.scale, 1.0)
    values = (reading.value / reading.scale * scale for scale in scales)
    return any(abs(value - result.value) <= 0.05 * abs(value) for value in values)
