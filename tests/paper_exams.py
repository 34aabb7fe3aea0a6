"""A printed exam, and its answers as a spreadsheet."""

import csv
import io

from grader.assignments import issuing
from grader.exams.layout import Layout, column_name, issued
from tests.coursework import right_answers


def hand_out(exam, spares=1):
    """The students' papers in the order of the list, then the spares."""
    issuing.create_papers(assignment=exam, memberships=exam.course.students(), spares=spares)
    issuing.issue_variants(assignment=exam, papers=exam.papers.select_related("membership"))
    return list(issued(exam))


def right_row(paper):
    numbers = Layout(paper.assignment).numbers
    return {"Code": paper.code} | {
        column_name(numbers[variant.item_id], key): text
        for variant in paper.variants.order_by("item__position")
        for key, text in right_answers(variant).items()
    }


def as_csv(rows, delimiter=",", encoding="utf-8"):
    file = io.StringIO()
    header = dict.fromkeys(name for row in rows for name in row)
    writer = csv.DictWriter(file, header, delimiter=delimiter)
    writer.writeheader()
    writer.writerows(rows)
    return file.getvalue().encode(encoding)
