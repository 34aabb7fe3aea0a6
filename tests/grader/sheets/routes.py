from grader.assignments import editing
from tests.routes import STAFF, STUDENT, Route


def routes(course, student, assign, begin):
    current, released = assign(), assign()
    hidden, shown = (begin(each, student)[0].paper_id for each in (current, released))
    editing.release(assignment=released)
    own = [Route(STAFF, [course.pk, hidden]), Route(STAFF | STUDENT, [course.pk, shown])]
    return {
        "sheets:sheet": own,
        "sheets:control_work": own,
        "sheets:all": Route(STAFF, [course.pk, current.pk], data={"form": "feedback"}),
    }
