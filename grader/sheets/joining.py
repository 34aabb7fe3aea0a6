"""Joining our own PDFs into one, with only one of them in memory at a time.

pypdf's writer would hold every page of a large class until the end.
"""

from collections.abc import Iterable
from typing import IO, Any

from pypdf import PdfReader
from pypdf.generic import IndirectObject, NameObject

_CATALOGUE, _PAGES = 1, 2


def join(parts: Iterable[IO[bytes]], out: IO[bytes]) -> None:
    """Write the pages of the parts in order, and close each part. Bookmarks are left behind."""
    out.write(b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n")
    offsets = [0, 0, 0]  # by object number
    pages: list[int] = []
    for part in parts:
        with part:
            pages += _copy(PdfReader(part), out, offsets)
    kids = " ".join(f"{number} 0 R" for number in pages)
    for number, body in (
        (_CATALOGUE, f"/Type /Catalog /Pages {_PAGES} 0 R"),
        (_PAGES, f"/Type /Pages /Count {len(pages)} /Kids [{kids}]"),
    ):
        offsets[number] = out.tell()
        out.write(f"{number} 0 obj\n<< {body} >>\nendobj\n".encode())
    start = out.tell()
    table = "".join(f"{offset:010} 00000 n \n" for offset in offsets[1:])
    out.write(
        f"xref\n0 {len(offsets)}\n0000000000 65535 f \n{table}trailer\n"
        f"<< /Size {len(offsets)} /Root {_CATALOGUE} 0 R >>\nstartxref\n{start}\n%%EOF\n".encode()
    )


def _copy(reader: PdfReader, out: IO[bytes], offsets: list[int]) -> list[int]:
    """Copy the pages and all that they refer to, under new numbers; give those of the pages."""
    tree = reader.root_object.raw_get("/Pages")  # reportlab's page tree is flat
    numbers = {tree.idnum: _PAGES}
    waiting: list[IndirectObject] = []

    def renumbered(value: Any) -> Any:
        if type(value) is IndirectObject:
            if value.idnum not in numbers:
                numbers[value.idnum] = len(offsets)
                offsets.append(0)
                waiting.append(value)
            return IndirectObject(numbers[value.idnum], 0, None)
        if isinstance(value, dict):
            for key, inner in list(value.items()):
                value[NameObject(key)] = renumbered(inner)
        elif isinstance(value, list):
            value[:] = [renumbered(inner) for inner in value]
        return value

    pages = [renumbered(kid).idnum for kid in tree.get_object()["/Kids"]]
    while waiting:
        reference = waiting.pop()
        number = numbers[reference.idnum]
        offsets[number] = out.tell()
        out.write(b"%d 0 obj\n" % number)
        renumbered(reference.get_object()).write_to_stream(out)
        out.write(b"\nendobj\n")
    return pages
