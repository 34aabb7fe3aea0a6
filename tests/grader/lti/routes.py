from tests.routes import ANY_TEACHER, EVERYONE, OWNER, TEACHER, Route


def routes(course, link):
    return {
        "lti:index": Route(ANY_TEACHER),
        "lti:register": Route(OWNER),
        "lti:platform": Route(OWNER, [link.platform_id], data={"delete": ""}),
        "lti:keys": Route(EVERYONE),
        # Open to all, and worth nothing without a signed message: see test_launches.py.
        "lti:login": Route(EVERYONE),
        "lti:launch": Route(EVERYONE),
        "lti:enter": Route(EVERYONE, ["ticket"]),
        "lti:pick": Route(EVERYONE, ["ticket"]),
        "lti:course": Route(TEACHER, [course.pk]),
        "lti:manage": Route(TEACHER, [course.pk, link.pk], data={"unlink": ""}),
        "lti:people": Route(TEACHER, [course.pk, link.pk]),
    }
