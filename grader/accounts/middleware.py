from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse
from django.utils import timezone, translation

from grader.site.middleware import Handler


def personal_settings(get_response: Handler) -> Handler:
    """Speaks the person's language, and forgets the time zone of the thread's last request."""

    def middleware(request: HttpRequest) -> HttpResponse:
        timezone.deactivate()
        user = request.user
        language = user.language if user.is_authenticated else request.session.get("language")
        if language:
            translation.activate(language)
            request.LANGUAGE_CODE = language
        return get_response(request)

    return middleware


class SignInRequiredMiddleware(LoginRequiredMiddleware):
    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., Any]) -> Any:
        # A background save would follow a redirect, and take the sign-in page for success.
        if "HX-Request" in request.headers or request.headers.get("Sec-Fetch-Dest") == "empty":
            return HttpResponse(status=401)
        return super().handle_no_permission(request, view_func)
