"""Long lists, a page at a time. `site/pagination.html` shows the links."""

from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest


def paginate(request: HttpRequest, rows: Any, size: int = 100) -> "Page[Any]":
    return Paginator(rows, size).get_page(request.GET.get("page"))
