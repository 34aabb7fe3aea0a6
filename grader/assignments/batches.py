"""Working through many rows in flat memory and few queries."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

from django.db import connection, models

T = TypeVar("T")


def batches(things: Iterable[T], size: int = 200) -> Iterator[list[T]]:
    iterator = iter(things)
    while batch := list(islice(iterator, size)):
        yield batch


def update_rows(
    model: type[models.Model], columns: Sequence[str], rows: Sequence[Sequence[float | None]]
) -> None:
    """Set numeric columns; each row ends with its id. `bulk_update` is far slower."""
    if rows:
        quote = connection.ops.quote_name
        settings = ", ".join(f"{quote(column)} = %s" for column in columns)
        with connection.cursor() as cursor:
            cursor.executemany(
                f"UPDATE {quote(model._meta.db_table)} SET {settings} WHERE id = %s", rows
            )
