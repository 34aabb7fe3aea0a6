"""Who is asking."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from grader.accounts.models import User


def current_user(request: HttpRequest) -> User:
    if not request.user.is_authenticated:
        raise PermissionDenied
    return request.user


def current_teacher(request: HttpRequest) -> User:
    """For pages outside any course that only teachers may open."""
    user = current_user(request)
    if not user.is_teacher:
        raise PermissionDenied
    return user


def current_owner(request: HttpRequest) -> User:
    """For pages about the whole installation."""
    user = current_user(request)
    if not user.is_owner:
        raise PermissionDenied
    return user
