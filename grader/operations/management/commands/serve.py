import os
import signal
import socket
import sys
from typing import Any

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.core.wsgi import get_wsgi_application
from django.db import DatabaseError, connections
from django.urls import reverse
from waitress.server import create_server

from grader.accounts.services import first_invitation
from grader.jobs import sweeps

USUAL_PORT = 8000
# Hosts that mean "on every network", and how this computer reaches them.
EVERYWHERE = {"0.0.0.0": "127.0.0.1", "::": "::1"}


class Command(BaseCommand):
    help = "Bring the database up to date and serve the site."
    requires_system_checks = []
    # A real installation's address is on printed slips, so it never moves by itself.
    any_free_port = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--host", default="127.0.0.1", help="0.0.0.0 lets other computers in (%(default)s)"
        )
        parser.add_argument("--port", type=int, help=f"default: {USUAL_PORT}")

    def greeting(self, address: str, options: dict[str, Any]) -> str:
        """How to get in."""
        if invitation := first_invitation():
            link = address + reverse("accounts:invitation", args=[invitation.token])
            return f"Open this link to create the first teacher:\n\n  {link}"
        return ""

    def handle(self, *args: Any, host: str, port: int | None, **options: Any) -> None:
        try:
            listener = _listen(host, USUAL_PORT if port is None else port)
        except CommandError:
            if port is not None or not self.any_free_port:
                raise
            listener = _listen(host, 0)
        _prepare()
        address = settings.PUBLIC_URL or _address(host, listener.getsockname()[1])
        greeting = self.greeting(address, options)
        connections.close_all()

        server = create_server(
            get_wsgi_application(),
            sockets=[listener],
            threads=8,
            # Windows has only select(), which watches 512 sockets at most.
            connection_limit=480 if os.name == "nt" else 900,
            asyncore_use_poll=True,
            channel_timeout=30,
            cleanup_interval=5,
            # Above the site's own limit, whose page explains itself.
            max_request_body_size=8 * settings.MAX_REQUEST_BYTES,
            url_scheme="https" if address.startswith("https:") else "http",
            ident="mechgrader",
        )
        sweeps.start()
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        lines = [f"mechgrader is running at {address}/", greeting]
        if host in EVERYWHERE and not settings.PUBLIC_URL:
            lines.append("On other computers, put this one's network address in the link.")
        lines.append(f"Data folder: {settings.DATA_DIR}\nPress Ctrl+C to stop.")
        self.stdout.write("\n\n".join(filter(None, lines)))
        self.stdout.flush()
        server.run()


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=1024)
    except (OSError, OverflowError) as error:
        raise CommandError(
            f"Cannot listen on {host}:{port}: {error}. Choose another --host or --port."
        ) from error


def _prepare() -> None:
    try:
        settings.SECRET_KEY  # noqa: B018
    except ImproperlyConfigured as error:
        raise CommandError(
            f"Cannot keep a secret key in {settings.DATA_DIR}. "
            "Set MECHGRADER_DATA to a folder that you can write to."
        ) from error
    try:
        call_command("migrate", verbosity=0, interactive=False)
    except DatabaseError as error:
        raise CommandError(f"Cannot prepare the database: {error}") from error


def _address(host: str, port: int) -> str:
    name = EVERYWHERE.get(host, host)
    return f"http://[{name}]:{port}" if ":" in name else f"http://{name}:{port}"
