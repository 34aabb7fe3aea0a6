"""What Redis knows: the length of each queue, and which processes are alive."""

import socket
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

from django.conf import settings
from redis import Redis, RedisError
from redis.backoff import NoBackoff
from redis.retry import Retry

from grader.celery import BULK, QUICK

SCHEDULER = "scheduler"
ROLES = (QUICK, BULK, SCHEDULER)
PULSES = "mechgrader:pulses"
PULSE = 5  # seconds between two signs of life
SILENCE = 30  # seconds without one, after which a process counts as gone


@dataclass(frozen=True)
class Broker:
    messages: dict[str, int]  # by queue
    machines: dict[str, list[str]]  # by role


@cache
def _client(url: str) -> Redis:
    return Redis.from_url(
        url,
        socket_connect_timeout=1,
        socket_timeout=2,
        retry=Retry(NoBackoff(), 1),
        decode_responses=True,
    )


def inspect() -> Broker | None:
    """None when Redis does not answer."""
    asking = _client(settings.REDIS_URL).pipeline(transaction=False)
    asking.llen(QUICK)
    asking.llen(BULK)
    asking.zrangebyscore(PULSES, time.time() - SILENCE, "+inf")
    try:
        quick, bulk, alive = asking.execute()
    except RedisError:
        return None
    pulses = [each.split("@", 1) for each in sorted(alive)]
    machines = {role: [host for its, host in pulses if its == role] for role in ROLES}
    return Broker({QUICK: quick, BULK: bulk}, machines)


def beat(role: str) -> None:
    now, client = time.time(), _client(settings.REDIS_URL)
    with suppress(RedisError):
        client.zadd(PULSES, {f"{role}@{socket.gethostname()}": now})
        client.zremrangebyscore(PULSES, 0, now - SILENCE)


def keep_beating(role: str) -> None:
    def forever() -> None:
        while True:
            beat(role)
            time.sleep(PULSE)

    threading.Thread(target=forever, name="pulse", daemon=True).start()
