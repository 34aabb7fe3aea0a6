import sys
from argparse import ArgumentParser
from typing import Any

from problems import bank
from problems.given import GivenError
from problems.management.json_lines import JsonCommand
from problems.worksheet import Text as _


class Command(JsonCommand):
    help = "Draw variants of a problem, as JSON Lines."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("problem")
        parser.add_argument("--seed", type=int, default=1, help="the first seed")
        parser.add_argument("--count", type=int, default=1)

    def handle(self, *args: Any, problem: str, seed: int, count: int, **options: Any) -> None:
        try:
            family = bank.family(problem)
            if count < 0:
                raise GivenError("count", _("This must be at least {limit}.", limit=0))
            for each in range(seed, seed + count):
                self.write({"problem": problem, "seed": each, "given": family.variant(each)})
        except GivenError as error:
            self.write({"error": str(error)})
            sys.exit(1)
