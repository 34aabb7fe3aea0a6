from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from grader.accounts.models import User
from grader.accounts.services import reset_password


class Command(BaseCommand):
    help = "Print a new password for someone who has forgotten theirs."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")

    def handle(self, *args: Any, username: str, **options: Any) -> None:
        try:
            user = User.objects.get_by_natural_key(username)
        except User.DoesNotExist:
            teachers = User.objects.filter(is_teacher=True).values_list("username", flat=True)
            raise CommandError(
                f"Nobody has the username {username!r}. Teachers: {', '.join(teachers) or 'none'}."
            ) from None
        self.stdout.write(f"New password for {user.username}: {reset_password(user=user)}")
