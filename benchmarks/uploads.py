"""A paper exam, from the upload of its spreadsheet to the last stored grade."""

import re
import time
from functools import cache
from pathlib import Path

import psutil

from benchmarks.results import Result
from problems.presets import CONTROL_WORK
from tests.services import visitors
from tests.services.processes import wait_for

LONGEST = 3600


def peak_megabytes(site):
    """The most that any one web, worker or scheduler process has ever held."""
    parents = [psutil.Process(each.popen.pid) for each in site.processes.values()]
    pids = [each.pid for parent in parents for each in (parent, *parent.children())]
    states = (Path(f"/proc/{pid}/status").read_text() for pid in pids)
    return max(int(re.search(r"VmHWM:\s*(\d+)", state)[1]) for state in states) * 1024 / 1e6


@cache
def graded(run, students):
    """Seconds, megabytes and answers."""
    with run.production() as site:
        plan = site.fill(problems=CONTROL_WORK, on_paper=students)
        visitors.start_services(site)
        began = time.monotonic()
        preview = visitors.upload_answers(site, plan)
        visitors.post(site, plan["teacher"], preview, {})
        wait_for(lambda: not visitors.unfinished_jobs(site), "the grades", LONGEST)
        seconds = time.monotonic() - began
        assert site.count("assignments_grade") == students * len(CONTROL_WORK), site.logs()[-3000:]
        return seconds, peak_megabytes(site), plan["answers"]


def exam(run):
    students = run.size(2000)
    seconds, megabytes, answers = graded(run, students)
    yield Result(
        f"Exam of {students:,} students × 5 problems ({answers:,} answers), upload to grades",
        "30 s, under 500 MB a process",
        f"{seconds:.1f} s, {megabytes:.0f} MB",
        seconds <= 30 * run.scale and megabytes < 500,
    )


def large_exam(run):
    students = run.size(2000)
    small, large = graded(run, students), graded(run, 10 * students)
    slower, larger = large[0] / small[0], large[1] / small[1]
    yield Result(
        f"The same at {10 * students:,} students",
        "At most 11× the time and 2× the memory",
        f"{large[0]:.0f} s, {large[1]:.0f} MB: {slower:.1f}× and {larger:.1f}×",
        slower <= 11 and larger <= 2,
    )
