import json

import pytest

from grader.assignments.models import Draft, Submission
from grader.bank.services import publish
from grader.bank.setups import Setup
from problems.presets import Preset
from tests.coursework import right_answers, with_slip
from tests.own_problems import ROD


@pytest.fixture
def own(api_for, student):
    return api_for(student)


def send(own, variant, answers, status=200, **more):
    body = {"number": 1, "answers": answers, **more}
    return own.call("POST", f"papers/{variant.paper_id}/submissions", body, status)


@pytest.mark.parametrize("shows", ["nothing", "score", "verdicts", "hints"])
def test_a_student_sees_what_the_level_allows(own, api, assign, begin, student, shows):
    assignment = assign(shows=shows)
    [variant] = begin(assignment, student)
    attempt = send(own, variant, with_slip(variant, factor=-1))
    paper = own.call("GET", f"papers/{variant.paper_id}")
    [listed] = own.call("GET", f"assignments/{assignment.pk}/papers")["items"]
    [problem] = paper["problems"]
    assert problem["attempts"] == [attempt]
    scores = [attempt["score"], problem["points"], listed["problems"][0]["points"]]
    scores += [each[name] for each in (paper, listed) for name in ("points", "percent", "grade")]
    assert {score is None for score in scores} == {shows == "nothing"}
    assert (attempt["steps"] is None) == (shows in ("nothing", "score"))
    if attempt["steps"]:
        slip = attempt["steps"]["delta"]
        assert slip["verdict"] == "wrong"
        assert (slip["mistake"] == "sign") == bool(slip["message"]) == (shows == "hints")
    assert problem["solution"] is problem["given"] is listed["problems"][0]["given"] is None

    api.call("POST", f"assignments/{assignment.pk}/release")
    [problem] = own.call("GET", f"papers/{variant.paper_id}")["problems"]
    assert {key: each["text"] for key, each in problem["solution"].items()} == right_answers(
        variant
    )
    assert problem["attempts"][0]["steps"]["delta"]["mistake"] == "sign"


@pytest.mark.parametrize("kind", ["exam", "paper"])
def test_a_paper_drawn_early_cannot_be_read_or_answered(own, api, assign, other_student, kind):
    exam = assign(kind=kind)
    api.call("POST", f"assignments/{exam.pk}/papers", {}, 202)
    [paper] = own.call("GET", f"assignments/{exam.pk}/papers")["items"]
    assert paper["student"]["student_id"] == "001"
    assert paper["problems"] == own.call("GET", f"papers/{paper['id']}")["problems"] == []
    assert own.call("GET", f"assignments/{exam.pk}")["problems"] is None
    own.fails(409, "POST", f"papers/{paper['id']}/submissions", {"number": 1, "answers": {"x": 1}})


def test_repeats_and_unreadable_entries_cost_no_attempt(own, assign, begin, student):
    [variant] = begin(assign(attempts=2), student)
    error = send(own, variant, {"N1": "12 5"}, 422)["error"]
    assert list(error["fields"]) == ["answers.N1"]
    first = send(own, variant, with_slip(variant), key="a")
    assert send(own, variant, with_slip(variant)) == first
    assert send(own, variant, right_answers(variant))["number"] == 2
    assert send(own, variant, with_slip(variant), key="a") == first
    assert send(own, variant, {"N1": "1"}, 409)["error"]["message"] == "No attempts are left."
    assert Submission.objects.count() == 2


def test_the_clock_binds_a_token_too(own, assign, travel):
    exam = assign(kind="exam", time_limit=10)
    paper = own.call("POST", f"assignments/{exam.pk}/start")
    assert paper["problems"][0]["statement"]["figure"].startswith("<svg")
    travel(minutes=5)
    assert own.call("POST", f"assignments/{exam.pk}/start") == paper
    travel(minutes=6)
    body = {"number": 1, "answers": {"N1": "5"}}
    own.fails(409, "POST", f"papers/{paper['id']}/submissions", body)
    assert not Submission.objects.exists()
    assert Draft.objects.get().late_entries == {"N1": "5"}


def test_finishing_ends_the_exam(own, assign, begin, student):
    exam = assign(kind="exam")
    [variant] = begin(exam, student)
    own.call("POST", f"assignments/{exam.pk}/finish")
    assert send(own, variant, right_answers(variant), 409)["error"]["code"] == "refused"


def test_an_own_problem_keeps_its_formulas_from_the_student(own, api, teacher, course):
    setup = Setup(preset=Preset(problem="own", fixed={"definition": ROD}))
    saved = publish(owner=teacher, setup=setup, title="Rod")
    body = {"title": "Work", "problems": [{"problem": saved.key}]}
    path = f"assignments/{api.call('POST', f'courses/{course.pk}/assignments', body, 201)['id']}"
    api.call("POST", f"{path}/publish")
    paper = own.call("POST", f"{path}/start")
    assert paper["problems"][0]["title"] == "Rod"
    formula = ROD["steps"][0]["formula"]
    assert formula not in json.dumps([paper, own.call("GET", path)])
    assert formula in json.dumps(api.call("GET", f"papers/{paper['id']}"))
