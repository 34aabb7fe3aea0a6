"""Queries whose SQL is written once, and on PostgreSQL planned once.

Django takes longer to write a query with joins than the database takes to answer it. That matters
only for the few that a hall of students makes at once; elsewhere, use plain querysets.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from copy import copy
from functools import cache, wraps
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections, models
from django.db.backends.base.base import BaseDatabaseWrapper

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
    def rows(*ids: int | str) -> list[M]:
        if any(isinstance(each, int) and abs(each) > LARGEST_ID for each in ids):
            return []
        written, sql, params = template(len(ids))
        actual = {str(STAND_IN - n): each for n, each in enumerate(ids)}
        compiler, query = copy(written), copy(written.query)
        compiler.as_sql = lambda: (sql, tuple(actual.get(str(each), each) for each in params))
        query.get_compiler = lambda **_: compiler
        with _prepared() as compiler.connection:
            return list(models.QuerySet(query.model, query))

    return rows


def compiled_for_one(
    build: Callable[..., models.QuerySet[M]],
) -> Callable[[Iterable[int]], list[M]]:
    """For a query over any number of ids: a student's request has one, and a job has many."""
    for_one = compiled(build)

    def rows(ids: Iterable[int]) -> list[M]:
        distinct = set(ids)
        return for_one(*distinct) if len(distinct) == 1 else list(build(*distinct))

    return rows


def update(row: models.Model, *names: str) -> None:
    """Store these fields of a locked row, or all of them, as `save` would. No signal is sent."""
    sql, fields = _update(type(row), names)
    with _prepared() as connection, connection.cursor() as cursor:
        cursor.execute(
            sql, [each.get_db_prep_save(getattr(row, each.attname), connection) for each in fields]
        )


@cache
def _update(model: type[models.Model], names: tuple[str, ...]) -> tuple[str, list[Any]]:
    meta, quote = model._meta, connections[DEFAULT_DB_ALIAS].ops.quote_name
    others = {each.name: each for each in meta.concrete_fields if not each.primary_key}
    fields = [*(others[name] for name in names or others), meta.pk]
    *settings, which = (f"{quote(str(each.column))} = %s" for each in fields)
    return f"UPDATE {quote(meta.db_table)} SET {', '.join(settings)} WHERE {which}", fields


@contextmanager
def _prepared() -> Iterator[BaseDatabaseWrapper]:
    """This thread's connection, sending parameters apart from the SQL so that plans can be kept.

    Django's setting for that would hold for every query, and limit each to 65,535 parameters.
    """
    connection = connections[DEFAULT_DB_ALIAS]
    link = connection.connection
    if link is None or connection.vendor != "postgresql":
        yield connection
        return
    from psycopg import Cursor  # slow to import, and SQLite does without it

    usual, link.cursor_factory = link.cursor_factory, Cursor
    try:
        yield connection
    finally:
        link.cursor_factory = usual
