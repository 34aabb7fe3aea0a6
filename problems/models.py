"""The one thing that the bank stores: the pictures of teachers' own problems."""

from django.db import models


class Picture(models.Model):
    """A JPEG under its SHA-256. It is never changed or deleted, since variants refer to it."""

    digest = models.CharField(primary_key=True, max_length=64)
    jpeg = models.BinaryField()

    def __str__(self) -> str:
        return self.digest
