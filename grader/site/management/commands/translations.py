import shutil
from argparse import ArgumentParser
from typing import Any

from babel.messages.pofile import PoFileError
from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from grader.site import catalogues


class Command(BaseCommand):
    help = "Copy a language's catalogue into the data folder to correct it; run again to apply it."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("language", choices=catalogues.TRANSLATED)

    def handle(self, *args: Any, language: str, **options: Any) -> None:
        own = catalogues.catalogue_path(language, settings.DATA_DIR / "locale")
        if not own.exists():
            own.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(catalogues.catalogue_path(language), own)
            self.stdout.write(f"Correct {own}, then run this command again.")
            return
        try:
            catalogue = catalogues.load(own)
        except (PoFileError, UnicodeError) as error:
            raise CommandError(f"{own} must be a UTF-8 catalogue: {error}") from None
        for message in catalogue:
            if message.id and not catalogues.has_its_placeholders(message):
                raise CommandError(
                    f"Line {message.lineno}: keep the placeholders of {message.id!r} as they are."
                )
        catalogues.compile_to(own, catalogue)
        self.stdout.write("The corrections apply when the server is next started.")
