"""The headings of a teacher's table, as teachers write them: `F₁, кН`, `Length 2 (mm)`."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from grader.bank.entries import describe
from grader.bank.shapes import Kind, Shape
from grader.bank.symbols import Printed, numbered
from grader.spreadsheets import SpreadsheetError
from grader.spreadsheets.reading import folded
from problems.families.own.symbols import GREEK
from problems.worksheet.notation import plain_symbol
from problems.worksheet.reading import Unreadable, read_amount
from problems.worksheet.reading.characters import latin
from problems.worksheet.units import UNITS, Unit

LONGEST = 300
_SPELT = str.maketrans({letter: name for name, letter in GREEK.items()} | {"′": "'", "’": "'"})
_BEFORE_UNIT = re.compile(r"(?: (?:in|в))? ?[,;/(\[ ] ?")
# Units that are signs must not be dropped with the punctuation.
_KEPT = str.maketrans("₀₁₂₃₄₅₆₇₈₉°˚%", "0123456789###")


class Heading(NamedTuple):
    """`unit` is as the heading has it, and is that of the bare numbers under it."""

    path: str
    unit: str


class Headings:
    """`leaves` are the fields that a column can hold, by path."""

    def __init__(self, shape: Shape, leaves: Mapping[str, Shape], printed: Sequence[Printed]):
        self.shape, self.leaves = shape, leaves
        # From the surest kind of name to the loosest: the first that knows a heading decides.
        self._titles: dict[str, set[str]] = defaultdict(set)
        self._symbols: dict[str, set[str]] = defaultdict(set)
        self._labels: dict[str, set[str]] = defaultdict(set)
        self._caseless: dict[str, set[str]] = defaultdict(set)
        self._unnumbered: dict[str, set[str]] = defaultdict(set)
        for language, _name in settings.LANGUAGES:
            with translation.override(language):
                self._learn([each for each in printed if each.path in leaves])

    def _learn(self, printed: Sequence[Printed]) -> None:
        for each in printed:
            for path, symbol in numbered(each, self.leaves):
                self._symbols[_symbol(symbol)].add(path)
                self._symbols[_symbol(plain_symbol(symbol))].add(path)
            self._add_label(each.path, str(each.label))
        for path, leaf in self.leaves.items():
            title = describe(self.shape, path)
            self._titles[_words(f"{title} {path}")].add(path)
            self._symbols[_symbol(path)].add(path)
            self._caseless[path.lower().replace("_", " ")].add(path)
            if ": " in title:
                self._titles[_words(title)].add(path)
            else:
                self._labels[_words(title)].add(path)
            self._add_label(path, str(leaf.label))
        for symbol, paths in self._symbols.items():
            self._caseless[symbol.lower().strip("[]")] |= paths

    def _add_label(self, path: str, label: str) -> None:
        """Also without its remark, as `Force` for `Force, positive up`, and with its number."""
        places = re.findall(r"\.(\d+)\.", path)
        for words in {label, re.split(r"[,;]| \(", label)[0]}:
            self._unnumbered[_words(words)].add(path)
            if places:
                self._labels[_words(f"{words} {int(places[-1]) + 1}")].add(path)
            if places in ([], ["0"]) or re.search(r"\d", words):
                self._labels[_words(words)].add(path)

    def knows(self, title: str) -> bool:
        return bool(self._meanings(title))

    def read(self, titles: Mapping[str, str]) -> dict[str, Heading]:
        """What each known title, with any unit under it, means. Raises `SpreadsheetError`."""
        meanings = {
            title: [_with_unit(each, unit) for each in self._meanings(title)]
            for title, unit in titles.items()
        }
        if self.shape.one_of:
            meanings = _of_likeliest_scheme(meanings)
        found: dict[str, Heading] = {}
        taken: dict[str, str] = {}
        for title, each in meanings.items():
            found[title] = heading = self._only(title, each)
            if taken.setdefault(heading.path, title) != title:
                message = _("“%(first)s” and “%(second)s” name the same value. Remove one.")
                raise SpreadsheetError(message % {"first": taken[heading.path], "second": title})
        return found

    def _only(self, title: str, meanings: list[Heading]) -> Heading:
        fitting = [each for each in meanings if self._fits(each)]
        if len(fitting) == 1:
            return fitting[0]
        if fitting:
            names = "; ".join(describe(self.shape, each.path) for each in fitting[:5])
            message = _("The heading “%(title)s” can mean several things. Write one of: %(names)s.")
            raise SpreadsheetError(message % {"title": title, "names": names})
        path, unit = meanings[0]
        message = _("In the heading “%(title)s”, “%(unit)s” is not a unit of “%(name)s”.")
        name = describe(self.shape, path)
        raise SpreadsheetError(message % {"title": title, "unit": unit, "name": name})

    def _fits(self, heading: Heading) -> bool:
        leaf = self.leaves[heading.path]
        numeric = leaf.kind in (Kind.NUMBER, Kind.NUMBERS)
        return not heading.unit or (numeric and _measures(heading.unit, leaf.unit))

    def _meanings(self, title: str) -> list[Heading]:
        """By the longest beginning that is a name; the rest is its unit."""
        for name, unit, marked in _cuts(title) if len(title) <= LONGEST else ():
            paths = self._named(name)
            if paths and (marked or is_unit(unit)):
                return [Heading(path, unit) for path in self.leaves if path in paths]
        return []

    def _named(self, name: str) -> set[str]:
        words, symbol = _words(name), _symbol(name)
        found = (
            self._titles.get(words)
            or self._symbols.get(symbol)
            or self._labels.get(words)
            or self._caseless.get(symbol.lower().strip("[]"))
        )
        # A label together with its symbol: `Force F1`, `F1 – force`.
        first, last = name.partition(" "), name.rpartition(" ")
        for sign, label in ((first[0], first[2]), (last[2], last[0])):
            paths = self._symbols.get(_symbol(sign.strip(",:()")), set())
            found = found or paths & self._unnumbered.get(_words(label), set())
        return found or set()


def _cuts(title: str) -> Iterator[tuple[str, str, bool]]:
    """A name, a unit, and whether more than a space parts them."""
    yield title, "", True
    for cut in reversed(list(_BEFORE_UNIT.finditer(title))[-8:]):
        unit = title[cut.end() :]
        if "(" in cut[0] or "[" in cut[0]:
            unit = unit[:-1] if unit.endswith((")", "]")) else f"({unit}"
        elif re.fullmatch(r"\([^()]*\)|\[.*\]", unit):
            unit = unit[1:-1]
        yield title[: cut.start()], unit.strip("-–— "), bool(re.search(r"[,(\[]", cut[0]))


def _with_unit(heading: Heading, unit: str) -> Heading:
    """Two different units make none, and so are refused."""
    both = dict.fromkeys(filter(None, [heading.unit, unit.strip("[]")]))
    return heading._replace(unit="; ".join(both))


def is_unit(typed: str) -> bool:
    return any(_measures(typed, each) for each in UNITS.values())


def _measures(typed: str, unit: Unit) -> bool:
    try:
        read_amount("1", unit, "", bare=typed)
    except Unreadable:
        return False
    return True


def _words(name: str) -> str:
    return folded(name.translate(_KEPT))


def _symbol(name: str) -> str:
    """`F₁`, `F_1` and `F 1` are one, as are `σ` and `sigma`, and Latin and Cyrillic `M`."""
    plain = latin(unicodedata.normalize("NFKC", name)).translate(_SPELT)
    return re.sub(r"_| (?=\d)", "", plain)


def _of_likeliest_scheme(meanings: dict[str, list[Heading]]) -> dict[str, list[Heading]]:
    """Schemes share symbols, so a heading goes with the scheme that most headings belong to."""

    def scheme(heading: Heading) -> str:
        return heading.path.partition(".")[0]

    votes = Counter(name for each in meanings.values() for name in set(map(scheme, each)))
    return {
        title: [one for one in each if votes[scheme(one)] == max(votes[scheme(o)] for o in each)]
        for title, each in meanings.items()
    }
