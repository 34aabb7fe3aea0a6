import io

import pypdfium2
import pytest
from PIL import Image
from pypdf import PdfReader

from grader.sheets import blocks
from grader.sheets.document import Document
from grader.sheets.joining import join
from problems.figures import Figure, column
from problems.figures.geometry import Box
from problems.figures.shapes import Picture


def part(*names, strips=()):
    """Two pages for each name, the second with a bookmark of the lower level."""
    document = Document(file := io.BytesIO(), "A title")
    for name in names:
        document.bookmark(name, over_others=True)
        document.flow([*blocks.text(name, 400), *strips])
        document.bookmark("Contents")
        document.page()
    document.save()
    file.seek(0)
    return file


def joined(*parts):
    join(parts, out := io.BytesIO())
    return out.getvalue()


def test_bookmarks_keep_any_name_and_lead_to_their_pages():
    names = ["Үлгү Ýazmyrat", "Same", "Same", "José (1 0 R) \\", "endobj stream", "𠮷田"]
    data = joined(part(*names[:3]), part(*names[3:]))
    reader = PdfReader(io.BytesIO(data), strict=True)
    found = [(each.title, reader.get_destination_page_number(each)) for each in reader.outline]
    assert found == [(name, 2 * index) for index, name in enumerate(names)]
    pages = pypdfium2.PdfDocument(data)
    assert [each.get_title() for each in pages.get_toc()] == names
    assert names[3] in pages[6].get_textpage().get_text_range()


def test_a_picture_in_a_composed_figure_in_a_cell_is_copied_whole_and_in_its_place():
    Image.new("RGB", (8, 8), "red").save(jpeg := io.BytesIO(), "JPEG", comment=b"1 0 R endobj")
    figure = Figure("A picture in a frame")
    figure.shapes.append(Picture(jpeg=jpeg.getvalue(), box=Box(0, 0, 80, 40)))
    figure.rectangle((0, 0), (80, 40))
    cell = blocks.figure(column([figure]).drawing(), 200)
    data = joined(
        part("First"), part("Second", strips=blocks.row([[], cell], (90, 210), rule=None))
    )
    assert jpeg.getvalue() in data
    objects = list(pypdfium2.PdfDocument(data)[2].get_objects())
    (image,) = (each for each in objects if each.type == pypdfium2.raw.FPDF_PAGEOBJ_IMAGE)
    *_footer, frame = (each for each in objects if each.type == pypdfium2.raw.FPDF_PAGEOBJ_PATH)
    assert image.get_bounds() == pytest.approx(frame.get_bounds(), abs=1.5)
