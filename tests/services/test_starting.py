"""Redis without PostgreSQL, and PostgreSQL without Redis."""

import re
from contextlib import closing

import pytest

from tests.services import visitors
from tests.services.processes import SECRET, Site, wait_for

pytestmark = pytest.mark.xdist_group("services")


def test_with_a_broker_a_separate_worker_does_the_work(sample, redis, tmp_path):
    redis.client.flushall()
    student = sample.plan["students"][0]
    [problem] = student["problems"]
    with closing(Site(tmp_path, REDIS_URL=redis.url, MECHGRADER_URL="https://127.0.0.1")) as site:
        site.copy_data(sample)
        site.start("web", "serve", "--port", site.port)
        visitors.post(site, student["session"], problem["path"], problem["answers"])
        wait_for(lambda: redis.client.llen("quick"), "the message")
        assert site.count("assignments_grade") == 0
        assert "Not running" in visitors.text(site, sample.plan["teacher"], "/status/")

        site.start("worker", "worker", "--concurrency", 1)
        wait_for(lambda: site.count("assignments_grade") == 1, "the grade")
        visitors.upload_answers(site, sample.plan)
        visitors.wait_until_ready(site)
        assert "Not running" not in visitors.text(site, sample.plan["teacher"], "/status/")


def test_two_machines_start_at_once_on_an_empty_database(postgresql, tmp_path):
    shared = {
        "DATABASE_URL": postgresql.new_database(),
        "MECHGRADER_SECRET_KEY": SECRET,
        "MECHGRADER_URL": "https://127.0.0.1",
    }
    with closing(Site(tmp_path / "a", **shared)) as a, closing(Site(tmp_path / "b", **shared)) as b:
        for site in (a, b):
            site.start("web", "serve", "--port", site.port, "--workers", 1)
        for site in (a, b):
            visitors.wait_until_ready(site)
        form = {"name": "A", "username": "a", "password": SECRET, "repeated": SECRET}
        visitors.post(b, "", re.search(r"/invitation/\S+", a.logs())[0], form)
        [(session,)] = a.rows("SELECT session_key FROM django_session")
        assert "PostgreSQL" in visitors.text(a, session, "/status/")
    assert not list(tmp_path.glob("*/data"))
