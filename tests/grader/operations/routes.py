from grader.jobs.models import Job
from tests.routes import OWNER, Route


def routes(other_teacher):
    job = Job.objects.create(owner=other_teacher, kind="test", state="done")
    return {
        "operations:status": Route(OWNER),
        "operations:retry_job": Route(OWNER, [job.pk]),
        "operations:retry_marking": Route(OWNER),
    }
