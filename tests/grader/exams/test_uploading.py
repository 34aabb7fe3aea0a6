import datetime
import io

import openpyxl
import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from grader.assignments.errors import Refused
from grader.assignments.models import Submission
from grader.exams import entering, uploading
from grader.exams.checking import Report
from grader.gradebook import overriding
from tests.paper_exams import as_csv, right_row


@pytest.fixture
def upload(exam, teacher):
    """upload(rows or bytes) checks a file, grades it if it may be, and gives the report."""

    def upload(rows, language="en"):
        data = rows if isinstance(rows, bytes) else as_csv(rows)
        received, _job = uploading.receive(
            assignment=exam, name="answers", data=data, language=language, by=teacher
        )
        received.refresh_from_db()
        report = Report(**received.report)
        if report.acceptable:
            uploading.accept(upload=received)
        else:
            with pytest.raises(Refused):
                uploading.accept(upload=received)
        return report

    return upload


def percents(papers):
    return [type(paper).objects.get(pk=paper.pk).percent for paper in papers]


def saved(book):
    book.save(file := io.BytesIO())
    return file.getvalue()


def filled_template(client, paper):
    """The downloaded workbook with this paper's answers, and its cells by column."""
    url = reverse("exams:template", args=[paper.assignment.course_id, paper.assignment_id])
    book = openpyxl.load_workbook(io.BytesIO(b"".join(client.get(url).streaming_content)))
    header, *rows = list(book.active.rows)[2:]
    row = next(row for row in rows if row[0].value == paper.code)
    cells = {title.value: cell for title, cell in zip(header, row, strict=True)}
    right = right_row(paper)
    for name, cell in list(cells.items())[4:]:
        assert cell.value == (None if name in right else "×")
        assert book.active.column_dimensions[cell.column_letter].number_format == "@"
        cell.value = right.get(name, cell.value)
    return book, cells


def test_the_template_saved_in_a_code_page_that_has_no_cross(papers, upload, teacher_client):
    book, _cells = filled_template(teacher_client, papers[0])
    text = "\n".join(";".join(value or "" for value in row) for row in book.active.values)
    assert "×" in text
    report = upload(text.encode("cp1251", "replace"))
    assert (report.new, report.empty, report.errors, report.unreadable) == (1, 2, [], [])
    assert percents(papers) == [100, None, None]


def test_the_template_comes_back_and_empty_rows_are_not_zeros(papers, upload, teacher_client):
    book, cells = filled_template(teacher_client, papers[0])
    assert cells["Student ID"].value == "001"
    report = upload(saved(book))
    assert (report.new, report.empty, report.errors, report.ignored) == (1, 2, [], [])
    assert percents(papers) == [100, None, None]


@pytest.mark.parametrize("date", [datetime.date(2026, 5, 12), "2026-05-12", "12.май"])
def test_a_date_is_never_marked_as_a_number(exam, papers, upload, teacher_client, date):
    book, cells = filled_template(teacher_client, papers[0])
    cells["1.N1"].value = date
    [[place, column, _text, message]] = upload(saved(book)).unreadable
    assert (place, column) == (cells["1.N1"].coordinate, "1.N1")
    assert "into a date" in message
    assert entering.doubts(entering.in_review(exam).get()) == {"N1": message}


def test_a_russian_excels_file_reads_the_same(papers, upload):
    row = {name.upper(): text.replace(".", ",") for name, text in right_row(papers[0]).items()}
    row = {"ФИО": "Образец Первый", "код": f"{row.pop('CODE')},00"} | dict(reversed(row.items()))
    row["1.N1"] += " кН"
    upload("Ведомость\r\n\r\n".encode("cp1251") + as_csv([row], ";", "cp1251"), "ru")
    assert percents(papers[:1]) == [100]


def test_any_error_keeps_the_whole_file_out(papers, upload):
    good, other = right_row(papers[0]), right_row(papers[1])
    report = upload([good, other | {"Code": "12345678"}, good, other | {"Code": ""}])
    assert [(place, message) for place, _column, _text, message in report.errors] == [
        ("A3", "No paper of this exam has this code."),
        ("A4", "This code is also in cell A2."),
        ("A5", "The code is missing."),
    ]
    assert not Submission.objects.exists()


def test_no_answer_is_dropped_in_silence(papers, upload):
    row, variant = right_row(papers[0]), papers[0].variants.get(problem="stepped-bar")
    assert upload([row | {"1.NN1": "5"}]).errors[0][1:3] == ["1.NN1", "5"]
    assert upload([row | {"Student ID": "2"}]).errors[0][3].endswith("another student.")
    assert "no answer columns" in upload([{"Code": papers[0].code, "N1": "5"}]).errors[0][3]
    variant.asked.remove("N1")
    variant.save()
    assert upload([row]).errors == [["B2", "1.N1", row["1.N1"], "This paper has no such step."]]
    assert not Submission.objects.exists()


