"""Finding the student who wrote on a spare paper."""

from functools import cached_property

from django.utils.translation import gettext as _

from grader.assignments.errors import Refused
from grader.courses.models import Course


class ClassList:
    """Finds a membership's id by what a student writes: an ID, or words of their name."""

    def __init__(self, course: Course) -> None:
        self._students = course.students().values_list("pk", "student_id", "user__name")

    @cached_property
    def _ids(self) -> dict[str, list[int]]:
        ids: dict[str, list[int]] = {}
        for pk, student_id, _name in self._students:
            # A spreadsheet drops the zeros in front.
            for spelling in {student_id.casefold(), student_id.casefold().lstrip("0")} - {""}:
                ids.setdefault(spelling, []).append(pk)
        return ids

    @cached_property
    def _names(self) -> dict[int, set[str]]:
        return {pk: _words(name) for pk, _student_id, name in self._students}

    def with_id(self, typed: str) -> list[int]:
        return self._ids.get(typed.strip().casefold(), [])

    def find(self, typed: str) -> int:
        """Raises `Refused` unless exactly one student fits."""
        words = _words(typed)
        found = self.with_id(typed) or [pk for pk, name in self._names.items() if words <= name]
        if len(found) > 1:
            found = [pk for pk in found if self._names[pk] == words] or found
        if not (found and words):
            raise Refused(_("No student has this name or ID."))
        if len(found) > 1:
            raise Refused(_("Several students fit. Give the full name or the student ID."))
        return found[0]


def _words(name: str) -> set[str]:
    return set(name.casefold().replace("ё", "е").split())
