from django.db import models


class Installation(models.Model):
    """One row of facts that all machines share."""

    key_digest = models.CharField(max_length=64, blank=True)
    backed_up_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return "Installation"


class Usage(models.Model):
    """One use of something that is rate-limited. It counts until it expires."""

    key = models.CharField(max_length=64)
    expires = models.DateTimeField()

    class Meta:
        indexes = [models.Index(fields=["key", "expires"])]

    def __str__(self) -> str:
        return self.key
