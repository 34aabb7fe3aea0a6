from datetime import timedelta

import pytest
from django.utils import timezone

from grader.assignments.models import Change, Override
from tests.coursework import right_answers, submit, with_slip


@pytest.fixture
def slipped(variant):
    """Its last step is 3 % off."""
    submit(variant, with_slip(variant, factor=1.03))
    return variant


def percent(api, variant):
    return api.call("GET", f"papers/{variant.paper_id}")["percent"]


def test_an_override_holds_until_it_is_withdrawn(api, api_for, slipped, student, teacher):
    path, before = f"papers/{slipped.paper_id}/overrides", percent(api, slipped)
    body = {"number": 1, "step": "delta", "credit": 1, "comment": "Close enough"}
    assert api.call("POST", path, body)["percent"] == 100 > before
    [problem] = api_for(student).call("GET", f"papers/{slipped.paper_id}")["problems"]
    assert problem["attempts"][0]["steps"]["delta"]["comment"] == "Close enough"
    assert api.call("POST", path, body | {"step": "", "credit": 0.25})["percent"] == 25
    for step in ("", "delta"):
        api.call("POST", path, body | {"step": step, "credit": None})
    assert percent(api, slipped) == before
    assert set(Change.objects.values_list("by", "reason")) == {(teacher.pk, "Close enough")}


def test_a_steps_override_is_for_the_named_attempts_entry(api, slipped):
    submit(slipped, right_answers(slipped))
    body = {"number": 1, "step": "delta", "attempt": 1, "credit": 0.5, "comment": "Half"}
    [problem] = api.call("POST", f"papers/{slipped.paper_id}/overrides", body)["problems"]
    assert [each["steps"]["delta"]["credit"] for each in problem["attempts"]] == [0.5, 1]


@pytest.mark.parametrize(
    "fault", [{"number": 2}, {"step": "N99"}, {"attempt": 2}, {"credit": 7}, {"comment": " "}]
)
def test_a_faulty_override_is_refused_by_field(api, slipped, fault):
    body = {"number": 1, "step": "delta", "credit": 1, "comment": "Fair"} | fault
    error = api.fails(422, "POST", f"papers/{slipped.paper_id}/overrides", body)
    assert (list(error["fields"]), Override.objects.count()) == (list(fault), 0)


@pytest.mark.parametrize(
    "rules",
    [
        {"policy": {"tolerance": 0.05}},
        {"problems": [{"number": 1, "steps": {"delta": {"tolerance": 0.05}}}]},
        {"problems": [{"number": 1, "steps": {"delta": {"weight": 0}}}]},
    ],
)
def test_a_regrade_does_what_its_preview_showed(api, slipped, rules):
    path, before = f"assignments/{slipped.paper.assignment_id}/regrade", percent(api, slipped)
    moves = api.call("POST", f"{path}/preview", rules, 202)["result"]["moves"]
    assert (moves, percent(api, slipped)) == ([[slipped.paper_id, before, 100]], before)
    assert api.call("POST", path, rules | {"reason": "Too strict"}, 202)["state"] == "done"
    assert percent(api, slipped) == 100
    assert Change.objects.get().reason == "Too strict"


def test_rules_that_a_regrade_leaves_out_stay(api, slipped):
    path = f"assignments/{slipped.paper.assignment_id}"
    for policy, steps in [
        ({"tolerance": 0.02}, {"N#": {"weight": 2}, "delta": {"weight": 0}}),
        ({"digits": 3}, {"N#": {"tolerance": 0.1}, "delta": {"weight": None}}),
    ]:
        body = {"policy": policy, "problems": [{"number": 1, "steps": steps}], "reason": "Fair"}
        api.call("POST", f"{path}/regrade", body, 202)
    now = api.call("GET", path)
    assert (now["policy"]["tolerance"], now["policy"]["digits"]) == (0.02, 3)
    [(key, rule)] = now["problems"][0]["steps"].items()
    assert (key, rule["weight"], rule["tolerance"]) == ("N#", 2, 0.1)


@pytest.mark.parametrize(
    ("rules", "field"),
    [
        ({"problems": [{"number": 1, "steps": {"N99": {"weight": 0}}}]}, "problems[0].steps.N99"),
        ({"problems": [{"number": 2, "steps": {}}]}, "problems[0].number"),
        ({"policy": {"steps": {"delta": {"weight": 0}}}}, "policy.steps"),
        ({"policy": {"tolerance": 5}}, "policy.tolerance"),
    ],
)
def test_a_faulty_regrade_is_refused_by_field(api, slipped, rules, field):
    path = f"assignments/{slipped.paper.assignment_id}/regrade"
    error = api.fails(422, "POST", path, rules | {"reason": "Fair"})
    assert (list(error["fields"]), Change.objects.count()) == ([field], 0)


def test_an_extension_lets_one_student_start_late(
    api, api_for, assign, course, student, other_student
):
    now = timezone.now()
    path = f"assignments/{assign(kind='exam', due_at=now - timedelta(minutes=5)).pk}"
    own = f"{path}/extensions/{course.memberships.get(user=student).pk}"
    assert api.call("GET", own)["extra_minutes"] == 0
    for _twice in range(2):
        given = api.call("PATCH", own, {"extra_minutes": 60, "reason": "Ill"})
    assert Change.objects.get().reason == "Ill"
    assert api_for(student).call("POST", f"{path}/start")["ends_at"] == given["ends_at"]
    api_for(other_student).fails(409, "POST", f"{path}/start")

    assert api_for(student).call("POST", f"{path}/finish")["ends_at"] < given["ends_at"]
    assert api.call("PATCH", own, {"reopen": True}) == given
    api.fails(409, "PATCH", own, {"opens_at": (now + timedelta(days=1)).isoformat()})
    assert list(api.fails(422, "PATCH", own, {"extra_minutes": -1})["fields"]) == ["extra_minutes"]
    assert api.call("GET", own) == given