def test_uploading_again_changes_only_what_changed(papers, upload):
    first, second = right_row(papers[0]), right_row(papers[1])
    upload([first, second])
    assert (upload([first, second]).unchanged, Submission.objects.count()) == (2, 4)
    report = upload([first | {"1.delta": "-"}, second])
    assert (report.changed_codes, report.unreadable) == ([papers[0].code], [])
    assert Submission.objects.count() == 5
    assert percents(papers)[0] < 100
    upload([first])
    assert percents(papers) == [100, 100, None]


def test_uploading_again_keeps_later_corrections(exam, papers, upload, teacher):
    right = right_row(papers[0])
    upload([row := right | {"1.N1": "1 2"}])
    submission = entering.in_review(exam).get()
    entering.resolve(
        submission=submission, retyped={"N1": right["1.N1"]}, give_up=False, by=teacher
    )
    assert upload([row]).unchanged == 1
    assert percents(papers[:1]) == [100]
    # Nor does a change to another cell of that problem bring the old text back.
    assert upload([row | {"1.delta": "-"}]).changed == 1
    assert upload([row | {"1.delta": "-"}]).unchanged == 1
    assert upload([row]).changed == 1
    assert percents(papers[:1]) == [100]
    upload([row | {"1.N1": "12345"}])
    assert percents(papers[:1]) < [100]


def test_answers_may_come_in_several_files(papers, upload):
    code, *cells = right_row(papers[0]).items()
    for some in (cells[:2], cells[2:-3], cells[-3:]):
        upload([dict([code, *some])])
    assert percents(papers[:1]) == [100]


def test_a_spare_does_not_displace_a_mark_given_without_answers(papers, upload, teacher):
    variant = papers[0].variants.first()
    overriding.override(variant=variant, credit=1, comment="Answered aloud", by=teacher)
    report = upload([right_row(papers[2]) | {"Student ID": "001"}])
    assert report.errors[0][3] == "This student already has answers on another paper."


def test_a_spare_goes_to_the_student_named_in_its_row(papers, upload, other_student):
    spare = right_row(papers[2]) | {"Student ID": "2"}
    assert "another paper" in upload([spare, right_row(papers[1])]).errors[0][3]
    assert "No student" in upload([spare | {"Student ID": "77"}]).errors[0][3]
    upload([spare])
    papers[2].refresh_from_db()
    assert (papers[2].membership.user, papers[2].percent) == (other_student, 100)


@pytest.mark.parametrize("data", [b"", b"PK\3\4broken", b"Name\nx\n"])
def test_a_file_that_is_no_table_of_answers_gets_its_cause(papers, upload, data):
    [[place, _column, _text, message]] = upload(data).errors
    assert not place
    assert "file" in message


def test_the_command_line_does_it_all(exam, tmp_path, capsys):
    call_command("exam", "list")
    assert capsys.readouterr().out == f"{exam.pk}\tApplied mechanics\tSample work\n"
    pdf, sheet = tmp_path / "papers.pdf", tmp_path / "answers.csv"
    call_command("exam", "print", exam.pk, pdf, "--spares=0")
    call_command("exam", "template", exam.pk, sheet)
    paper = exam.papers.first()
    assert pdf.read_bytes().startswith(b"%PDF")
    assert paper.code in sheet.read_text()

    sheet.write_bytes(as_csv([right_row(paper), right_row(paper)]))
    with pytest.raises(CommandError, match="Nothing was saved"):
        call_command("exam", "grade", exam.pk, sheet)
    assert "error A3" in capsys.readouterr().err
    sheet.write_bytes(as_csv([right_row(paper)]))
    call_command("exam", "grade", exam.pk, sheet, "--preview")
    assert not Submission.objects.exists()
    call_command("exam", "grade", exam.pk, sheet)
    out, err = capsys.readouterr()
    assert out == f"code,points,percent,waiting\n{paper.code},20.0,100.0,0\n"
    assert "Grading: 100%" in err


@pytest.mark.parametrize(("plain", "doubted"), [("1,250.5", "52,000"), ("1.250,5", "52.000")])
def test_thousands_are_not_taken_for_a_fraction_where_the_column_parts_them(
    papers, upload, plain, doubted
):
    lines = [
        "Code;1.N1;1.N2",
        ";-;-",
        f"{papers[0].code};{plain};1",
        papers[1].code + f";{doubted}" * 2,
    ]
    report = upload("\n".join(lines).encode(), "ru")
    assert (report.errors, [each[:3] for each in report.unreadable]) == (
        [],
        [["B4", "1.N1", doubted]],
    )
    [waiting] = entering.in_review(papers[1].assignment)
    assert "52000 or 52" in entering.doubts(waiting)["N1"]
