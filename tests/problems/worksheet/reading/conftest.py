import pytest

from problems.worksheet import Text, Worksheet


@pytest.fixture(scope="session")
def make_step():
    def make(unit, **more):
        return Worksheet(figure=None).step("x", "x", Text("x"), unit, 1, **more)

    return make
