"""A student on a narrow screen: every kind of page, and the clumsy ways to lose an answer."""

import re

import pytest
from django.contrib.sessions.models import Session
from django.template.loader import render_to_string
from playwright.sync_api import expect

from grader.assignments import editing
from grader.assignments.models import Draft, Submission
from grader.gradebook import querying
from tests.conftest import PASSWORD
from tests.coursework import right_answers, submit, with_slip

LOADED = "document.fonts.ready.then(() => performance.getEntries().map(e => e.encodedBodySize))"
UNDESCRIBED = "svg:not([aria-hidden=true], [aria-hidden=true] *, [role=img])"
ERRORS = ["400", "403", "413", "500", "site/stale_form", "accounts/locked", "accounts/used_link"]


@pytest.fixture(autouse=True)
def _narrow(page, console_errors):
    page.set_viewport_size({"width": 360, "height": 740})
    yield
    console_errors[:] = [each for each in console_errors if not re.search("of 40[14]", each)]


def test_every_kind_of_page_is_accessible_and_light(
    page, sign_in, check_page, live_server, course, student, assign, begin
):
    def visit(*addresses):
        for address in addresses:
            page.goto(address)
            check_page()
            assert page.locator(UNDESCRIBED).count() == 0, address

    requests = []
    page.on("request", lambda request: requests.append(request.url))
    student.language = "ky"
    student.save()
    done, homework = assign("four-bar", "beam"), assign(attempts=2)
    exam, practice = assign("drive", kind="exam"), assign(kind="practice")
    linkage, beam = begin(done, student)
    submit(beam, with_slip(beam, "M_max"))
    editing.release(assignment=done)
    beam.refresh_from_db()
    querying.ask(variant=beam, text="Why?")
    [bar] = begin(homework, student)
    submit(bar, with_slip(bar))

    # The longest problem with its solution, into an empty cache.
    sign_in(student)
    page.goto(linkage.get_absolute_url())
    assert 50_000 < sum(filter(None, page.evaluate(LOADED))) < 300_000

    visit("/", course.get_absolute_url(), "/password/", "/missing/", exam.get_absolute_url())
    visit(begin(practice, student)[0].get_absolute_url(), done.get_absolute_url())
    page.emulate_media(color_scheme="dark")
    visit(begin(exam, student)[0].get_absolute_url(), exam.get_absolute_url())
    visit(beam.get_absolute_url(), bar.get_absolute_url())
    page.fill("[name=N1]", "?")
    page.locator("#answers .primary").click()
    check_page()  # the question before a last attempt
    page.locator("dialog [value=yes]").click()
    expect(page.locator(".refusal a")).to_be_in_viewport()
    check_page()

    page.context.clear_cookies()
    visit("/sign-in/", "/join/", f"/join/{course.join_code}/")
    for name in ERRORS:
        html = render_to_string(f"{name}.html")
        page.route(f"**/{name}", lambda route, _, html=html: route.fulfill(body=html))
        visit(f"/{name}")
    assert [each for each in requests if not each.startswith(f"{live_server.url}/")] == []


def test_a_clumsy_student_loses_nothing(page, sign_in, student, assign, begin):
    [variant] = begin(assign(attempts=1), student)
    sign_in(student)

    def saved():
        expect(page.locator("[data-status]")).to_have_text("Saved.")
        return Draft.objects.get().entries

    def type_in(key, text):
        page.fill(f"[name={key}]", text)
        page.evaluate("dispatchEvent(new Event('online'))")  # saves without the usual pause

    # Typing starts before the scripts have come.
    held = []
    page.route("**/sitting.js*", lambda route: held.append(route), times=1)
    page.goto(variant.get_absolute_url(), wait_until="commit")
    page.fill("[name=N1]", "12,5")
    held[0].continue_()
    assert saved() == {"N1": "12,5"}

    # A refused form is corrected, and then reloaded.
    page.fill("[name=N2]", "seven")
    page.get_by_role("button", name="Submit").click()
    page.locator("dialog [value=yes]").click()
    expect(page.get_by_text("no attempt was used")).to_be_in_viewport()
    page.wait_for_load_state()
    type_in("N2", "7")
    saved()
    page.reload()
    expect(page.locator("[name=N2]")).to_have_value("7")

    # The sign-in runs out.
    Session.objects.all().delete()
    type_in("delta", "3")
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Sign in").click()
    tab = opened.value
    tab.get_by_label("Username").fill(student.username)
    tab.get_by_label("Password").fill(PASSWORD)
    tab.keyboard.press("Enter")
    expect(tab.locator("[name=delta]")).to_have_value("3")
    tab.close()
    assert saved() == {"N1": "12,5", "N2": "7", "delta": "3"}

    # The last attempt is used elsewhere: this tab must not go on saying "Saved."
    submit(variant, right_answers(variant))
    type_in("N1", "1")
    expect(page.get_by_text("No attempts are left.")).to_be_visible()
    assert Submission.objects.count() == 1
