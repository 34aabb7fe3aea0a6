"""Translation catalogues: reading, checking and compiling them."""

import re
from pathlib import Path

from babel.messages.catalog import Catalog, Message
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

SHIPPED = Path(__file__).resolve().parents[1] / "locale"
TRANSLATED = ("ru", "ky", "kk", "tk")

_PLACEHOLDER = re.compile(r"%\(\w+\)[a-z]|%[%sd]|\{[^{}]*\}|[{}]|</?\w+[^<>]*>")


def catalogue_path(language: str, folder: Path = SHIPPED) -> Path:
    return folder / language / "LC_MESSAGES" / "django.po"


def load(path: Path) -> Catalog:
    lines = path.read_text("utf-8-sig").splitlines()  # Notepad adds a byte-order mark
    return read_po(lines, abort_invalid=True)


def compile_to(path: Path, catalogue: Catalog) -> None:
    with path.with_suffix(".mo").open("wb") as file:
        write_mo(file, catalogue)


def forms(text: str | tuple[str, ...] | list[str] | None) -> list[str]:
    """A message's id or translation as its plural forms."""
    return list(text) if isinstance(text, tuple | list) else [text or ""]


def has_its_placeholders(message: Message) -> bool:
    """Whether each translated form has the placeholders and the markup of the English."""
    english = forms(message.id)[-1]
    wanted = set(_PLACEHOLDER.findall(english))
    return all(
        set(_PLACEHOLDER.findall(form)) == wanted
        and ("%(" not in english or form.count("%") == english.count("%"))
        for form in forms(message.string)
        if form
    )
