from grader.exams import uploading
from tests.paper_exams import as_csv, hand_out, right_row
from tests.routes import STAFF, TEACHER, Route


def routes(course, teacher, student, assign):
    exam = assign(kind="paper")
    [paper] = hand_out(exam, spares=0)[:1]
    data = as_csv([right_row(paper) | {"1.N1": "?"}])
    upload, _job = uploading.receive(
        assignment=exam, name="a.csv", data=data, language="en", by=teacher
    )
    uploading.accept(upload=upload)
    args, unread = [course.pk, exam.pk], paper.variants.get().submissions.get()
    return {
        "exams:print": Route(STAFF, args),
        "exams:template": Route(STAFF, args),
        "exams:upload": Route(STAFF, args),
        "exams:preview": Route(TEACHER, [course.pk, upload.pk]),
        "exams:entry": [Route(STAFF, args), Route(STAFF, args, query=f"code={paper.code}")],
        "exams:review": Route(STAFF, args, data={"submission": unread.pk}),
    }
