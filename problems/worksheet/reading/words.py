"""Answers in words: yes and no, an option's label, and the sense of a rotation or a force."""

import re
from functools import cache, lru_cache

from django.utils import translation

from problems.worksheet.reading.characters import clean, fold
from problems.worksheet.reading.result import Unreadable
from problems.worksheet.steps import Sense, Step
from problems.worksheet.text import Text
from problems.worksheet.text import Text as _

LANGUAGES = ("en", "ru", "ky", "kk", "tk")

_YES = (
    "yes|yeah|yep|true|ok|okay|1|[+]|✓|✔|✅|(it )?holds|(it is )?(satisfied|met)"
    "|да|da|верно|истина|обеспечена|обеспечивается|достаточна|проходит"
    "|выполняется|выполнено|соблюдается|удовлетворяется"
    "|жетиштүү|камсыздалган|жетет|батат|болот"
    "|ооба|оба|ooba|туура|аткарылат|иә|ия|иа|iä|ïa|дұрыс"
    "|орындал(ады|ды|ған)|жеткілікті|болады|(өздігінен )?тежеледі"
    "|hawa|howa|hava|хава|dogry|ýerine ýetýär"
)
_NO = (
    "no|nope|false|0|✗|✘|❌|(it )?(fails|does not hold)|(it is )?not (ok|satisfied|met)"
    "|нет|net|ложь|не ?(верно|обеспечена|обеспечивается|достаточна|проходит)"
    "|не ?(выполняется|выполнено|соблюдается|удовлетворяется)"
    "|жетишсиз|(жетиштүү|камсыздалган) эмес|жетпейт|батпайт|болбойт"
    "|жок|jok|joq|zhok|туура эмес|аткарылбайт|дұрыс емес"
    "|орындалма(йды|ды|ған)|жеткіліксіз|жеткілікті емес|болмайды"
    "|(өздігінен )?тежелмейді"
    "|ýok|ёк|йок|nädogry|ýerine ýetmeýär"
)
_SUBJECT = (
    "((the )?(strength|stiffness) )?((the )?condition )?(is )?"
    "(условие )?((прочност|жесткост)[ьи] )?"
    "((бекемд|катуул|берікт|қатаңд|berkl|gatyl)\\w+ )?((шарты?|şerti?) )?"
)
_VERDICTS = [
    (value, re.compile(fold(f"{_SUBJECT}({words})"))) for value, words in ((1, _YES), (0, _NO))
]
# Folded, the `h` of `hawa` would be the `н` of `нет`, and the `ý` of `ýok` the `y` of `yes`.
_INITIALS = {"y": 1, "д": 1, "n": 0, "н": 0}
_REASON = re.compile(r"(?:[,:;] ?| )\(?\d[\d.,]* ?[<>]=? ?\d[\d.,]*\)?$")

_CLOCK = r"(хода |ходу )?(час(овой|\.)?( ?стр(елк[еи]|\.)?)?|ч\.? ?с\.?)"
_TURKIC_CLOCK = (
    r"(саат|сааттын|сағат|sagat)( (жебе|тіл|dil)\w*)?( (багыт|бағыт|жүріс|ugr|ugur)\w*)?"
)
_AGAINST = "(каршы|((қарама[- ])?қарсы|кері)( бағытта)?|тескери|ters|tersine|garşy)"
# For each sense: the arrows and the words of its plus, then those of its minus.
_SENSES = {
    Sense.ROTATION: (
        (
            "↺⟲↶⤺🔄",
            f"(counter|anti)[- ]?clock ?wise|ccw|acw|против {_CLOCK}|{_TURKIC_CLOCK} {_AGAINST}",
        ),
        ("↻⟳↷⤻🔃🔁", f"clock ?wise|cw|по {_CLOCK}|{_TURKIC_CLOCK}( (боюнча|бойынша|boýunça))?"),
    ),
    Sense.VERTICAL: (
        (
            "↑⬆⇑🠕",
            "up(wards?)?|в?верх|наверх|жогору(га)?|өйдө|жоғары( қарай)?|ýokary[kn]?|ýokarlygyna",
        ),
        ("↓⬇⇓🠗", "down(wards?)?|в?низ|төмөн(гө)?|ылдый|төмен( қарай)?|aşak|aşaklygyna"),
    ),
    Sense.HORIZONTAL: (
        ("→➡⇒⟶", "(to the )?right(wards?)?|вправо|направо|оңго|(оңға|оң жаққа)( қарай)?|saga"),
        ("←⬅⇐⟵", "(to the )?left(wards?)?|влево|налево|солго|(солға|сол жаққа)( қарай)?|çepe"),
    ),
}
_CLASS = r"(?:class|класса?|klas|сынып)"
_ORDINAL = r"(?<=\d)-?(?:[оы]?й|о?го|чи|чү|ші|nji|st|nd|rd|th)"
_RANK = re.compile(
    rf"^(?:№|#|n[o°]?\.?|nr\.?|{_CLASS}) ?(?=[\divі])|(?:{_ORDINAL})?(?:[ -]?{_CLASS})?$",
    re.IGNORECASE,
)
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")


