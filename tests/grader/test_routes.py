"""Every route, as every role, by GET and by POST.

Each app lists its routes in tests/grader/<app>/routes.py: a function `routes`, whose parameters
are fixtures, returns {route name: Route, or a list of them}. The API's routes are
`Call`s, made with tokens.
"""

import json
from collections import defaultdict
from copy import deepcopy

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from tests.routes import EVERYONE, SIGNED_IN, Route, table_of


def names(patterns, prefix=""):
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            inner = f"{prefix}{pattern.namespace}:" if pattern.namespace else prefix
            yield from names(pattern.url_patterns, inner)
        else:
            yield f"{prefix}{pattern.name or pattern.pattern}"


ROUTES = defaultdict(set)
for app_urls in get_resolver().url_patterns:
    for route_name in names([app_urls]):
        ROUTES[app_urls.urlconf_name.__name__.split(".")[1]].add(route_name)


def outcome(client, method, address, data):
    """Each request is undone, so that a deletion does not hide the next role's access."""
    cookies = deepcopy(client.cookies)
    with transaction.atomic():
        response = client.post(address, data) if method == "POST" else client.get(address)
        transaction.set_rollback(True)
    client.cookies = cookies
    status = response.status_code
    to_sign_in = response.get("Location", "").startswith(reverse("accounts:sign_in") + "?next=")
    if status in (401, 403, 404) or to_sign_in:
        return "refused"
    return "unsupported" if status == 405 else f"status {status}" if status >= 500 else "served"


def faults(name, route, clients):
    address = reverse(name, args=route.args) + (f"?{route.query}" if route.query else "")
    methods = {"GET": route.allowed, "POST": route.allowed if route.post is None else route.post}
    for role, client in clients.items():
        seen = {method: outcome(client, method, address, route.data) for method in methods}
        for method, allowed in methods.items():
            if seen[method] not in ("unsupported", "served" if role in allowed else "refused"):
                yield f"{method} {name} as {role}: {seen[method]}"
        if role in route.allowed and "served" not in seen.values():
            yield f"{name} as {role}: never served"


def call_faults(name, call, clients, tokens):
    """Those who may must succeed, the rest are refused, and a session alone opens nothing."""
    address = reverse(name, args=call.args)
    body = "" if call.body is None else json.dumps(call.body)
    callers = [(role, tokens[role], role in call.allowed) for role in tokens]
    callers += [(f"{role} with no token", clients[role], False) for role in clients]
    for who, client, allowed in callers:
        with transaction.atomic():
            status = client.generic(call.method, address, body, "application/json").status_code
            transaction.set_rollback(True)
        if status not in ((200, 201, 202) if allowed else (401, 403, 404)):
            yield f"{call.method} {name} as {who}: status {status}"


@pytest.mark.parametrize("app", sorted(ROUTES))
def test_each_route_serves_its_roles_and_refuses_the_rest(app, request, client_for, api_for):
    clients = {
        role: Client() if role == "anonymous" else client_for(request.getfixturevalue(role))
        for role in sorted(EVERYONE)
    }
    tokens = {role: api_for(request.getfixturevalue(role)) for role in sorted(SIGNED_IN)}
    table = table_of(app, request)
    assert set(table) == ROUTES[app], f"list every route in tests/grader/{app}/routes.py"
    assert not [
        fault
        for name, entry in table.items()
        for route in (entry if isinstance(entry, list | tuple) else [entry])
        for fault in (
            faults(name, route, clients)
            if isinstance(route, Route)
            else call_faults(name, route, clients, tokens)
        )
    ]
