"""Every page that the route tables open to a teacher, on a phone in the dark theme."""

from pathlib import Path

from django.urls import reverse

from tests.routes import Route, table_of

APPS = sorted(path.parent.name for path in Path(__file__).parents[1].glob("grader/*/routes.py"))


def test_every_staff_page_is_accessible(page, sign_in, check_page, teacher, request):
    addresses = {
        reverse(name, args=route.args) + f"?{route.query}": name
        for app in APPS
        for name, entry in table_of(app, request).items()
        for route in (entry if isinstance(entry, list | tuple) else [entry])
        if isinstance(route, Route) and "teacher" in route.allowed
    }
    sign_in(teacher)
    page.set_viewport_size({"width": 360, "height": 740})
    page.emulate_media(color_scheme="dark")
    seen = set()
    for address, name in addresses.items():
        reply = page.request.get(address, max_redirects=0)
        if reply.status == 200 and b"<main" in reply.body():
            page.goto(address)
            check_page()
            seen.add(name)
    assert {"gradebook:analysis", "exams:entry", "bank:write", "lti:course"} <= seen
    assert len(seen) >= 45
