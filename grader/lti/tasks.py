from django.utils.translation import gettext as _

from grader.celery import app
from grader.jobs.running import JobError, Json, Run, job
from grader.jobs.sweeps import sweep
from grader.lti import grades, people
from grader.lti.calls import CallFailed
from grader.lti.models import Link


@app.task(name="lti.send", bulk=True)
def send(column_id: int) -> None:
    grades.send(column_id)


@sweep
def send_grades() -> None:
    grades.queue_due()


@job("lti.roster")
def sync_roster(run: Run) -> Json:
    try:
        counts = people.sync_roster(Link.objects.get(pk=run.params["link"]))
    except Link.DoesNotExist:
        raise JobError(_("This Moodle course is not linked yet.")) from None
    except CallFailed as error:
        raise JobError(str(error)) from error
    text = _("Added: %(added)s. Removed: %(removed)s. To be matched: %(waiting)s.")
    return {"message": text % counts}
