#!/usr/bin/env python3
"""Runs mechgrader from this folder, with nothing but Python 3.11 or later installed.

python start.py              the demo course
python start.py test [...]   the tests; further arguments go to pytest
python start.py serve [...]  or any other mechgrader command
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def works(*command):
    try:
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def install(name):
    """Installs a file of pins into .venv, unless this very file is installed there already."""
    pins = ROOT / name
    digest = hashlib.sha256(pins.read_bytes()).hexdigest()
    stamp = VENV / f"{name}.installed"
    if stamp.exists() and stamp.read_text() == digest and works(PYTHON, "-c", ""):
        return
    print(f"Installing {name} into .venv. This is done once.", file=sys.stderr, flush=True)
    if not works(PYTHON, "-m", "pip", "--version"):
        try:
            venv.create(VENV, clear=True, with_pip=True, symlinks=os.name != "nt")
        except subprocess.CalledProcessError:
            sys.exit("Could not make .venv. On Debian or Ubuntu, install python3-venv first.")
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "--no-compile", "-r", pins], stdout=sys.stderr):
        sys.exit("The installation failed; the cause is above. Run this command again to retry.")
    stamp.write_text(digest)


def run(*arguments):
    command = [str(PYTHON), *map(str, arguments)]
    if os.name != "nt":
        os.execv(PYTHON, command)  # so that a signal to this process reaches the server
    try:
        sys.exit(subprocess.call(command))
    except KeyboardInterrupt:
        sys.exit(130)


def main(arguments):
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("mechgrader needs Python 3.11 or later.")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
    elif arguments[:1] == ["test"]:
        install("requirements-dev.txt")
        os.chdir(ROOT)
        run("-m", "pytest", "-n", "2", *arguments[1:])
    else:
        install("requirements.txt")
        named = arguments and not arguments[0].startswith("-")
        run(ROOT / "manage.py", *(arguments if named else ["demo", *arguments]))


if __name__ == "__main__":
    main(sys.argv[1:])
