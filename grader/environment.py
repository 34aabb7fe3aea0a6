"""Reading the environment, the data folder and the secret key kept in it."""

import os
import secrets
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import dj_database_url
from platformdirs import user_data_path

SECRET_FILE = "secret-key"


def number(name: str, default: int, least: int = 0) -> int:
    text = os.environ.get(name, "").strip() or str(default)
    if not (text.isdecimal() and int(text) >= least):
        sys.exit(f"{name} must be a whole number, {least} or more.")
    return int(text)


def choice(name: str, *options: str) -> str:
    """The first option is the default."""
    text = os.environ.get(name) or options[0]
    if text not in options:
        sys.exit(f"{name} must be {' or '.join(options)}.")
    return text


def url(name: str, *schemes: str) -> str:
    """The message does not repeat the value, which may hold a password."""
    text, starts = os.environ.get(name, "").strip(), tuple(f"{each}://" for each in schemes)
    if text and not text.startswith(starts):
        sys.exit(f"{name} must begin with {' or '.join(starts)}.")
    return text


def database(folder: Path) -> dict[str, Any]:
    address = url("DATABASE_URL", "postgres", "postgresql", "sqlite")
    if not address:
        with suppress(OSError):
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        return {"ENGINE": "django.db.backends.sqlite3", "NAME": folder / "db.sqlite3"}
    try:
        return dict(dj_database_url.parse(address))
    except ValueError:
        sys.exit("DATABASE_URL cannot be read. Percent-encode any / # ? or @ in its password.")


def data_folder() -> Path:
    chosen = os.environ.get("MECHGRADER_DATA")
    return Path(chosen).expanduser().resolve() if chosen else user_data_path("mechgrader", False)


def stored_secret(folder: Path) -> str:
    """The folder's key, made on first use.

    It is empty where the folder cannot be written. Django objects only when something is to be
    signed, so the commands that need no key still run.
    """
    path = folder / SECRET_FILE
    with suppress(OSError):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with open(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "w") as file:
            file.write(secrets.token_urlsafe(48))
    with suppress(OSError):
        if not path.stat().st_size:
            time.sleep(0.5)  # another process has just made the file and is writing it
        return path.read_text().strip()
    return ""
