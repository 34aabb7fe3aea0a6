"""What the routes' inputs and outputs have in common."""

from collections.abc import Callable, Iterable, Sequence
from datetime import UTC, datetime
from typing import Annotated, Any, Generic, TypeVar

from django.db.models import QuerySet
from pydantic import AwareDatetime, BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints

from grader.api.parsing import LARGEST
from grader.marking.papers import as_typed

T = TypeVar("T")

Id = Annotated[int, Field(ge=1, le=LARGEST)]
Title = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200)]
Label = Annotated[str, StringConstraints(strip_whitespace=True, max_length=64)]
Reason = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=2000)]
Number = Annotated[
    int, Field(ge=1, le=10_000, description="The problem's place in the assignment.")
]
Time = Annotated[
    AwareDatetime, Field(ge=datetime(2000, 1, 1, tzinfo=UTC), lt=datetime(2200, 1, 1, tzinfo=UTC))
]
Typed = Annotated[str, BeforeValidator(as_typed, json_schema_input_type=str | float | bool | None)]
Answers = Annotated[
    dict[str, Typed], Field(description='By step key, as a student writes them: `"12,5 kN"`.')
]


class Input(BaseModel):
    """A misspelt field is refused, not ignored."""

    model_config = ConfigDict(extra="forbid")


class Output(BaseModel):
    model_config = ConfigDict(from_attributes=True)


def unset(description: str | None = None) -> Any:
    """The default of a field that may be left out, and then has no value of its own."""
    return Field(default_factory=lambda: None, description=description)


class Page(BaseModel, Generic[T]):
    count: int = Field(description="The length of the whole list.")
    next: int | None = Field(description="The `offset` of the next page; null on the last.")
    items: list[T]


class Paging(BaseModel):
    limit: int = Field(default=100, ge=1, le=500)
    offset: int = Field(default=0, ge=0, le=10**9)

    def page(
        self, whole: "QuerySet[Any] | Sequence[Any]", show: Callable[[list[Any]], Iterable[T]]
    ) -> Page[T]:
        """`show` gets the page's rows together, so that it can load the rest in few queries."""
        count, end = whole.count() if isinstance(whole, QuerySet) else len(whole), self.offset
        end += self.limit
        items = list(show(list(whole[self.offset : end])))
        return Page(count=count, next=end if end < count else None, items=items)


class GroupPaging(Paging):
    group: Label = Field(default="", description="Only this group.")
