import pytest

from tests.paper_exams import hand_out


@pytest.fixture
def exam(assign, student, other_student):
    return assign("stepped-bar", "beam", kind="paper")


@pytest.fixture
def papers(exam):
    """Those of `student` and `other_student`, and a spare."""
    return hand_out(exam)
