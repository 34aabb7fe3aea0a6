"""When a request reached the server, which in a rush is well before its view is called."""

import time
from collections.abc import Callable
from contextvars import ContextVar
from datetime import datetime, timedelta
from typing import Any, TypeVar

from django.utils import timezone

T = TypeVar("T")

_waited: ContextVar[float] = ContextVar("waited", default=0.0)


def arrival() -> datetime:
    """Only the wait for a free thread is taken off, so sending slowly gains nobody time."""
    return timezone.now() - timedelta(seconds=_waited.get())


def queued(work: Callable[..., T]) -> Callable[..., T]:
    """For a server to call as it puts a request in line for its threads."""
    since = time.monotonic()

    def timed(*args: Any) -> T:
        _waited.set(time.monotonic() - since)
        return work(*args)

    return timed
