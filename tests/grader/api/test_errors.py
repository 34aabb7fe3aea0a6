import pytest

from grader.courses.models import Course
from problems import solving
from tests.api import ApiClient


@pytest.mark.parametrize("header", ["", "Bearer", "Bearer wrong", "Basic eA==", "Bearer é"])
def test_no_valid_token(db, header):
    client = ApiClient(headers={"Authorization": header})
    client.fails(401, "GET", "courses")
    assert client.get("/api/v1/courses")["WWW-Authenticate"] == "Bearer"


@pytest.mark.parametrize(
    ("status", "method", "path"),
    [
        (404, "GET", "nothing"),
        (404, "POST", "nothing/at/all"),
        (404, "GET", "courses/"),
        (404, "GET", "courses/77"),
        (404, "GET", "bank/own"),
        (404, "GET", "bank/a%00b"),
        (404, "GET", "jobs/1"),
        (404, "GET", "papers/" + "9" * 5000),
        (422, "GET", f"courses/{2**63}"),
        (422, "GET", f"courses?offset={2**64}"),
        (422, "GET", "courses?limit=0"),
        (422, "GET", "courses/1/students?group=%00"),
        (422, "POST", "courses"),
        (405, "DELETE", "courses"),
        (405, "POST", "docs"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_addresses(api, status, method, path):
    api.fails(status, method, path)


def test_a_wrong_method_is_told_the_right_ones(api):
    assert set(api.delete("/api/v1/courses")["Allow"].split(", ")) == {"GET", "POST"}


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (b'{"title": ', "line 1 column 11"),
        (b"\xff\xff{", "decode"),
        (b'{"title": "a", "x": [NaN]}', "x[0]: This number"),
        (b'{"title": "a", "x": -Infinity}', "x: This number"),
        (b'{"title": "a", "x": 1e999}', "x: This number"),
        (b'{"title": "a", "x": 9223372036854775808}', "x: This number"),
        (b'{"x": ' + b"9" * 5000 + b"}", "digits"),
        (b'{"title": "a\\u0000"}', "title: Text cannot contain the character U+0000"),
        (b'{"title": "\\ud800"}', "U+D800"),
        (b'{"\\udfff": 1}', "U+DFFF"),
        (b'{"title": "a", "title": "b"}', "twice"),
        (b"[" * 100 + b"]" * 100, "nested"),
        (b"[" * 100_000, "recursion"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_what_is_not_storable_json(api, body, cause):
    error = api.fails(400, "POST", "courses", body)
    assert error["code"] == "malformed"
    assert cause in error["message"]
    assert not Course.objects.exists()


def test_each_bad_field_is_named(api, course):
    students = [{"name": "Sample", "number": "x"}, {"nmae": "Sample"}]
    error = api.fails(422, "POST", f"courses/{course.pk}/students", {"students": students})
    assert error["fields"] == {
        "students[0].number": "This must be a whole number.",
        "students[1].name": "This field is required.",
        "students[1].nmae": "There is no such field.",
    }
    error = api.fails(422, "POST", "courses", {"title": "A", "time_zone": "Mars"})
    assert list(error["fields"]) == ["time_zone"]
    error = api.fails(422, "POST", "solve", {"problem": "shaft", "given": {}})
    assert list(error["fields"].values()) == ["This field is required."]


def test_a_body_may_be_as_large_as_a_file_and_no_larger(api, settings):
    body = b'{"title": "A"}' + b" " * (3 * 2**20)
    assert api.call("POST", "courses", body, 201)["title"] == "A"
    settings.MAX_REQUEST_BYTES = 2 * 2**20
    assert api.fails(413, "POST", "courses", body)["message"] == "The limit is 2 MB."


def test_a_fault_has_the_same_shape_and_tells_nothing(api, monkeypatch):
    def solve(task):
        raise RuntimeError("private")

    monkeypatch.setattr(solving, "solve", solve)
    api.raise_request_exception = False
    error = api.fails(500, "POST", "solve", {"problem": "shaft", "given": {}})
    assert error["code"] == "server-fault"
    assert "private" not in error["message"]
