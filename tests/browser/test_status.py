from grader.assignments.models import Submission
from grader.jobs.models import Job
from tests.coursework import right_answers, submit


def test_the_owner_finds_the_status_page_on_a_phone(page, sign_in, check_page, teacher, variant):
    submit(variant, right_answers(variant))
    Submission.objects.update(state="fault")
    for state, error in {"failed": "There is nothing to print yet.", "running": ""}.items():
        Job.objects.create(
            owner=teacher, kind="sheets.all", title="Sheets", state=state, error=error
        )
    page.set_viewport_size({"width": 360, "height": 740})
    sign_in(teacher)
    page.goto("/")
    page.locator("summary").last.click()
    page.get_by_role("link", name="Server status").click()
    page.get_by_text("Sample work").wait_for()
    check_page()
    page.get_by_role("button", name="Try again").last.click()
    page.get_by_text("Nothing has failed.").wait_for()
