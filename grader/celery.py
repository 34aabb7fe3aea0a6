"""The Celery application. The database is the truth and the broker only a doorbell."""

import os
from typing import Any

from celery import Celery
from celery.signals import task_prerun
from django.conf import settings
from django.db import close_old_connections

QUICK = "quick"
BULK = "bulk"


def _configuration() -> dict[str, Any]:
    return {
        "broker_url": settings.REDIS_URL or "memory://",
        "broker_connection_retry_on_startup": True,
        "broker_connection_max_retries": None,
        "broker_channel_error_retry": True,
        "broker_transport_options": {"socket_connect_timeout": 3, "socket_timeout": 10},
        "task_default_queue": QUICK,
        "task_ignore_result": True,
        # A message that is lost is sent again by the sweep, so the broker need not keep it.
        "task_publish_retry": False,
        "task_acks_late": False,
        "worker_enable_remote_control": False,
        "worker_hijack_root_logger": False,
        "worker_redirect_stdouts": False,
        # Celery would connect anew for every task; `_check_connections` lets Django decide.
        "CELERY_DB_REUSE_MAX": 1000,
    }


@task_prerun.connect
def _check_connections(task: Any, **_more: object) -> None:
    if not task.request.is_eager:
        close_old_connections()


os.environ.setdefault("DJANGO_SETTINGS_MODULE", "grader.settings")
app = Celery("mechgrader")
app.add_defaults(_configuration)
app.autodiscover_tasks()
