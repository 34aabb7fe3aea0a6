from argparse import ArgumentParser
from typing import Any

from problems import bank
from problems.management.json_lines import JsonCommand


class Command(JsonCommand):
    help = "List the families of problems."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--json", action="store_true", help="one JSON object per family")

    def handle(self, *args: Any, json: bool, **options: Any) -> None:
        for slug, family in bank.families().items():
            if json:
                self.write({"problem": slug, "title": str(family.title)})
            else:
                self.stdout.write(f"{slug:20} {family.title}")
