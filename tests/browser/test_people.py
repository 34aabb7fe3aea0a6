"""From an empty installation to a student who signs in with a printed slip."""

from playwright.sync_api import expect

from grader.accounts.services import first_invitation
from tests.conftest import PASSWORD

LIST = "Тізім\n\n№;Аты-жөні;Тобы;ID\n1;Үлгі Бірінші;М-21;00417\n2;Үлгі Екінші;М-21;00418\n"


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()


def test_from_the_first_teacher_to_a_signed_in_student(page, check_page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(f"/invitation/{first_invitation().token}/")
    check_page()
    page.get_by_label("Full name").fill("Sample Teacher")
    page.get_by_label("Username").fill("teacher")
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    press(page, "Create account")

    press(page, "New course", "link")
    page.get_by_label("Title").fill("Applied mechanics")
    press(page, "Create course")
    press(page, "People", "link")
    press(page, "Import a list", "link")
    file = {"name": "list.csv", "mimeType": "text/csv", "buffer": LIST.encode("kz1048")}
    page.get_by_label("File").set_input_files(file)
    press(page, "Preview")
    expect(page.get_by_role("rowheader", name="Үлгі Бірінші")).to_be_visible()
    check_page()
    press(page, "Import")

    press(page, "Light or dark theme")
    page.reload()
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    check_page()

    press(page, "Үлгі Екінші", "link")
    dialog = page.get_by_role("dialog")
    press(page, "Remove from the course")
    press(dialog, "Cancel")
    press(page, "Remove from the course")
    with page.expect_navigation():
        press(dialog, "Remove from the course")
    press(page, "Sign-in slips", "link")
    expect(page.locator(".slip")).to_have_count(1)
    username, password = page.locator(".slip .code").all_inner_texts()

    page.locator("summary", has_text="Sample Teacher").click()
    press(page, "Sign out")
    page.get_by_label("Username").fill(username)
    page.get_by_label("Password").fill(password)
    press(page, "Sign in")
    expect(page.get_by_role("link", name="Applied mechanics")).to_be_visible()
    check_page()
