from tests.routes import TEACHER, Route


def routes(course):
    return {"moodle:export": Route(TEACHER, [course.pk, "beam"])}
