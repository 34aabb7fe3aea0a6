"""The sweep: every few seconds, each app looks in the database for work that was left."""

import logging
import threading
import time
from collections.abc import Callable
from functools import cache
from typing import NoReturn

from django.conf import settings
from django.db import connections

from grader.jobs.queue import discover

logger = logging.getLogger(__name__)

INTERVAL = min(3.0, settings.RECOVERY_TIME.total_seconds() / 5)

_sweeps: list[Callable[[], None]] = []


def sweep(function: Callable[[], None]) -> Callable[[], None]:
    """Register a sweep, in an app's `tasks` module. It must be quick and safe to run twice."""
    _sweeps.append(function)
    return function


def run_once() -> None:
    discover()
    for function in _sweeps:
        try:
            function()
        except Exception:
            logger.exception("The sweep %s failed", function.__name__)


def run_forever() -> NoReturn:
    while True:
        run_once()
        connections.close_all()  # so that a restart of the database costs one round at most
        time.sleep(INTERVAL)


@cache
def start() -> None:
    """Sweep on a thread of this process."""
    threading.Thread(target=run_forever, name="sweep", daemon=True).start()
