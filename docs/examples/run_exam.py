"""A whole paper exam through the API, from a new course to the feedback sheets.

    MECHGRADER_TOKEN=mg_... python run_exam.py http://localhost:8000

It needs a teacher's token, and writes papers.pdf and sheets.pdf into the current folder.
"""

import json
import os
import sys
import time
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import Request, urlopen

API = sys.argv[1].rstrip("/") + "/api/v1/"
HEADERS = {
    "Authorization": f"Bearer {os.environ['MECHGRADER_TOKEN']}",
    "Content-Type": "application/json",
}


def call(path, body=None):
    """GET, or with a body POST. Returns the reply's JSON, or a file's bytes."""
    data = None if body is None else json.dumps(body).encode()
    try:
        with urlopen(Request(API + path, data, HEADERS), timeout=120) as reply:
            is_json = reply.headers.get_content_type() == "application/json"
            return json.load(reply) if is_json else reply.read()
    except HTTPError as error:
        sys.exit(f"{path}: {json.load(error)['error']['message']}")


def every(path):
    """The items of all the pages of a list."""
    offset = 0
    while offset is not None:
        page = call(f"{path}?offset={offset}")
        yield from page["items"]
        offset = page["next"]


def wait(job, save_as=None):
    while job["state"] in ("pending", "running"):
        time.sleep(0.5)
        job = call(f"jobs/{job['id']}")
    if job["state"] == "failed":
        sys.exit(job["error"])
    if save_as:
        Path(save_as).write_bytes(call(f"jobs/{job['id']}/file"))
    return job["result"]


def written(paper, problem):
    """Stands in for what the students wrote: the second slips on a sign, the third gives up."""
    task = {"problem": problem["problem"], "given": problem["given"], "ask": problem["asked"]}
    right = call("solve", task)["answers"]
    answers = {key: each["text"] for key, each in right.items()}
    if paper["student"]["number"] == 2 and "N1" in right:
        answers["N1"] = f"{-right['N1']['value']} kN"
    if paper["student"]["number"] == 3:
        answers = dict(list(answers.items())[:3])
    return answers


course = call(
    "courses", {"title": "Sample course", "time_zone": "Asia/Bishkek", "scale": "five-point"}
)
students = [{"name": f"Sample Student {n}", "student_id": f"s-00{n}"} for n in (1, 2, 3)]
call(f"courses/{course['id']}/students", {"students": students})

problems = [{"problem": "stepped-bar", "points": 10}, {"problem": "shaft", "points": 15}]
settings = {"title": "Sample exam", "kind": "paper", "problems": problems}
assignment = call(f"courses/{course['id']}/assignments", settings)
exam = f"assignments/{assignment['id']}"
wait(call(f"{exam}/print", {}), save_as="papers.pdf")

submissions = [
    {"code": paper["code"], "number": problem["number"], "answers": written(paper, problem)}
    for paper in every(f"{exam}/papers")
    for problem in paper["problems"]
]
print(wait(call(f"{exam}/submissions", {"key": "first sitting", "submissions": submissions})))

call(f"{exam}/release", {})
for paper in every(f"{exam}/papers"):
    print(f"{paper['student']['name']}: {paper['percent']:.1f} %, grade {paper['grade']}")
wait(call(f"{exam}/sheets", {}), save_as="sheets.pdf")
