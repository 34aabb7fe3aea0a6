import pytest
from django.urls import reverse

from grader.bank import trials
from grader.bank.models import SavedProblem
from grader.bank.services import publish
from grader.bank.writing import setup_of
from problems.families.own.definition import Definition
from tests.own_problems import ROD


@pytest.fixture(autouse=True)
def _short_trials(monkeypatch):
    monkeypatch.setattr(trials, "MOST_VARIANTS", 10)
    monkeypatch.setattr(trials, "OWN_DRAWS", 50)


@pytest.fixture
def url(course):
    return lambda name, *args: reverse(f"bank:{name}", args=[course.pk, *args])


@pytest.fixture
def rod(teacher):
    return publish(owner=teacher, setup=setup_of(Definition(**ROD)), title="Rod")


@pytest.fixture
def only_setup():
    return lambda: SavedProblem.objects.get().setup
