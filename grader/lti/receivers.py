from typing import Any

from django.db.models.signals import post_save
from django.dispatch import receiver

from grader.assignments.models import Assignment, Paper
from grader.assignments.signals import totals_changed
from grader.lti.grades import wake
from grader.lti.models import Column


@receiver(totals_changed)
def marks_changed(paper_ids: list[int], **_signal: Any) -> None:
    assignments = Paper.objects.filter(pk__in=paper_ids).values("assignment")
    wake(Column.objects.filter(assignment__in=assignments))


@receiver(post_save, sender=Assignment)
def settings_changed(instance: Assignment, created: bool, **_signal: Any) -> None:
    """A release, or other dates, change what students may see."""
    if not created:
        wake(Column.objects.filter(assignment=instance.pk))
