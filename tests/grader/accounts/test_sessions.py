from datetime import timedelta

import pytest
from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.utils import timezone

from grader.accounts.models import User
from grader.accounts.sessions import SessionStore


def test_a_session_that_django_stored_opens_until_it_expires(transactional_db):
    stored = db.SessionStore()
    stored["language"] = "ky"
    stored.create()
    assert SessionStore(stored.session_key).load() == {"language": "ky"}
    Session.objects.update(expire_date=timezone.now() - timedelta(seconds=1))
    for key in (stored.session_key, "no-such-session", "with\0a-nul", None):
        store = SessionStore(key)
        assert (store.load(), store.session_key) == ({}, None)


def test_a_user_is_found_by_all_that_is_asked(student):
    assert User.objects.get(pk=student.pk) == student
    for wrong in ({"pk": student.pk + 99}, {"pk": student.pk, "is_teacher": True}):
        with pytest.raises(User.DoesNotExist):
            User.objects.get(**wrong)
