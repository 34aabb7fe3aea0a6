"""Answers for load balancers, which come by any host name, without TLS and without a session."""

from django.conf import settings
from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse

from grader.operations import broker
from grader.operations.models import Installation
from grader.site.middleware import Handler


def probes(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        probe = PROBES.get(request.path_info.rstrip("/"))
        if probe is None:
            return get_response(request)
        response = probe()
        response["Cache-Control"] = "no-store"
        return response

    return middleware


def _health() -> JsonResponse:
    return JsonResponse({"status": "ok"})


def _ready() -> JsonResponse:
    """Without the broker answers are still stored, so only the database decides."""
    try:
        Installation.objects.exists()
    except Error:
        return JsonResponse({"status": "unavailable", "database": False}, status=503)
    state: dict[str, object] = {"status": "ok", "database": True}
    if settings.REDIS_URL:
        found = broker.inspect()
        state["broker"] = found is not None
        state |= {role: bool(found and found.machines[role]) for role in broker.ROLES}
        state["status"] = "ok" if all(state.values()) else "degraded"
    return JsonResponse(state)


PROBES = {"/health": _health, "/ready": _ready}
