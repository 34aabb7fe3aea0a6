"""Reads a class list. No database."""

import re
from dataclasses import dataclass, field

from django.conf import settings
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from grader.spreadsheets import (
    Cell,
    Column,
    MissingColumns,
    Row,
    SpreadsheetError,
    Table,
    read_table,
)

MAX_STUDENTS = 25_000


def _aliases(*lines: str) -> list[str]:
    return [name for line in lines for name in line.split(", ")]


NAME = Column(
    "name",
    gettext_lazy("Full name"),
    _aliases(
        "Student, Student name, Name and surname",
        "ФИО, ФИО студента, ФИО обучающегося, Фамилия имя отчество, Фамилия имя, Фамилия и имя",
        "Фамилия имя отчество студента, Студент, Обучающийся, Полное имя",
        "Аты-жөнү, Студенттин аты-жөнү, Толук аты, Толук аты-жөнү, Фамилиясы аты, ФАА",
        "Аты-жөні, Студенттің аты-жөні, Білім алушының аты-жөні, Толық аты, ТАӘ, Білім алушы",
        "Тегі аты әкесінің аты, Тегі және аты, Толық аты-жөні, Студенттің ТАӘ, АЖТ",
        "F.A.A., A.F.A., Familiýasy ady, Familiýasy ady atasynyň ady, Ady familiýasy",
        "Familiýasy we ady, Doly ady, Talyp, Talybyň ady, Talybyň F.A.A.",
    ),
)
COLUMNS = [
    NAME,
    Column(
        "surname",
        "",
        _aliases("Last name, Family name, Фамилия, Фамилиясы, Тегі, Familiýasy, Familiýa"),
    ),
    Column("first_name", "", _aliases("Given name, Forename, Имя, Аты, Ысымы, Есімі, Ady")),
    Column(
        "patronymic",
        "",
        _aliases("Middle name, Отчество, Атасынын аты, Әкесінің аты, Atasynyň ady"),
    ),
    Column(
        "student_id",
        gettext_lazy("Student ID"),
        _aliases(
            "ID, ID number, Student number, Student no",
            "Шифр, ID студента, Код студента, Номер студента, Зачётка, № зачётки, Номер зачётки",
            "Зачётная книжка, № зачётной книжки, Номер зачётной книжки, № зач. книжки",
            "Студенческий билет, № студенческого билета, Номер студенческого билета, Студбилет",
            "Индивидуальный номер, Студенттик билет, Студенттин ID, Студенттик номер",
            "Студенттин номери, Сынак китепчеси, Сынак китепчесинин номери",
            "Сынақ кітапшасы, Сынақ кітапшасының нөмірі, Студенттік билет, Студент ID",
            "Talyp ID, Talyp belgisi, Talyp bileti, Şifr",
        ),
    ),
    Column(
        "group",
        gettext_lazy("Group"),
        _aliases(
            "Groups, Class, Группа, Группы, Учебная группа, № группы, Номер группы",
            "Тайпа, Тайпасы, Топ, Тобу, Тобы, Topar, Topary",
        ),
    ),
    Column(
        "number",
        gettext_lazy("Number in the list"),
        _aliases(
            "№, #, N, No, Nr, № п/п, N п/п, п/п, Номер, Номер по списку",
            "К/№, Катар №, Катар номери, № р/с, Р/с, Р/с №, Реттік нөмірі, Нөмірі, T/b, Belgi",
        ),
    ),
    Column(
        "language",
        gettext_lazy("Language"),
        _aliases("Язык, Язык обучения, Тил, Тили, Тіл, Тілі, Оқу тілі, Dil, Dili"),
    ),
]
TOTAL = re.compile(r"(total|итого|всего|бардыгы|барлығы|jemi)(\s*:.*|\s+\d.*)?", re.IGNORECASE)
LANGUAGE_STEMS = {
    "en": ("en", "англ", "ағыл", "iňl"),
    "ru": ("ru", "рус", "орус", "орыс"),
    "ky": ("ky", "kg", "кыр", "кир", "қыр", "gyr"),
    "kk": ("kk", "kz", "kaz", "каз", "қаз", "gaz"),
    "tk": ("tk", "tm", "turkm", "türkm", "туркм", "түркм", "түрікм"),
}


@dataclass
class Entry:
    name: str
    student_id: str = ""
    group: str = ""
    number: int | None = None
    language: str = ""
    place: str = ""

    @property
    def is_named(self) -> bool:
        return any(map(str.isalpha, self.name))

    @property
    def identity(self) -> object:
        """No two entries of one list may share it."""
        return self.student_id or (name_key(self.name), self.group)


