"""What the rows share: a run, its servers, a stopwatch and the table."""

import gc
import tempfile
import time
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import NamedTuple

from grader.cli import COLLECT_AFTER
from tests.services.processes import PostgreSQL, Process, Redis, production

ROUNDS = 5

# One session for all, so that workers give way to the web server as they do in production.
Process.apart = {"process_group": 0}


class Result(NamedTuple):
    work: str
    goal: str
    measured: str
    met: bool | None  # None where there is no goal


@dataclass(frozen=True)
class Run:
    folder: Path
    scale: float

    def size(self, stated):
        return max(1, round(stated * self.scale))

    def new_folder(self):
        return Path(tempfile.mkdtemp(dir=self.folder))

    @contextmanager
    def production(self):
        """A site on its own PostgreSQL, which waits for the disk as a real one does, and Redis."""
        folder = self.new_folder()
        with ExitStack() as stack:
            database = stack.enter_context(closing(PostgreSQL(durable=True)))
            broker = stack.enter_context(closing(Redis(folder)))
            site = production(folder, database.new_database(), broker.url)
            yield stack.enter_context(closing(site))


def race(*works):
    """Each work's median CPU seconds. They take turns, after one round to warm up."""

    def seconds(work):
        began = time.process_time()
        work()
        return time.process_time() - began

    for work in works:
        work()
    # The collector as our servers and workers set it, for the baseline too.
    gc.set_threshold(COLLECT_AFTER)
    gc.collect()
    gc.freeze()
    rounds = [[seconds(work) for work in works] for _ in range(ROUNDS)]
    return [median(times) for times in zip(*rounds, strict=True)]


def table(results):
    words = {True: "yes", False: "**no**", None: ""}
    rows = [(f"`{name}`", *result[:3], words[result.met]) for name, result in results]
    head = [("Row", "Work", "Goal", "Measured", "Met"), ("---",) * 5]
    return "\n".join(f"| {' | '.join(row)} |" for row in head + rows)
