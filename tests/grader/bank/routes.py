from grader.bank.services import publish
from grader.bank.writing import setup_of
from problems.families.own.definition import Definition
from tests.own_problems import ROD
from tests.routes import TEACHER, Route


def routes(course, teacher):
    key = publish(owner=teacher, setup=setup_of(Definition(**ROD)), title="Rod").key
    of_course = ("list", "write", "export", "import")
    of_problem = ("problem", "delete", "preset", "scheme", "edit", "variants")
    return {
        **{f"bank:{name}": Route(TEACHER, [course.pk]) for name in of_course},
        **{f"bank:{name}": Route(TEACHER, [course.pk, key]) for name in of_problem},
        "bank:catalogue": Route(TEACHER, [course.pk, "drive", "motors"]),
    }
