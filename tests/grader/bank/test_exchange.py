import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from grader.bank.exchange import BadFile, export_problems, import_problems
from grader.bank.models import SavedProblem
from grader.bank.services import publish
from grader.bank.setups import Setup
from grader.bank.writing import setup_of
from problems.families.own.definition import Definition
from problems.families.own.pictures import load_picture, store_picture
from problems.models import Picture
from tests.own_problems import ROD, png, rod_with


def test_a_colleague_on_another_server_gets_the_same_problems(
    teacher_client, teacher, other_teacher, url
):
    own = setup_of(Definition(**ROD, picture=store_picture(png())))
    publish(owner=teacher, setup=own, title="Стержень")
    publish(owner=teacher, setup=Setup.usual("shaft").with_preset(ask=["T#"]), title="Torques")
    data = teacher_client.get(url("export")).getvalue()
    assert json.loads(data)["version"] == 1
    Picture.objects.all().delete()
    load_picture.cache_clear()

    assert import_problems(owner=other_teacher, data=data) == (2, 0)
    mine, theirs = (SavedProblem.objects.filter(owner=each) for each in (teacher, other_teacher))
    assert [each.setup for each in theirs] == [each.setup for each in mine]
    assert Picture.objects.get().digest == own.definition.picture
    again = teacher_client.post(url("import"), {"file": SimpleUploadedFile("a", data)}, follow=True)
    assert "added: 0. Already in the bank: 2" in again.text


def test_student_ids_stay_at_home():
    setup = Setup.usual("shaft").model_copy(update={"ids": {"20231": 1}})
    assert b"20231" not in export_problems(setups=[setup])


def file_of(*presets, **more):
    problems = [{"preset": preset} for preset in presets]
    document = {"format": "mechgrader-problems", "version": 1, "problems": problems}
    return json.dumps(document | more).encode()


def own(definition):
    return {"problem": "own", "fixed": {"definition": definition}}


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\xff\xfe\x00", "not a file of problems"),
        (b"[" * 100_000, "not a file of problems"),
        (b'{"a": 1}', "not a file of problems"),
        (file_of(own(ROD | {"statement": "\0"})), "not a file of problems"),
        (file_of({"problem": "shaft"}, version=2), "newer version"),
        (file_of(), "too short"),
        (file_of({"problem": "bridge"}), "must be one of"),
        (file_of({"problem": "shaft"}, {"problem": "shaft", "rows": [{}]}), "Variant 1: "),
        (file_of({"problem": "shaft", "ask": ["nothing"]}), "none of the asked"),
        (file_of({"problem": "own"}), "Own problem: "),
        (file_of(own(rod_with("steps", 0, formula="exec(d)"))), "not understood"),
        (file_of(own(ROD | {"picture": "0" * 64})), "picture is missing"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_bad_file_adds_nothing(teacher, data, cause):
    with pytest.raises(BadFile, match=cause):
        import_problems(owner=teacher, data=data)
    assert not SavedProblem.objects.exists()
