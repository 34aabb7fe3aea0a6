import socket
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from grader.operations import broker


class Command(BaseCommand):
    help = "Succeed if this machine's worker or scheduler has shown life lately; for health checks."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("role", choices=broker.ROLES)

    def handle(self, *args: Any, role: str, **options: Any) -> None:
        found = broker.inspect() if settings.REDIS_URL else None
        if found is None:
            raise CommandError("No Redis answers at REDIS_URL.")
        if socket.gethostname() not in found.machines[role]:
            raise CommandError(f"No sign of life from “{role}” for {broker.SILENCE} seconds.")
