"""Sentences and formulas broken into lines for a PDF, and lines as PDF operators."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from django.utils.translation import get_language

from problems.fonts import REGULAR, Typist, text_width
from problems.typesetting.boxes import Box, Glyphs, beside, glyphs, measure
from problems.typesetting.breaking import chunks, stages
from problems.typesetting.nodes import Row, symbol
from problems.worksheet import Symbol, Text

Prose = str | Symbol | Text | Sequence[str | Symbol | Text]
Runs = tuple[str | Symbol, ...]

# A short number stays with the word before it: "segment 2".
_WORDS = re.compile(r"\n|[^ \n]+(?: \d\d?(?![^ \n]))? *| +")
_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")


def paragraph(prose: Prose, width: float, size: float, font: str = REGULAR) -> Sequence[Box]:
    """Lines no wider than `width`. A string is plain text, whatever it holds."""
    runs = _runs(prose)
    plain = len(runs) == 1 and isinstance(runs[0], str)
    return _paragraph(runs, width, size, font, "" if plain else get_language())


@lru_cache(maxsize=4096)
def _paragraph(runs: Runs, width: float, size: float, font: str, _language: str) -> Sequence[Box]:
    """Most sentences recur on every student's sheet. Subscripts depend on the language."""
    lines: list[Box] = []
    done: list[Box] = []
    text, used = "", 0.0  # words are gathered, to be set as one run

    def flush(*, last: bool) -> None:
        nonlocal text, used, done
        if text or (last and not done):
            done.append(glyphs(text.rstrip(" ") if last else text, font, size))
        text = ""
        if last:
            lines.append(beside(done))
            done, used = [], 0.0

    for word in _words(runs, width / size, font):
        if word == "\n":
            flush(last=True)
            continue
        if isinstance(word, Symbol):
            box = measure(symbol(word.markup), size)
            inked = full = box.width
        else:
            full = text_width(word, font) * size
            inked = text_width(word.rstrip(" "), font) * size
        # Punctuation stays with the symbol before it, even if it hangs into the margin a little.
        clings = bool(done) and not text and isinstance(word, str) and len(word.strip()) <= 1
        if used and used + inked > width and not clings:
            flush(last=True)
        if isinstance(word, Symbol):
            flush(last=False)
            done.append(box)
        else:
            text += word
        used += full
    if text or done:
        flush(last=True)
    return lines


def _words(runs: Runs, room: float, font: str) -> Iterator[str | Symbol]:
    for run in runs:
        if isinstance(run, Symbol):
            yield run
            continue
        for word in _WORDS.findall(run):
            yield from [word] if text_width(word, font) <= room else _cut(word, room, font)


def _runs(prose: Prose) -> Runs:
    """In the active language, with neighbouring strings joined and nothing unprintable."""
    if isinstance(prose, str):
        return (_CONTROL.sub(" ", prose.replace("\r\n", "\n")),)
    if isinstance(prose, Symbol):
        return (prose,)
    runs: list[str | Symbol] = []
    for part in prose.runs() if isinstance(prose, Text) else prose:
        for run in _runs(part):
            if runs and isinstance(run, str) and isinstance(runs[-1], str):
                runs[-1] += run
            else:
                runs.append(run)
    return tuple(runs)


def _cut(word: str, room: float, font: str) -> Iterator[str]:
    """A word that is wider than the line, in pieces that fit."""
    piece, used = "", 0.0
    for letter in word:
        width = text_width(letter, font)
        if piece and used + width > room and letter != " ":
            yield piece
            piece, used = "", 0.0
        piece, used = piece + letter, used + width
    yield piece


def formula_lines(row: Row, width: float, size: float) -> list[Box]:
    """Lines after the first are indented."""
    whole = measure(row, size)
    if whole.width <= width:
        return [whole]
    indent = Box(1.5 * size, 0, 0)
    lines: list[list[Box]] = [[]]
    used = 0.0
    for number, stage in enumerate(stages(row)):
        boxes = [measure(chunk, size) for chunk in chunks(stage, (width - indent.width) / size)]
        for index, box in enumerate(boxes):
            # A substitution that takes several lines starts on a fresh one.
            fresh = number > 1 and len(boxes) > 1 and index == 0
            if lines[-1] and (fresh or used + box.width > width):
                lines.append([indent])
                used = indent.width
            lines[-1].append(box)
            used += box.width
    return [beside(line) for line in lines]


def paint(box: Box, x: float, y: float, typist: Typist, code: list[str]) -> None:
    """Add the operators for a box whose baseline starts at x, y, in the current colours."""
    for dx, dy, part in box.parts:
        if isinstance(part, Glyphs):
            code.append(typist.show(*part, x + dx, y + dy))
        elif isinstance(part, Box):
            paint(part, x + dx, y + dy, typist, code)
        else:
            first, *rest = (f"{x + px:.2f} {y + py:.2f}" for px, py in part.points)
            code.append(f"{part.weight:.2f} w {first} m {' l '.join(rest)} l S")
