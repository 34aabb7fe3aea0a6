from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.test import Client
from django.utils import timezone

from grader.accounts import services
from grader.accounts.models import Invitation, User
from grader.accounts.passwords import unused_slip
from tests.conftest import PASSWORD


def signs_in(username, password=PASSWORD, client=None):
    client = client or Client()
    client.post("/sign-in/", {"username": username, "password": password})
    return "_auth_user_id" in client.session


def account(username="new", **changes):
    fields = {"name": "Sample", "username": username, "password": PASSWORD, "repeated": PASSWORD}
    return fields | changes


def test_a_username_ignores_case_and_spaces(student):
    assert signs_in(" Student ")
    assert not signs_in("student", "wrong")
    assert not signs_in("stu\0dent")


def test_guessing_locks_one_name_and_never_the_classroom(student, other_student):
    for attempt in range(10):
        signs_in("STUDENT" if attempt % 2 else "student", "wrong")
        signs_in(f"typo{attempt}", "wrong")
    locked = Client().post("/sign-in/", {"username": "student", "password": PASSWORD})
    assert (locked.status_code, "Too many attempts" in locked.text) == (429, True)
    assert signs_in("student2")
    assert signs_in("student", services.reset_password(user=student))


def test_the_first_link_makes_the_owner_and_works_once(db, client):
    link = f"/invitation/{services.first_invitation().token}/"
    assert services.first_invitation().token in link
    assert link not in client.get("/sign-in/").text
    assert client.post(link, account()).url == "/"
    assert User.objects.filter(username="new", is_teacher=True, is_owner=True).exists()
    assert Client().post(link, account("second")).status_code == 404
    assert services.first_invitation() is None


def test_a_colleague_is_invited_by_a_teacher(teacher_client, client):
    teacher_client.post("/teachers/")
    link = f"/invitation/{Invitation.objects.get().token}/"
    assert link in teacher_client.get("/teachers/").text
    client.post(link, account())
    assert User.objects.filter(username="new", is_teacher=True, is_owner=False).exists()


def test_an_expired_or_withdrawn_invitation_is_dead(teacher, teacher_client, client):
    old, withdrawn = services.invite(sender=teacher), services.invite(sender=teacher)
    Invitation.objects.filter(pk=old.pk).update(expires=timezone.now())
    teacher_client.post("/teachers/", {"withdraw": withdrawn.token})
    for invitation in (old, withdrawn):
        assert client.post(f"/invitation/{invitation.token}/", account()).status_code == 404


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"username": "TEACHER"}, "taken"),
        ({"username": "a b"}, "only letters"),
        ({"repeated": "other"}, "differ"),
        ({"password": "12345678", "repeated": "12345678"}, "too common"),
    ],
)
def test_a_bad_account_is_explained(teacher, client, changes, message):
    link = f"/invitation/{services.invite(sender=teacher).token}/"
    assert message in client.post(link, account(**changes)).text
    assert User.objects.count() == Invitation.objects.count() == 1


def test_changing_a_password_needs_the_old_one_and_ends_other_sessions(student, client_for):
    here, elsewhere = client_for(student), client_for(student)
    new = {"password": "another-phrase", "repeated": "another-phrase"}
    assert "is wrong" in here.post("/password/", {"current": "x", **new}).text
    here.post("/password/", {"current": PASSWORD, **new})
    assert [c.get("/password/").status_code for c in (here, elsewhere)] == [200, 302]
    assert signs_in("student", "another-phrase")


def test_a_slip_can_be_reprinted_until_it_is_used(student):
    password = services.reset_password(user=student)
    assert unused_slip(student) == password
    assert signs_in("student", password)
    student.refresh_from_db()
    assert unused_slip(student) == ""
    assert signs_in("student", password)


def test_the_owner_resets_students_but_not_teachers(teacher_client, student, other_teacher):
    response = teacher_client.post("/password/reset/", {"username": "student"})
    assert signs_in("student", response.context["password"])
    assert "on the server" in teacher_client.post("/password/reset/", {"username": "teacher2"}).text
    assert signs_in("teacher2")


def test_the_command_resets_a_teacher(teacher):
    call_command("resetpassword", "teacher", stdout=(out := StringIO()))
    assert signs_in("teacher", out.getvalue().split()[-1])
    with pytest.raises(CommandError, match="Teachers: teacher"):
        call_command("resetpassword", "nobody")


def test_a_language_is_remembered_for_the_person(student, client, client_for):
    assert client.post("/language/", {"language": "ky", "next": "//127.0.0.1:1/"}).url == "/"
    assert '<html lang="ky"' in client.get("/sign-in/").text
    assert signs_in("student", client=client)
    elsewhere = client_for(student)
    elsewhere.post("/language/", {"language": "xx"})
    assert '<html lang="ky"' in elsewhere.get("/password/").text


def test_a_background_request_is_not_sent_to_the_sign_in_page(db, client):
    assert client.get("/password/", headers={"HX-Request": "true"}).status_code == 401
