"""Text that PostgreSQL refuses. With MECHGRADER_TEST_DATABASE_URL these run on it."""

import pytest
from django.db import connection

from grader.jobs.models import Job


@pytest.mark.parametrize(
    ("text", "on_postgresql"),
    [("a\0b", "a\ufffdb"), ("\\u0000 \\\0", "\\u0000 \\\ufffd"), ("😀 \ud83d", "😀 \ufffd")],
    ids=["nul", "backslash", "surrogate"],
)
def test_any_text_can_be_stored_in_json(db, text, on_postgresql):
    Job.objects.create(params={text: [text]})
    stored = on_postgresql if connection.vendor == "postgresql" else text
    assert Job.objects.get().params == {stored: [stored]}


def test_nul_can_be_stored_and_looked_for(db):
    job = Job.objects.create(title="a\0b")
    assert Job.objects.get(title="a\0b") == job
