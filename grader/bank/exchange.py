"""Saved problems as one JSON file, to share with colleagues."""

import base64
import json
from collections.abc import Iterable
from typing import Annotated, Literal

from django.db import transaction
from django.utils.translation import gettext as _
from pydantic import Base64Bytes, BaseModel, ConfigDict, Field

from grader.accounts.models import User
from grader.bank.models import SavedProblem
from grader.bank.reports import failure_message
from grader.bank.services import publish
from grader.bank.setups import Setup
from grader.bank.trials import SECONDS, Failure, try_out
from problems.families.own.pictures import load_picture, store_picture
from problems.given import GivenError, validate

FORMAT, VERSION = "mechgrader-problems", 1
MAX_PROBLEMS = 200


class BadFile(Exception):
    """The message is translated and names the cause."""


class _File(BaseModel):
    model_config = ConfigDict(extra="forbid")

    format: Literal["mechgrader-problems"]
    version: Literal[1]
    problems: Annotated[list[Setup], Field(min_length=1, max_length=MAX_PROBLEMS)]
    pictures: dict[str, Base64Bytes] = {}


def export_problems(*, setups: Iterable[Setup]) -> bytes:
    problems, pictures = [], {}
    for setup in setups:
        # Students' IDs are the course's business, not a colleague's.
        problems.append(setup.model_dump(mode="json", exclude={"ids"}))
        if (definition := setup.definition) and definition.picture:
            jpeg = load_picture(definition.picture)
            pictures[definition.picture] = base64.b64encode(jpeg).decode()
    document = {"format": FORMAT, "version": VERSION, "problems": problems, "pictures": pictures}
    return json.dumps(document, ensure_ascii=False, indent=1).encode()


def import_problems(*, owner: User, data: bytes) -> tuple[int, int]:
    """How many problems were added, and how many the owner already had. All are tried first."""
    file = _parse(data)
    setups = []
    for setup in file.problems:
        try:
            setup = _with_picture(setup, file.pictures)
            try_out(setup, seconds=SECONDS / len(file.problems))
        except Failure as failure:
            raise BadFile(f"{setup.name}: {failure_message(setup, failure)}") from None
        except GivenError as error:
            raise BadFile(f"{setup.name}: {error}") from None
        setups.append(setup.model_copy(update={"title": setup.name}))
    had = [saved.setup for saved in SavedProblem.objects.filter(owner=owner)]
    had = [each and each.model_copy(update={"ids": {}}) for each in had]
    new = [each for at, each in enumerate(setups) if each not in had + setups[:at]]
    with transaction.atomic():
        for setup in new:
            publish(owner=owner, setup=setup, title=setup.title)
    return len(new), len(setups) - len(new)


def _parse(data: bytes) -> _File:
    foreign = BadFile(_("This is not a file of problems exported from mechgrader."))
    try:
        document = json.loads(data)
        # NaN, half a surrogate pair and NUL pass as JSON, but no database stores them.
        stored = json.dumps(document, ensure_ascii=False, allow_nan=False).encode()
    except (ValueError, RecursionError):
        raise foreign from None
    if not isinstance(document, dict) or document.get("format") != FORMAT or b"\\u0000" in stored:
        raise foreign
    if isinstance(version := document.get("version"), int) and version > VERSION:
        raise BadFile(_("This file is from a newer version of mechgrader."))
    try:
        return validate(_File, document)
    except GivenError as error:
        raise BadFile(str(error)) from None


def _with_picture(setup: Setup, pictures: dict[str, bytes]) -> Setup:
    """The picture is checked as an upload is, and goes under the digest of what was kept."""
    definition = setup.definition
    if not definition or definition.picture not in pictures:
        return setup
    digest = store_picture(pictures[definition.picture])
    return setup.with_preset(fixed={"definition": definition.model_dump() | {"picture": digest}})
