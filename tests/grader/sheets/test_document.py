import io
from concurrent.futures import ThreadPoolExecutor

import pypdfium2
from django.utils.translation import override

from grader.sheets import blocks
from grader.sheets.document import Document, Strip, paginate
from problems.figures import Figure
from problems.worksheet import Symbol


def strip(height, **more):
    return Strip(height, **more)


def pdf(strips, footer=""):
    file = io.BytesIO()
    document = Document(file, "A title")
    document.flow(strips, footer)
    document.save()
    return file.getvalue()


def pages(data):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(data)]


def test_a_heading_moves_on_with_what_follows_and_loses_its_space():
    first, heading, body = strip(70), strip(10, keep=True, space=5), strip(20)
    assert paginate([first, heading, body], 100) == [[(0, first)], [(0, heading), (10, body)]]


def test_what_is_kept_together_still_breaks_if_no_page_holds_it():
    placed = paginate([strip(40, keep=True) for _ in range(5)], 100)
    assert [len(page) for page in placed] == [2, 2, 1]


def test_a_narrow_table_folds_and_repeats_its_head_on_numbered_pages():
    found = pages(pdf(blocks.grid(["Power"], [[f"row {i}"] for i in range(141)], 400), "Foot"))
    assert len(found) == 2
    assert all("Power" in page and f"{n} / 2" in page for n, page in enumerate(found, 1))
    assert "".join(found).count("row ") == 141


def test_a_cell_taller_than_a_page_loses_nothing():
    cell = blocks.text("word " * 3000, 300)
    found = pages(pdf(blocks.row([cell, blocks.text("beside", 90)], (310, 100))))
    assert len(found) > 3
    assert "".join(found).count("word") == 3000


def test_what_was_set_in_one_language_is_not_reused_in_another():
    figure = Figure("A label")
    figure.label((0, 0), "d_req")
    for language, word in (("en", "req"), ("ru", "тр"), ("en", "req")):
        with override(language):
            strips = blocks.text(Symbol("d_req"), 400) + blocks.figure(figure.drawing(), 400)
        assert pages(pdf(strips))[0].count(word) == 2


def test_threads_share_the_fonts():
    texts = [f"{i} {'ңөүәқňşσω'[i % 9 :]} (<b>\\ {'абвгдежз'[: i % 8]}.".strip() for i in range(24)]
    with ThreadPoolExecutor(6) as pool:
        files = list(pool.map(lambda words: pdf(blocks.text(words, 400)), texts))
    for words, data in zip(texts, files, strict=True):
        assert words in pages(data)[0]
