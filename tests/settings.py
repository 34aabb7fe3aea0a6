"""The real settings, in a throwaway data folder and with a quick password hash."""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="mechgrader-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ["MECHGRADER_DATA"] = _folder
for _name in ("DATABASE_URL", "REDIS_URL", "MECHGRADER_URL", "MECHGRADER_SECRET_KEY"):
    os.environ.pop(_name, None)
# The suite then runs on that PostgreSQL server, in databases of its own named test_*.
if "MECHGRADER_TEST_DATABASE_URL" in os.environ:
    os.environ["DATABASE_URL"] = os.environ["MECHGRADER_TEST_DATABASE_URL"]
# Playwright runs an event loop in the test's thread, which Django takes for asynchronous code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"

from grader.settings import *  # noqa: E402, F403
from grader.settings import DATABASES, PASSWORD_HASHERS  # noqa: E402

_database = DATABASES["default"]
_database["CONN_MAX_AGE"] = 0
if not os.environ.pop("DATABASE_URL", None):
    # On a file, so that the live server's threads have connections of their own.
    _database["TEST"] = {"NAME": os.path.join(_folder, "test.sqlite3")}
    _database["OPTIONS"]["init_command"] = "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher", *PASSWORD_HASHERS]
# Variants are drawn from the key, so every run gets the same ones. Set the variable to try others.
SECRET_KEY = os.environ.get("MECHGRADER_TEST_KEY", "") + "-a-sample-key-for-the-tests-alone" * 2
# Otherwise every test client would list all static files first.
WHITENOISE_AUTOREFRESH = True
JOBS_INLINE = True
