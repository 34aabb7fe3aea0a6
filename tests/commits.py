"""Makes `on_commit` callbacks fire inside the transaction that wraps a test, as in real life."""

import pytest
from django.db import transaction
from django.db.backends.base.base import BaseDatabaseWrapper


def _fire(connection):
    if connection.atomic_blocks and all(block._from_testcase for block in connection.atomic_blocks):
        callbacks, connection.run_on_commit = connection.run_on_commit, []
        for _savepoints, callback, _robust in callbacks:
            callback()


@pytest.fixture(autouse=True)
def _commits(monkeypatch):
    leave, register = transaction.Atomic.__exit__, BaseDatabaseWrapper.on_commit

    def leave_and_fire(block, *error):
        leave(block, *error)
        _fire(transaction.get_connection(block.using))

    def register_and_fire(connection, func, robust=False):
        register(connection, func, robust)
        _fire(connection)

    monkeypatch.setattr(transaction.Atomic, "__exit__", leave_and_fire)
    monkeypatch.setattr(BaseDatabaseWrapper, "on_commit", register_and_fire)
