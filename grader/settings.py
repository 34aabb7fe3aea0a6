"""Settings, from the environment."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django_htmx",
    "problems",
    "grader.marking",
    "grader.audit",
    "grader.site",
    "grader.accounts",
    "grader.jobs",
    "grader.worksheets",
    "grader.courses",
    "grader.bank",
    "grader.assignments",
    "grader.sheets",
    "grader.gradebook",
    "grader.exams",
    "grader.home",
    "grader.operations",
    "grader.lti",
    "grader.api",
]
ROOT_URLCONF = "grader.urls"
STATIC_URL = "/static/"
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

LANGUAGE_CODE = "en"
LANGUAGES = [
    ("en", "English"),
    ("ru", "Русский"),
    ("ky", "Кыргызча"),
    ("kk", "Қазақша"),
    ("tk", "Türkmençe"),
]
LOCALE_PATHS = [PACKAGE / "locale"]