@dataclass
class Roster:
    table: Table
    entries: list[Entry] = field(default_factory=list)
    # (cell, what is wrong there). One is enough to stop the import.
    errors: list[tuple[str, str]] = field(default_factory=list)


def name_key(name: str) -> str:
    return " ".join(sorted(name.casefold().replace("ё", "е").split()))


def read_roster(data: bytes, encoding: str = "") -> Roster:
    try:
        table = read_table(data, COLUMNS, encoding=encoding)
    except MissingColumns:
        raise MissingColumns([NAME]) from None
    if not table.found & {"name", "surname", "first_name"}:
        raise MissingColumns([NAME])
    if len(table.rows) > MAX_STUDENTS:
        raise SpreadsheetError(
            _("The list has more than %(limit)s rows.") % {"limit": MAX_STUDENTS}
        )
    roster = Roster(table)
    seen: dict[object, str] = {}
    for row in table.rows:
        # Printed lists have numbered lines to spare.
        if not any(row[column.key].text for column in COLUMNS if column.key != "number"):
            continue
        if _is_footer(row):
            continue
        entry = _entry(row, roster.errors)
        if (first := seen.setdefault(entry.identity, entry.place)) != entry.place:
            message = _("The same student as in %(cell)s. Each needs a different student ID.")
            roster.errors.append((entry.place, message % {"cell": first}))
        roster.entries.append(entry)
    if not roster.entries:
        raise SpreadsheetError(_("The file has no rows under its header."))
    return roster


def _is_footer(row: Row) -> bool:
    """A total, or a line to sign: `Dean ______`, `Monitor: A. Sample`."""
    name = _name_cells(row)[0].text
    facts = [row[key].text for key in ("number", "student_id", "group") if key in row]
    signed = bool(facts) and not any(facts) and (":" in name or "__" in name)
    return signed or (not row["group"].text and TOTAL.fullmatch(name) is not None)


def _name_cells(row: Row) -> list[Cell]:
    full, surname = row["name"], row["surname"]
    # Beside "Surname", a column called "Name" holds only the first name.
    if full.text and surname.text.casefold() in ("", *full.text.casefold().split()):
        return [full]
    return [row[key] for key in ("surname", "name", "first_name", "patronymic") if key in row] or [
        full
    ]


def _entry(row: Row, errors: list[tuple[str, str]]) -> Entry:
    parts, student_id, group = _name_cells(row), row["student_id"], row["group"]
    entry = Entry(
        name=" ".join(cell.text for cell in parts if cell.text),
        student_id=student_id.text,
        # One sheet a group is a common layout.
        group=group.text if "group" in row else row.sheet[:64],
        place=(student_id if student_id.text else parts[0]).place,
    )
    if not entry.is_named:
        errors.append((parts[0].place, _("The name is missing.")))
    for cell, text, limit in (
        (parts[0], entry.name, 200),
        (student_id, student_id.text, 64),
        (group, group.text, 64),
    ):
        if len(text) > limit:
            errors.append(
                (cell.place, _("This is longer than %(limit)s characters.") % {"limit": limit})
            )
        elif "?" in text or "\ufffd" in text:
            errors.append(
                (
                    cell.place,
                    _("Letters were lost in “%(text)s”. Save the list as XLSX.") % {"text": text},
                )
            )
        elif cell.is_date:
            errors.append((cell.place, cell.date_message))
    if re.fullmatch(r"\d([.,]\d+)?e\+\d+", student_id.text, re.IGNORECASE):
        message = _(
            "The spreadsheet shortened this number (%(text)s). "
            "Format the column as text and type the value again."
        )
        errors.append((student_id.place, message % {"text": student_id.text}))
    if number := row["number"].text:
        if match := re.fullmatch(r"0*([1-9][0-9]{0,5})(?:[.,]0*|\))?", number):
            entry.number = int(match[1])
        else:
            errors.append(
                (row["number"].place, _("“%(text)s” is not a number in a list.") % {"text": number})
            )
    if language := row["language"].text.casefold():
        entry.language = next(
            (code for code, stems in LANGUAGE_STEMS.items() if language.startswith(stems)), ""
        )
        if not entry.language:
            codes = ", ".join(code for code, _name in settings.LANGUAGES)
            errors.append(
                (
                    row["language"].place,
                    _("Use one of these languages: %(codes)s.") % {"codes": codes},
                )
            )
    return entry
