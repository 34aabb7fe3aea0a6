from grader.celery import app
from grader.jobs import running
from grader.jobs.sweeps import sweep

sweep(running.revive)


@app.task(name="jobs.run", bulk=True)
def run(job_id: str) -> None:
    running.execute(job_id)
