from playwright.sync_api import expect

from grader.api.tokens import owner_of


def test_making_a_token_and_reading_the_reference(page, sign_in, teacher, check_page):
    sign_in(teacher)
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto("/")
    page.locator("summary", has_text=teacher.name).click()
    page.get_by_role("link", name="API tokens").click()
    page.get_by_label("Title").fill("Sample script")
    page.get_by_role("button", name="Create").click()
    assert owner_of(page.get_by_label("Copy the token now").input_value()) == teacher
    check_page()

    page.get_by_role("link", name="API reference").click()
    expect(page.locator("#submit_many")).to_contain_text("/api/v1/assignments/{assignment_id}/")
    broken = "links => links.filter(a => !document.getElementById(a.hash.slice(1))).map(String)"
    assert page.eval_on_selector_all(".api a[href^='#']", broken) == []
    check_page()
