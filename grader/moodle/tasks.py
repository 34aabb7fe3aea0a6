from django.utils import translation
from django.utils.translation import gettext as _

from grader.bank.setups import Setup
from grader.jobs.running import JobError, Json, Run, job
from grader.marking import Policy
from grader.moodle.questions import write_quiz
from problems.given import GivenError


@job("moodle.xml")
def export(run: Run) -> Json:
    params = run.params
    setup = Setup.model_validate(params["setup"])
    policy = Policy(tolerance=params["tolerance"] / 100, method=params["method"])
    try:
        with (
            translation.override(params["language"]),
            run.file(f"{setup.name}.xml", "application/xml") as file,
        ):
            wanted = {"count": params["count"], "seed": params["seed"]}
            made = write_quiz(
                setup=setup, policy=policy, file=file, progress=run.progress, **wanted
            )
    except GivenError as error:
        raise JobError(str(error)) from error
    return {"message": f"{_('Variants')}: {made}"}
