"""Django's database sessions, read by a compiled query: every request reads one."""

from typing import Any

from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.db.models import QuerySet
from django.utils import timezone

from grader.site.compiled import compiled


@compiled
def _session(key: str) -> QuerySet[Session]:
    return Session.objects.filter(pk=key)


class SessionStore(db.SessionStore):  # the class's name salts the signatures, so it stays
    def load(self) -> dict[str, Any]:
        found = _session(self.session_key)
        if found and found[0].expire_date > timezone.now():
            return self.decode(found[0].session_data)
        return super().load()
