"""Joining our own PDFs into one, with only one of them in memory at a time.

Workers share all else, so this must be quick: objects are copied as bytes, under new numbers.
pypdf's writer would parse each one, and hold every page of a large class until the end.
"""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import IO, Any

from pypdf import PdfReader

_CATALOGUE, _PAGES, _OUTLINE = 1, 2, 3
_REFERENCE = re.compile(rb"\b(\d+) 0 R\b")
Bookmark = tuple[str, int]  # a title, and its page's object


def join(parts: Iterable[IO[bytes]], out: IO[bytes]) -> None:
    """Write the pages and top-level bookmarks of the parts in order, and close each part."""
    file = _File(out)
    pages: list[int] = []
    bookmarks: list[Bookmark] = []
    for part in parts:
        with part:
            data = part.read()
        reader = PdfReader(io.BytesIO(data))
        numbers = _copy_pages(reader, data, file)
        pages += numbers.values()
        bookmarks += [(title, numbers[page]) for title, page in _bookmarks(reader)]
    kids = " ".join(f"{number} 0 R" for number in pages)
    file.dictionary(_PAGES, f"/Type /Pages /Count {len(pages)} /Kids [{kids}]")
    _write_outline(bookmarks, file)
    file.dictionary(_CATALOGUE, f"/Type /Catalog /Pages {_PAGES} 0 R /Outlines {_OUTLINE} 0 R")
    file.finish()


class _File:
    """A PDF that is written object by object."""

    def __init__(self, out: IO[bytes]) -> None:
        self._out = out
        self._offsets = [0] * (_OUTLINE + 1)  # by object number
        out.write(b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n")

    def new_number(self) -> int:
        self._offsets.append(0)
        return len(self._offsets) - 1

    def write(self, number: int, body: bytes) -> None:
        self._offsets[number] = self._out.tell()
        self._out.write(b"%d 0 obj%bendobj\n" % (number, body))

    def dictionary(self, number: int, entries: str) -> None:
        self.write(number, f"\n<< {entries} >>\n".encode())

    def finish(self) -> None:
        start, size = self._out.tell(), len(self._offsets)
        table = "".join(f"{offset:010} 00000 n \n" for offset in self._offsets[1:])
        self._out.write(
            f"xref\n0 {size}\n0000000000 65535 f \n{table}trailer\n"
            f"<< /Size {size} /Root {_CATALOGUE} 0 R >>\nstartxref\n{start}\n%%EOF\n".encode()
        )


def _copy_pages(reader: PdfReader, data: bytes, file: _File) -> dict[int, int]:
    """Copy the pages and all that they refer to; give the pages' new numbers by their old.

    Users' words cannot pass for a reference: in these objects they stand only within streams.
    """
    starts = reader.xref[0]
    ends = dict(pairwise([*sorted(starts.values()), len(data)]))
    tree = reader.root_object.raw_get("/Pages")  # reportlab's page tree is flat
    pages = {kid.idnum: file.new_number() for kid in tree.get_object()["/Kids"]}
    numbers, waiting = {tree.idnum: _PAGES, **pages}, list(pages)

    def renumbered(reference: re.Match[bytes]) -> bytes:
        if (old := int(reference[1])) not in numbers:
            numbers[old] = file.new_number()
            waiting.append(old)
        return b"%d 0 R" % numbers[old]

    for old in waiting:  # which grows on the way
        start = starts[old]
        body = data[data.index(b"obj", start) + 3 : data.rindex(b"endobj", start, ends[start])]
        head, keyword, stream = body.partition(b"\nstream\n")
        file.write(numbers[old], _REFERENCE.sub(renumbered, head) + keyword + stream)
    return pages


def _bookmarks(reader: PdfReader) -> Iterator[Bookmark]:
    root: Any = reader.root_object
    entry = root["/Outlines"].get("/First") if "/Outlines" in root else None
    while entry is not None:
        entry = entry.get_object()
        yield entry["/Title"], entry["/Dest"][0].idnum
        entry = entry.get("/Next")


def _write_outline(bookmarks: Sequence[Bookmark], file: _File) -> None:
    numbers = [file.new_number() for _ in bookmarks]
    for number, (title, page) in zip(numbers, bookmarks, strict=True):
        entries = f"/Title <feff{title.encode('utf-16-be').hex()}> /Dest [{page} 0 R /Fit]"
        if number > numbers[0]:
            entries += f" /Prev {number - 1} 0 R"
        if number < numbers[-1]:
            entries += f" /Next {number + 1} 0 R"
        file.dictionary(number, f"{entries} /Parent {_OUTLINE} 0 R")
    ends = f" /First {numbers[0]} 0 R /Last {numbers[-1]} 0 R" if numbers else ""
    file.dictionary(_OUTLINE, f"/Type /Outlines /Count {len(numbers)}{ends}")
