"""Static files without a build step."""

from functools import cache
from pathlib import Path
from zlib import crc32

from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import StaticFilesStorage


class VersionedStorage(StaticFilesStorage):
    """Puts a checksum in each style's and script's address, so that browsers may keep them."""

    def url(self, name: str | None) -> str:
        address = super().url(name)
        return address + _version(name) if name and name.endswith((".css", ".js")) else address


@cache
def _version(name: str) -> str:
    path = finders.find(name)
    return f"?v={crc32(Path(path).read_bytes()):x}" if path else ""
