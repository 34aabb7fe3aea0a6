"""Queries whose SQL is written once.

Django takes longer to write a query with joins than the database takes to answer it. That matters
only for the few that every save and submission makes; elsewhere, use plain querysets.
"""

from collections.abc import Callable
from copy import copy
from functools import cache, wraps
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections, models

M = TypeVar("M", bound=models.Model)

LARGEST_ID = 2**63 - 1
# Stand-ins for the arguments count down from here, to be found again among the parameters.
STAND_IN = 2**31 - 1001


def compiled(build: Callable[..., models.QuerySet[M]]) -> Callable[..., list[M]]:
    """Turns a function from ids to a queryset into one from ids to its rows.

    It is called once, so nothing in it but the ids may vary: no time, no branch, no prefetch.
    """

    @cache
    def template(arity: int) -> tuple[Any, str, tuple[Any, ...]]:
        queryset = build(*(STAND_IN - n for n in range(arity)))
        compiler = queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        sql, params = compiler.as_sql()
        return compiler, sql, tuple(params)

    @wraps(build)
    def rows(*ids: int) -> list[M]:
        if any(abs(each) > LARGEST_ID for each in ids):
            return []
        written, sql, params = template(len(ids))
        actual = {STAND_IN - n: each for n, each in enumerate(ids)}
        compiler, query = copy(written), copy(written.query)
        compiler.connection = connections[DEFAULT_DB_ALIAS]  # each thread has its own
        compiler.as_sql = lambda: (sql, tuple(actual.get(each, each) for each in params))
        query.get_compiler = lambda **_: compiler
        return list(models.QuerySet(query.model, query))

    return rows
