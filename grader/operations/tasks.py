"""Housekeeping, and what a worker does around its tasks."""

import logging
import sys
import time
from contextlib import suppress
from functools import lru_cache
from typing import Any

from celery import signals
from django.conf import settings
from django.core.management.base import CommandError
from django.db import Error, connections

from grader.jobs.sweeps import sweep
from grader.operations import broker, housekeeping, installation, servers

logger = logging.getLogger("grader.tasks")

HOUR = 3600


@sweep
def tidy() -> None:
    _tidy_once(time.time() // HOUR)


@lru_cache(maxsize=1)
def _tidy_once(_hour: float) -> None:
    housekeeping.clear_expired()


@sweep
def pulse() -> None:
    if settings.REDIS_URL:
        broker.beat(broker.SCHEDULER)


@signals.setup_logging.connect
def _keep_our_logging(**_: Any) -> None:
    """While this signal has a receiver, Celery leaves the loggers alone."""


@signals.worker_init.connect
def _prepare_worker(**_: Any) -> None:
    try:
        with suppress(Error):  # a worker may start before the database does
            installation.check_key()
    except CommandError as error:
        sys.exit(str(error))
    connections.close_all()
    servers.warm_up()


@signals.worker_ready.connect
def _show_life(sender: Any, **_: Any) -> None:
    for queue in sender.task_consumer.queues:
        broker.keep_beating(queue.name)
        logger.info("The %s worker is ready.", queue.name)


@signals.task_prerun.connect
def _before_task(task: Any, **_: Any) -> None:
    task.request.began = time.perf_counter()


@signals.task_postrun.connect
def _after_task(task: Any, args: Any, state: str, **_: Any) -> None:
    ms = round(1000 * (time.perf_counter() - task.request.began), 1)
    fields = {"task": task.name, "ids": args, "state": state, "ms": ms}
    logger.info("task", extra={"fields": fields})
