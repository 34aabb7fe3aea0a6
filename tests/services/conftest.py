import os
from contextlib import closing

import pytest

from tests.services.processes import Missing, PostgreSQL, Redis, Site


def started(server, *arguments):
    try:
        return closing(server(*arguments))
    except Missing as missing:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(missing))


@pytest.fixture(scope="session")
def postgresql():
    with started(PostgreSQL) as server:
        yield server


@pytest.fixture(scope="session")
def redis(tmp_path_factory):
    with started(Redis, tmp_path_factory.mktemp("redis")) as server:
        yield server


@pytest.fixture(scope="session")
def sample(tmp_path_factory):
    """An SQLite site with two exams to mark. It has a `plan` and a `backup`; leave it as it is."""
    site = Site(tmp_path_factory.mktemp("sample"))
    site.plan = site.fill(problems=["stepped-bar"], online=24, on_paper=300)
    site.backup = site.folder / "sample.zip"
    site.run("backup", site.backup)
    site.secret = (site.folder / "data/secret-key").read_text()
    return site
