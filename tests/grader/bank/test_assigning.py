"""An own problem all the way: bank, assignment, student's page, marks and feedback sheet."""

import pypdfium2
from django.urls import reverse

from grader.assignments import editing
from grader.bank.choices import chosen
from grader.bank.services import publish
from grader.bank.writing import setup_of
from problems.families.own.definition import Definition
from problems.families.own.pictures import store_picture
from tests.coursework import right_answers, submit
from tests.own_problems import ROD, png, rod_with


def test_an_own_problem_reaches_the_feedback_sheet_as_it_was_issued(
    course, teacher, teacher_client, student, begin
):
    setup = setup_of(Definition(**ROD, picture=store_picture(png())))
    saved = publish(owner=teacher, setup=setup, title="Rod")
    setup = chosen(course.memberships.get(user=teacher), saved.key)
    assignment = editing.create_assignment(course=course, title="A", published=True, setups=[setup])
    [variant] = begin(assignment, student)
    answers = right_answers(variant)

    edited = setup_of(Definition(**rod_with("steps", 0, formula="d^2")))
    publish(owner=teacher, setup=edited, title="Square rod", over=saved).delete()
    submit(type(variant).objects.get(pk=variant.pk), answers)
    variant.refresh_from_db()
    assert variant.score == 1

    response = teacher_client.get(reverse("sheets:sheet", args=[course.pk, variant.paper_id]))
    sheet = pypdfium2.PdfDocument(response.getvalue())[0]
    assert "A rod of diameter" in sheet.get_textpage().get_text_range()
    image = sheet.render(scale=0.5).to_pil().convert("RGB")
    colours = image.getcolors(image.width * image.height)
    assert sum(n for n, (red, green, _blue) in colours if red > 240 and green < 20) > 200
