from dataclasses import replace

import pytest
from axes.models import AccessAttempt
from django.contrib.auth.hashers import check_password, make_password
from django.test import Client
from django.urls import reverse

from grader.operations.limits import LIMITS
from tests.conftest import PASSWORD

HALL, HOME = "192.0.2.1", "192.0.2.2"


@pytest.fixture(params=[0, 1], ids=["direct", "behind a proxy"])
def visitor(request, settings):
    """visitor(address) is a new browser there."""
    settings.PROXIES = request.param

    def visitor(address):
        if request.param:
            return Client(headers={"X-Forwarded-For": address})
        return Client(REMOTE_ADDR=address)

    return visitor


def sign_in(client, username, password=PASSWORD):
    return client.post("/sign-in/", {"username": username, "password": password}).status_code


def test_wrong_passwords_lock_one_name_at_one_address(visitor, student, other_student):
    assert [sign_in(visitor(HALL), "student", "wrong") for _ in range(10)][-2:] == [200, 429]
    for n in range(25):
        sign_in(visitor(HALL), f"mistyped{n}", "wrong")
    assert sign_in(visitor(HALL), "student") == 429
    assert sign_in(visitor(HALL), "student2") == 302
    assert sign_in(visitor(HOME), "student") == 302


def test_one_account_cannot_keep_the_server_hashing(visitor, student, other_student, travel):
    assert [sign_in(visitor(HALL), " Student") for _ in range(31)] == [302] * 30 + [429]
    assert sign_in(visitor(HALL), "student2") == 302
    travel(minutes=6)
    assert sign_in(visitor(HALL), "student") == 302


def test_registration_counts_accounts_and_not_mistakes(visitor, course, monkeypatch):
    assert LIMITS["courses:join"].most > 1000
    monkeypatch.setitem(LIMITS, "courses:join", replace(LIMITS["courses:join"], most=2))

    def join(address, name, repeated=PASSWORD, code=course.join_code):
        form = {"name": name, "username": name, "password": PASSWORD, "repeated": repeated}
        return visitor(address).post(reverse("courses:join", args=[code]), form).status_code

    assert [join(HALL, "a", repeated="other") for _ in range(3)] == [200] * 3
    assert [join(HALL, name) for name in "abc"] == [302, 302, 429]
    assert join(HALL, "c", code=course.join_code.lower()) == 429
    assert join(HOME, "c") == 302
    assert sign_in(visitor(HALL), "a") == 302


def test_the_present_password_cannot_be_guessed_from_an_open_session(student_client):
    statuses = [student_client.post("/password/", {"current": "x"}).status_code for _ in range(21)]
    assert statuses == [200] * 20 + [429]


@pytest.mark.parametrize(
    ("proxies", "header", "address"),
    [
        (0, HOME, "127.0.0.1"),
        (1, f"{HOME}, {HALL}", HALL),
        (2, f"{HOME}, {HALL}, 192.0.2.9", HALL),
        (2, HALL, "127.0.0.1"),
        (1, "unknown", "127.0.0.1"),
        (1, "2001:DB8::1", "2001:db8::1"),
    ],
)
def test_only_our_own_proxies_say_where_a_request_is_from(db, settings, proxies, header, address):
    settings.PROXIES = proxies
    sign_in(Client(headers={"X-Forwarded-For": header}), "nobody")
    assert AccessAttempt.objects.get().ip_address == address


def test_real_passwords_get_argon2id(settings):
    settings.PASSWORD_HASHERS = settings.PASSWORD_HASHERS[1:]
    stored = make_password(PASSWORD)
    assert stored.startswith("argon2$argon2id$v=19$m=19456,t=2,p=1$")
    assert check_password(PASSWORD, stored)
