"""The platform is on 127.0.0.1 and the tool on localhost: two sites, as far as cookies go."""

import json
import shutil
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from grader.jobs.sweeps import run_once
from grader.lti.linking import link_code
from tests.coursework import right_answers, submit
from tests.lms import INSTRUCTOR


@pytest.fixture
def strict(browser, live_server, transactional_db, lms, client):
    """A page of a browser that blocks third-party cookies."""
    lms.add_tool(live_server.url, client.get("/lti/keys/").json())
    flags = ["--test-third-party-cookie-phaseout", "--disable-site-isolation-trials"]
    path = next(filter(None, map(shutil.which, ["chromium", "google-chrome"])), None)
    own = browser.browser_type.launch(executable_path=path, args=flags)
    yield own.new_page()
    own.close()


def address(lms, path, **hint):
    return f"{lms.url}/{path}?{urlencode({'hint': json.dumps(hint)})}"


def test_from_picking_in_a_frame_to_a_grade(strict, lms, course, assignment, begin):
    frame = strict.frame_locator("iframe")
    strict.goto(address(lms, "activity", user="2", pick=True, roles=[INSTRUCTOR]))
    frame.get_by_label("Link code").fill(link_code(course.memberships.get()))
    probe = "document.cookie = 'probe=1; SameSite=None; Secure'; document.cookie"
    assert strict.frames[1].evaluate(probe) == ""
    frame.get_by_role("button", name="Continue").click()
    frame.get_by_label(assignment.title).check()
    frame.get_by_role("button", name="Continue").click()
    expect(frame.get_by_role("heading", name="Picked")).to_be_visible()
    assert strict.context.cookies() == []

    [item] = lms.picked
    hint = {"custom": item["custom"], "column": item["column"]}
    strict.goto(address(lms, "activity", **hint))
    with strict.context.expect_page() as opened:
        frame.get_by_role("link", name="Open in a new window").click()
    opened.value.wait_for_url(f"**{assignment.get_absolute_url()}")
    expect(opened.value.get_by_text("Sample Learner11")).to_be_visible()

    strict.goto(address(lms, "start", user="12", **hint))
    strict.wait_for_url(f"**{assignment.get_absolute_url()}")
    expect(strict.get_by_text("Sample Learner12")).to_be_visible()
    [variant] = begin(assignment, course.students().last().user)
    submit(variant, right_answers(variant))
    run_once()
    assert [(score["userId"], score["scoreGiven"]) for score in lms.scores] == [("12", 10)]
