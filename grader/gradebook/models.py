from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from grader.accounts.models import User
from grader.assignments.models import Variant


class Query(models.Model):
    """A student's question about a mark. It is open until it has an answer."""

    variant = models.ForeignKey(Variant, models.CASCADE, related_name="queries")
    text = models.TextField(_("Your question"), max_length=2000)
    created_at = models.DateTimeField(default=timezone.now)
    answer = models.TextField(_("Answer"), max_length=2000, blank=True)
    answered_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    answered_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["variant"], condition=models.Q(answered_at=None), name="one_open_query"
            )
        ]

    def __str__(self) -> str:
        return f"Query {self.pk}"


class Flag(models.Model):
    """Answers to `variant` that would score `fit` on `other` or, with none, given follow-through.

    It changes no mark, and is for the teacher's eyes only.
    """

    variant = models.OneToOneField(Variant, models.CASCADE, related_name="flag")
    other = models.ForeignKey(Variant, models.CASCADE, null=True, related_name="+")
    own = models.FloatField()
    fit = models.FloatField()
    dismissed = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"Flag {self.pk}"


class Scan(models.Model):
    """One row: the latest grade for which a search for flags has been started."""

    last_grade = models.BigIntegerField(default=0)

    def __str__(self) -> str:
        return f"Scan up to {self.last_grade}"