def yes_or_no(text: str, language: str) -> int:
    """1 or 0. `Да, выполняется` and `yes (150 < 160)` are one answer, and `yes, no` is none."""
    text = _REASON.sub("", text.rstrip(".!"))
    initial = text.lower()
    if initial in _INITIALS and (initial, language) != ("y", "tk"):
        return _INITIALS[initial]
    found = {
        next((value for value, words in _VERDICTS if words.fullmatch(part.strip())), None)
        for part in fold(text).split(",")
    }
    if len(found) > 1 or (value := found.pop()) is None:
        raise Unreadable(_("Answer yes or no."))
    return value


def option(text: str, step: Step) -> int:
    """The option's number, from 1."""
    numbers = range(1, len(step.options) + 1)
    key = _label_key(text.replace("І", "I") if roman(text) else text)
    if key in map(str, numbers):
        return int(key)
    named = [n for n in numbers if key in map(_label_key, in_all_languages(step.options[n - 1]))]
    if not named and (bare := without_rank(text)) != text:
        return option(bare, step)
    if len(named) != 1:
        raise Unreadable(_("Give the number of an option, from 1 to {last}.", last=len(numbers)))
    return named[0]


def without_rank(text: str) -> str:
    """The number in `№ 20`, `класс II` or `2-го класса`."""
    return _RANK.sub("", text)


def roman(text: str) -> int | None:
    small = text.lower().replace("і", "i").replace("х", "x")
    return _ROMAN.index(small) + 1 if small in _ROMAN else None


def split_sense(text: str, sense: Sense) -> tuple[str, int, bool]:
    """The entry without its sense; the sense as 1, −1 or 0 for none; whether it was in brackets."""
    folded = fold(text)
    for sign, pattern in _sense_patterns(sense):
        if match := pattern.search(folded):
            rest = text[: match.start()] + text[match.end() :]
            return rest.strip(" ,;"), sign, "(" in match[0]
    return text, 0, False


@cache
def _sense_patterns(sense: Sense) -> list[tuple[int, re.Pattern[str]]]:
    """The plus comes first, because `counter-clockwise` ends in `clockwise`."""
    patterns = []
    labels = (sense.plus_label, sense.minus_label)
    for sign, (arrows, words), label in zip((1, -1), _SENSES[sense], labels, strict=True):
        words = "|".join([fold(words), *(re.escape(fold(x)) for x in in_all_languages(label))])
        named = rf"(?<![^\W\d])(?:{words})(?![^\W\d])"
        either = rf"(?:[{arrows}](?: ?{named})?|{named})"
        marked = rf"(?:\( ?{either} ?\)|{either})"
        pattern = rf"{marked}\.?$|^{marked}:?"
        patterns.append((sign, re.compile(pattern)))
    return patterns


def in_all_languages(label: Text) -> list[str]:
    spellings = []
    for language in LANGUAGES:
        with translation.override(language):
            spellings.append(str(label))
    return spellings


@lru_cache(maxsize=1024)
def _label_key(label: str) -> str:
    return fold(clean(label)).replace(" ", "").replace("_", "").strip("().№#")
