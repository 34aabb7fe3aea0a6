"""The embedded web server: one process, on any system."""

import gc
import socket
import sys
from types import SimpleNamespace
from typing import Any

from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from django.core.wsgi import get_wsgi_application
from django.template.loader import get_template
from django.urls import reverse
from django.utils import translation
from waitress.server import create_server

from grader.jobs import sweeps
from grader.jobs.queue import discover
from grader.site.arrival import queued
from problems import bank
from problems.worksheet import Sense
from problems.worksheet.reading.words import split_sense

THREADS = 8


def warm_up() -> None:
    """Load now what the first student would wait for, and spare the collector looking at it."""
    discover()
    bank.families()
    reverse("home:home")
    for sense in Sense:
        split_sense("", sense)
    gc.freeze()


def warm_application() -> WSGIHandler:
    application = get_wsgi_application()
    get_template("assignments/problem.html")
    for language, _name in settings.LANGUAGES:  # Django keeps its table of routes by language
        with translation.override(language):
            reverse("assignments:list", args=[1])
    warm_up()
    return application


def run_embedded(application: WSGIHandler, listener: socket.socket) -> None:
    sweeps.start()
    server = create_server(
        application,
        sockets=[listener],
        threads=THREADS,
        # Windows has only select(), which watches 512 sockets at most.
        connection_limit=480 if sys.platform == "win32" else 900,
        asyncore_use_poll=True,
        channel_timeout=30,
        cleanup_interval=5,
        # Above the site's own limit, whose page explains itself.
        max_request_body_size=8 * settings.MAX_REQUEST_BYTES,
        url_scheme="https" if settings.PUBLIC_URL.startswith("https:") else "http",
        clear_untrusted_proxy_headers=not settings.PROXIES,
        ident="mechgrader",
    )
    dispatcher: Any = server.task_dispatcher
    add_task = dispatcher.add_task
    dispatcher.add_task = lambda task: add_task(
        SimpleNamespace(service=queued(task.service), cancel=task.cancel)
    )
    server.run()
