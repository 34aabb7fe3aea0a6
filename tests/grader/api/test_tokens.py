import re

from django.urls import reverse

from grader.accounts.services import reset_password
from grader.api.models import Token
from tests.api import ApiClient


def test_a_token_is_shown_once_stored_hashed_and_revoked(student_client, teacher_client):
    page = reverse("api:tokens")
    [secret] = re.findall(r"mg_[\w-]+", student_client.post(page, {"title": "Script"}).text)
    assert secret not in student_client.get(page).text
    assert secret[3:] not in str(list(Token.objects.values()))

    api = ApiClient(headers={"Authorization": f"Bearer {secret}"})
    assert api.call("GET", "courses")["items"][0]["role"] == "student"
    token = Token.objects.get()
    assert token.used_at

    teacher_client.post(page, {"revoke": token.pk})
    assert api.call("GET", "courses")
    student_client.post(page, {"revoke": token.pk})
    assert api.fails(401, "GET", "courses")["code"] == "unauthenticated"


def test_a_new_password_ends_the_tokens(api_for, student):
    api = api_for(student)
    reset_password(user=student)
    api.fails(401, "GET", "courses")


def test_rights_follow_the_owner(api_for, student, course):
    api = api_for(student)
    assert api.call("GET", f"courses/{course.pk}")["title"] == course.title
    student.memberships.update(active=False)
    api.fails(404, "GET", f"courses/{course.pk}")
    assert api.call("GET", "courses")["count"] == 0


def test_the_token_and_not_the_session_says_who_asks(api_for, student, teacher):
    api = api_for(student)
    api.force_login(teacher)
    api.fails(403, "GET", "bank")
