"""Reference tables, from secondary sources: docs/validation.md says how far each is trusted."""

import csv
from importlib.resources import files


def read_table(name: str) -> list[dict[str, str]]:
    text = files(__name__).joinpath(f"{name}.csv").read_text("utf-8")
    return list(csv.DictReader(text.splitlines()))
