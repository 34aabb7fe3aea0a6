"""Bad settings and bad backups are named, and change nothing. tests/services has the rest."""

import json
import runpy
from zipfile import ZipFile

import pytest
from django.core.checks import run_checks
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

import grader.settings
from grader.accounts.models import User
from grader.operations import installation

SETTINGS = grader.settings.__file__
MANIFEST = {"format": 1, "created": "2030-01-01T00:00Z", "migrations": [], "tables": {}}


@pytest.mark.parametrize(
    ("manifest", "message"),
    [
        ({"format": 2}, "newer mechgrader"),
        (MANIFEST | {"migrations": [["accounts", "9999_future"]]}, "newer mechgrader"),
        ([], "not a mechgrader backup"),
        ({"format": 1}, "not a mechgrader backup"),
        (MANIFEST, "not this backup's key"),
    ],
)
def test_a_backup_that_cannot_be_used(manifest, message, teacher, tmp_path, monkeypatch):
    monkeypatch.setenv("MECHGRADER_SECRET_KEY", "ours")
    with ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("manifest.json", json.dumps(manifest))
        archive.writestr("secret-key", "theirs")
    with pytest.raises(CommandError, match=message):
        call_command("restore", tmp_path / "a.zip", "--replace")
    assert User.objects.get() == teacher


def test_wrong_files(db, tmp_path):
    (tmp_path / "a.txt").write_text("Not a backup")
    for command, name, message in [
        ("restore", "a.txt", "not a mechgrader backup"),
        ("restore", "absent.zip", "No such file"),
        ("backup", "a.txt", "exists already"),
        ("backup", "absent/a.zip", "No such file"),
    ]:
        with pytest.raises(CommandError, match=message):
            call_command(command, tmp_path / name)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["Not a backup"]


def test_the_key_changes_only_on_purpose(db, settings):
    installation.prepare()
    settings.SECRET_KEY = "another"
    with pytest.raises(CommandError, match="--new-key"):
        installation.prepare()
    installation.prepare(new_key=True)
    installation.check_key()


def test_an_old_release_leaves_a_newer_database_alone(db):
    MigrationRecorder(connection).record_applied("accounts", "9999_future")
    with pytest.raises(CommandError, match="newer mechgrader"):
        installation.prepare()


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "mysql://user:private@host/name"),
        ("DATABASE_URL", "postgres://user:private#@host/name"),
        ("REDIS_URL", "private:6379"),
        ("MECHGRADER_URL", "example.edu"),
        ("MECHGRADER_PROXIES", "-1"),
        ("MECHGRADER_LOG", "xml"),
        ("MECHGRADER_RECOVERY_SECONDS", "0"),
    ],
)
def test_a_bad_variable_is_named_but_not_shown(name, value, monkeypatch):
    monkeypatch.setenv(name, value)
    with pytest.raises(SystemExit, match=name) as stop:
        runpy.run_path(SETTINGS)
    assert "private" not in str(stop.value)


def test_an_https_address_passes_the_deployment_checks(settings, monkeypatch):
    monkeypatch.setenv("MECHGRADER_URL", "https://example.edu")
    monkeypatch.delenv("DJANGO_ALLOW_ASYNC_UNSAFE")
    for name, value in runpy.run_path(SETTINGS).items():
        if name.startswith(("SECURE_", "SESSION_", "CSRF_", "ALLOWED_")):
            setattr(settings, name, value)
    assert run_checks(include_deployment_checks=True) == []
