"""The data folder and the secret key kept in it."""

import os
import secrets
import time
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    chosen = os.environ.get("MECHGRADER_DATA")
    return Path(chosen).expanduser().resolve() if chosen else user_data_path("mechgrader", False)


def stored_secret(folder: Path) -> str:
    """The folder's key, made on first use.

    It is empty where the folder cannot be written. Django objects only when something is to be
    signed, so the commands that need no key still run.
    """
    path = folder / "secret-key"
    with suppress(OSError):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with open(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "w") as file:
            file.write(secrets.token_urlsafe(48))
    with suppress(OSError):
        if not path.stat().st_size:
            time.sleep(0.5)  # another process has just made the file and is writing it
        return path.read_text().strip()
    return ""
