import io
import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError
from django.db import DatabaseError
from django.utils import translation

from grader.bank.setups import Setup
from grader.marking import Policy
from grader.moodle.questions import MAX_VARIANTS, write_quiz
from problems.given import GivenError, validate
from problems.management.json_lines import JsonCommand


class Command(JsonCommand):
    help = "Write variants of a problem as Moodle XML questions with embedded answers."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("problem", help="a family, or a JSON file exported from the bank")
        parser.add_argument("--count", type=int, default=30)
        parser.add_argument("--seed", type=int, default=1, help="the first seed")
        parser.add_argument("--language", choices=dict(settings.LANGUAGES), default="en")
        parser.add_argument("--policy", default="{}", help='JSON, such as {"tolerance": 0.02}')
        parser.add_argument("--output", "-o", type=Path, help="by default, standard output")

    def handle(self, *args: Any, problem: str, count: int, seed: int, **options: Any) -> None:
        if not 1 <= count <= MAX_VARIANTS:
            raise CommandError(f"--count must be from 1 to {MAX_VARIANTS}.")
        file = io.BytesIO()
        try:
            setup = _read(Path(problem)) if problem.endswith(".json") else Setup.usual(problem)
            policy = validate(Policy, json.loads(options["policy"]), "policy")
            with translation.override(options["language"]):
                made = write_quiz(setup=setup, count=count, seed=seed, policy=policy, file=file)
            if options["output"]:
                options["output"].write_bytes(file.getvalue())
            else:
                self.stdout.write(file.getvalue().decode())
        except (json.JSONDecodeError, UnicodeError) as error:
            raise CommandError(f"This is not valid JSON: {error}") from None
        except DatabaseError:
            raise CommandError(
                "Export a problem with a picture from its page in the bank."
            ) from None
        except (GivenError, OSError) as error:
            raise CommandError(error) from None
        if made < count:
            self.stderr.write(f"This problem has only {made} different variants.")


def _read(path: Path) -> Setup:
    match json.loads(path.read_bytes()):
        case {"problems": [setup]}:
            return validate(Setup, setup)
    raise CommandError(f"{path} must hold exactly one problem, exported from the bank.")
