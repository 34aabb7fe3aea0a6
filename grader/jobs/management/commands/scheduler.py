from contextlib import suppress
from typing import Any

from django.core.management.base import BaseCommand

from grader.jobs import sweeps


class Command(BaseCommand):
    help = "Hand in drafts when time ends, and queue again any work that was lost."

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write("The scheduler is running.")
        with suppress(KeyboardInterrupt):
            sweeps.run_forever()
