from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import Error

from grader.operations.backups.reading import restore_backup


class Command(BaseCommand):
    help = "Load a backup into an empty installation, on SQLite or PostgreSQL."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("path", type=Path, help="a file from `mechgrader backup`")
        parser.add_argument(
            "--replace",
            action="store_true",
            help="replace what is there now, after backing it up into the data folder",
        )

    def handle(self, *args: Any, path: Path, replace: bool, **options: Any) -> None:
        try:
            manifest, kept = restore_backup(path, replace=replace)
        except (OSError, Error) as error:
            raise CommandError(f"Cannot restore {path}: {error}\nNothing was changed.") from error
        if kept:
            self.stdout.write(f"What was here before is kept in {kept}.")
        self.stdout.write(
            f"Restored the backup of {manifest.created:%Y-%m-%d %H:%M} UTC. Start the server anew."
        )
