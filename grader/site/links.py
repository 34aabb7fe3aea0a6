from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest


def public_link(request: HttpRequest, path: str) -> str:
    """A full address, to hand to somebody else."""
    return settings.PUBLIC_URL + path if settings.PUBLIC_URL else request.build_absolute_uri(path)


def is_local(link: str) -> bool:
    """Whether the link works only on the computer that runs the server."""
    return urlsplit(link).hostname in ("localhost", "127.0.0.1", "::1")
