from grader.jobs.models import Job
from tests.routes import TEACHER, Route


def routes(teacher):
    job = Job.objects.create(owner=teacher, kind="test", state="done", file_name="a.pdf")
    return {f"jobs:{name}": Route(TEACHER, [job.pk]) for name in ("job", "download", "retry")}
