"""Exam day on the Compose file's processes. Whatever fails, every answer gets its one grade."""

import json
import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from urllib.parse import urlencode

import psutil
import pytest
from celery import Celery
from psycopg import OperationalError

from tests.services import visitors
from tests.services.processes import COMPOSE, Site, production, wait_for
from tests.services.visitors import SERVICES, post, readiness, request, unfinished_jobs, unmarked

# One group, so that one pytest worker starts the servers once.
pytestmark = pytest.mark.xdist_group("services")

HASTE = {"MECHGRADER_RECOVERY_SECONDS": "3"}
RESET = """
    TRUNCATE assignments_submission, assignments_draft, jobs_job, exams_upload CASCADE;
    UPDATE assignments_variant SET score = NULL, counted_id = NULL;
    UPDATE assignments_paper SET points = NULL, percent = NULL, waiting = 0, due_at = NULL;
"""
GRADES = """
    SELECT s.variant_id, s.source, s.state, s.answers, g.steps, g.score, g.current
    FROM assignments_submission s LEFT JOIN assignments_grade g ON g.submission_id = s.id
    ORDER BY s.variant_id, s.id
"""
TOTALS = "SELECT id, points, percent, waiting FROM assignments_paper ORDER BY id"


@pytest.fixture(scope="module")
def running(tmp_path_factory, postgresql, redis, sample):
    site = production(
        tmp_path_factory.mktemp("site"), postgresql.new_database(), redis.url, **HASTE
    )
    site.env["MECHGRADER_SECRET_KEY"], site.plan = sample.secret, sample.plan
    site.run("restore", sample.backup)
    with closing(site):
        visitors.start_services(site)
        yield site


def cleared(site):
    visitors.wait_until_ready(site)

    def clear():
        # A sweep that is under way may deadlock with this.
        with suppress(OperationalError), site.connection() as connection:
            connection.execute(RESET)
            connection.commit()
            return True

    wait_for(clear, "the tables")
    return site


@pytest.fixture
def site(running):
    return cleared(running)


def submit(site, student, answers=None):
    [problem] = student["problems"]
    fields = (answers or problem["answers"]) | {"-key": "sample"}
    post(site, student["session"], problem["path"], fields)


@contextmanager
def exam_day(site, plan):
    """Gives a function that starts the bulk job and the stream. In the end, waits for both."""
    preview, stream = visitors.upload_answers(site, plan), []

    def attempts(student):
        first = next(iter(student["problems"][0]["answers"]))
        submit(site, student, {first: "1"})
        time.sleep(0.2)
        submit(site, student)

    with ThreadPoolExecutor(4) as hall:

        def begin():
            post(site, plan["teacher"], preview, {})
            stream.extend(hall.submit(attempts, student) for student in plan["students"])

        yield begin
    for student in stream:
        student.result()
    wait_for(lambda: not unmarked(site) and not unfinished_jobs(site), "all grades")
    assert site.count("jobs_job WHERE state = 'failed'") == 0


@contextmanager
def in_mid_marking(site):
    """Within the block, a quick and a bulk worker are held in the middle of storing grades."""
    held = "pg_stat_activity WHERE wait_event = 'relation' AND query LIKE '%assignments_grade%'"
    with exam_day(site, site.plan) as begin, site.connection() as gate:
        gate.execute("LOCK assignments_grade IN EXCLUSIVE MODE")
        begin()
        wait_for(lambda: site.count(held) >= 3, "the workers")  # each kind has two processes
        yield


def outcome(site):
    def parsed(cell):  # SQLite gives JSON as text
        return json.loads(cell) if str(cell).startswith('{"') else cell

    return [list(map(parsed, row)) for row in site.rows(GRADES) + site.rows(TOTALS)]


@pytest.fixture(scope="module")
def undisturbed(running):
    with exam_day(cleared(running), running.plan) as begin:
        begin()
    return outcome(running), running.rows(GRADES)


@pytest.fixture
def expected(undisturbed):
    return undisturbed[0]


def test_undisturbed_every_submission_has_one_grade(undisturbed, sample):
    _variants, sources, states, answers, _steps, scores, current = zip(*undisturbed[1], strict=True)
    assert (sources.count("online"), sources.count("upload")) == (2 * 24, 300)
    assert (set(states), set(current)) == ({"graded"}, {True})
    assert all(each["problems"][0]["answers"] in answers for each in sample.plan["students"])
    assert min(scores) < 0.2 < 0.9 < max(scores)


def restart(site, *names):
    """What `restart: unless-stopped` does."""
    for name in names:
        site.processes[name].kill()
    for name in names:
        site.processes[name].start()


def test_the_workers_are_killed(expected, site):
    with in_mid_marking(site):
        restart(site, "quick", "bulk")
    assert outcome(site) == expected


