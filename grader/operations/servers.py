"""The two web servers: one embedded process that runs anywhere, and gunicorn for a large class."""

import gc
import socket
import sys
from typing import Any

from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from django.core.wsgi import get_wsgi_application
from django.urls import reverse
from waitress.server import create_server

from grader.jobs import sweeps
from grader.jobs.queue import discover
from problems import bank

THREADS = 8


def warm_up() -> None:
    """Load now what the first student would wait for, and spare the collector looking at it."""
    discover()
    bank.families()
    reverse("home:home")
    gc.freeze()


def warm_application() -> WSGIHandler:
    application = get_wsgi_application()
    warm_up()
    return application


def run_embedded(application: WSGIHandler, listener: socket.socket) -> None:
    sweeps.start()
    create_server(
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
    ).run()


def run_gunicorn(application: WSGIHandler, listener: socket.socket, workers: int) -> None:
    from gunicorn.app.base import BaseApplication  # it cannot be imported on Windows

    options = {
        "bind": f"fd://{listener.detach()}",
        "workers": workers,
        "worker_class": "gthread",
        "threads": THREADS,
        "worker_connections": 900,  # within the usual limit of 1,024 open files
        "keepalive": 75,  # longer than proxies keep theirs, so that none is closed under them
        "timeout": 120,
        "graceful_timeout": 20,
        "control_socket_disable": True,
        "logconfig_dict": {
            **settings.LOGGING,
            "loggers": {"gunicorn.access": {"level": "ERROR"}, "gunicorn.error": {"handlers": []}},
        },
        # With a broker, sweeping is the scheduler's work.
        "post_worker_init": lambda _worker: settings.REDIS_URL or sweeps.start(),
    }

    class Server(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in options.items():
                self.cfg.set(name, value)

        def load(self) -> Any:
            return application

    Server().run()
