from grader.courses.models import PendingRoster
from tests.routes import ANY_TEACHER, EVERYONE, MEMBERS, NOBODY, STAFF, TEACHER, Route


def routes(course, teacher, student, other_teacher):
    here = [course.pk]
    person = [
        Route(TEACHER, [course.pk, student.memberships.get().pk]),
        Route(NOBODY, [course.pk, other_teacher.memberships.get().pk]),
    ]
    pending = PendingRoster.objects.create(uploader=teacher.memberships.get(), data=b"name\nA")
    return {
        "courses:code": Route(EVERYONE),
        "courses:join": Route(EVERYONE, [course.join_code]),
        "courses:create": Route(ANY_TEACHER),
        "courses:course": Route(MEMBERS, here),
        "courses:settings": Route(TEACHER, here),
        "courses:copy": Route(TEACHER, here),
        "courses:new_code": Route(TEACHER, here),
        "courses:people": Route(STAFF, here),
        "courses:add": Route(TEACHER, here),
        "courses:slips": Route(TEACHER, here),
        "courses:import": Route(TEACHER, here),
        "courses:preview": Route(TEACHER, [course.pk, pending.pk]),
        "courses:member": person,
        "courses:remove": person,
        "courses:restore": person,
        "courses:reset_password": person,
    }