def test_processes_of_the_workers_are_killed(expected, site):
    with in_mid_marking(site):
        for name in ("quick", "bulk"):
            for child in psutil.Process(site.processes[name].popen.pid).children():
                child.send_signal(signal.SIGKILL)
    assert outcome(site) == expected


def test_redis_is_killed_and_flushed(expected, site, redis):
    with in_mid_marking(site):
        redis.process.kill()
        assert readiness(site)["status"] == "degraded"
        assert "Redis does not answer" in visitors.text(site, site.plan["teacher"], "/status/")
        redis.start()
        wait_for(lambda: redis.client.llen("bulk") or redis.client.llen("quick"), "messages")
        redis.client.flushall()
    assert outcome(site) == expected


def test_the_database_is_restarted(expected, site, postgresql):
    with in_mid_marking(site):
        postgresql.crash()
        assert readiness(site) == {"status": "unavailable", "database": False}
        postgresql.start()
    assert outcome(site) == expected


def test_the_web_server_is_killed(expected, site):
    with in_mid_marking(site):
        restart(site, "web")
    assert outcome(site) == expected


def test_tasks_are_delivered_twice(expected, site, redis):
    def deliver_again():
        with Celery(broker=redis.url, set_as_current=False) as app:
            for (pk,) in site.rows("SELECT id FROM assignments_submission WHERE source = 'online'"):
                app.send_task("assignments.grade", [pk], queue="quick")
            for (pk,) in site.rows("SELECT id FROM jobs_job"):
                app.send_task("jobs.run", [str(pk)], queue="bulk")

    with in_mid_marking(site):
        deliver_again()
    deliver_again()
    wait_for(lambda: not redis.client.exists("quick", "bulk", "unacked"), "the repeats")
    assert outcome(site) == expected


def test_the_embedded_server_is_killed(expected, sample, tmp_path):
    with closing(Site(tmp_path, MECHGRADER_URL="https://127.0.0.1", **HASTE)) as site:
        site.copy_data(sample)
        web = site.start("web", "serve", "--port", site.port)
        with exam_day(site, sample.plan) as begin:
            begin()
            wait_for(lambda: site.count("assignments_submission"), "the first submission")
            web.kill()
            assert unfinished_jobs(site)
            web.start()
        assert outcome(site) == expected
        assert "database is locked" not in site.logs()


def test_a_bulk_job_does_not_hold_up_a_submission(site):
    preview = visitors.upload_answers(site, site.plan)
    with site.connection() as gate:
        exam = site.plan["exam"]
        gate.execute(f"SELECT FROM assignments_paper WHERE assignment_id = {exam} FOR UPDATE")
        post(site, site.plan["teacher"], preview, {})
        busy = "jobs_job WHERE kind = 'exams.batch' AND state = 'running'"
        wait_for(lambda: site.count(busy) == 2, "all bulk processes to be taken")
        submit(site, site.plan["students"][0])
        wait_for(lambda: site.count("assignments_grade") == 1, "the grade")
    wait_for(lambda: not unfinished_jobs(site), "the job")


def test_work_in_time_is_not_late_because_the_queue_was(site):
    submitter, typist = site.plan["students"][:2]
    [problem] = typist["problems"]
    queue = [site.processes[name].popen.pid for name in ("quick", "scheduler")]
    try:
        for group in queue:
            os.killpg(group, signal.SIGSTOP)
        submit(site, submitter)
        request(site, typist["session"], problem["path"] + "draft/", urlencode(problem["answers"]))
        with site.connection() as connection:
            connection.execute("UPDATE assignments_paper SET due_at = now()")
            connection.execute("UPDATE assignments_draft SET collect_at = now() WHERE unsent")
            connection.execute("UPDATE assignments_assignment SET late_penalty = 100")
            connection.commit()
        assert site.count("assignments_grade") == 0
    finally:
        for group in queue:
            os.killpg(group, signal.SIGCONT)
    wait_for(lambda: site.count("assignments_grade") == 2, "the grades")
    counted = site.rows("SELECT score FROM assignments_variant WHERE score > 0 ORDER BY id")
    assert counted == [(row[5],) for row in site.rows(GRADES)]


def test_the_compose_files_health_checks(site):
    for name in SERVICES:
        _cmd, program, *arguments = COMPOSE["services"][name]["healthcheck"]["test"]
        run = site.run if program == "mechgrader" else site.python
        run(*(argument.replace("8000", str(site.port)) for argument in arguments))


def test_logs_are_json_and_no_file_is_left_on_one_machine(undisturbed, site):
    lines = [json.loads(line) for line in site.logs().splitlines() if line.startswith("{")]
    assert {"assignments.grade", "jobs.run"} <= {line.get("task") for line in lines}
    assert "assignments:problem" in {line.get("route") for line in lines}
    assert not [path for name in SERVICES for path in (site.folder / name).rglob("*")]
