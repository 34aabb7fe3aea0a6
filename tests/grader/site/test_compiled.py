from concurrent.futures import ThreadPoolExecutor

from django.db import connection

from grader.courses.models import Course, Membership
from grader.site.compiled import compiled, compiled_for_one, update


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


@compiled_for_one
def courses(*ids):
    return Course.objects.filter(pk__in=ids)


def test_a_query_for_one_takes_any_number(course):
    other = Course.objects.create(title="Other")
    assert courses([]) == []
    assert courses([course.pk, course.pk]) == [course]
    assert courses([course.pk, other.pk]) == [other, course]


def test_an_update_stores_the_named_fields_of_one_row(course):
    other = Course.objects.create(title="Other")
    course.title, course.thresholds, course.archived = "100% 'new'", [["Ә", 50]], True
    update(course, "thresholds", "title")
    [stored] = courses([course.pk])
    assert (stored.title, stored.thresholds, stored.archived) == (course.title, [["Ә", 50]], False)
    update(course)
    [stored] = courses([course.pk])
    assert (stored.archived, stored.created) == (True, course.created)
    assert courses([other.pk])[0].title == "Other"


def test_each_thread_uses_its_own_connection(transactional_db, course, teacher):
    def elsewhere():
        try:
            return active(course.pk, teacher.pk)
        finally:
            connection.close()

    here = active(course.pk, teacher.pk)
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(elsewhere).result() == here != []
