"""What must hold before a process starts work: the right tables and the one secret key."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.apps import apps
from django.core.management import call_command
from django.core.management.base import CommandError
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.utils.crypto import salted_hmac

from grader.operations.models import Installation

MIGRATION_LOCK = 0x6D656368


def prepare(*, new_key: bool = False) -> None:
    with _alone():
        applied_migrations(MigrationLoader(connection))
        call_command("migrate", verbosity=0, interactive=False)
        row, _ = Installation.objects.get_or_create(pk=1)
        if new_key or not row.key_digest:
            row.key_digest = _key_digest()
            row.save()
    check_key()


@contextmanager
def _alone() -> Iterator[None]:
    """Web servers on several machines may start at once."""
    if connection.vendor != "postgresql":
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [MIGRATION_LOCK])


def applied_migrations(loader: MigrationLoader) -> list[tuple[str, str]]:
    """Refuses a database that a later release has changed."""
    ours = {config.label for config in apps.get_app_configs()}
    applied = sorted(key for key in loader.applied_migrations if key[0] in ours)
    if set(applied) - set(loader.graph.nodes):
        raise CommandError("The database belongs to a newer mechgrader. Upgrade this one.")
    return applied


def _key_digest() -> str:
    return salted_hmac("installation", "", algorithm="sha256").hexdigest()


def check_key() -> None:
    """A machine with another key would sign people out and print slips that do not work."""
    if Installation._meta.db_table not in connection.introspection.table_names():
        return
    if Installation.objects.exclude(key_digest__in=["", _key_digest()]).exists():
        raise CommandError(
            "This database is used with another secret key. Set MECHGRADER_SECRET_KEY to the same "
            "value on every machine. If that key is lost or was replaced on purpose, run "
            "`mechgrader serve --new-key` once."
        )
