from concurrent.futures import ThreadPoolExecutor

from django.db import connection

from grader.courses.models import Membership
from grader.site.compiled import compiled


@compiled
def active(course_id, user_id):
    found = Membership.objects.filter(user=user_id, active=True, course=course_id)
    return found.select_related("course")


def test_rows_are_fresh_and_follow_the_ids(course, student, teacher, django_assert_num_queries):
    with django_assert_num_queries(2):
        for user in (student, teacher):
            [found] = active(course.pk, user.pk)
            assert (found.user_id, found.course.created) == (user.pk, course.created)
    course.memberships.filter(user=student).update(active=False)
    assert active(course.pk, student.pk) == []
    assert active(course.pk + 1, teacher.pk) == []
    assert active(10**30, teacher.pk) == []


def test_each_thread_uses_its_own_connection(transactional_db, course, teacher):
    def elsewhere():
        try:
            return active(course.pk, teacher.pk)
        finally:
            connection.close()

    here = active(course.pk, teacher.pk)
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(elsewhere).result() == here != []
