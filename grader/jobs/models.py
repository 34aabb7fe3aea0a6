import tempfile
import uuid
from collections.abc import Iterator
from typing import IO

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone


class Job(models.Model):
    """Long work that somebody waits for. It may leave one file."""

    class State(models.TextChoices):
        PENDING = "pending"
        RUNNING = "running"
        WAITING = "waiting"  # for its parts
        DONE = "done"
        FAILED = "failed"

    ACTIVE = (State.PENDING, State.RUNNING, State.WAITING)

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="jobs"
    )
    parent = models.ForeignKey("self", models.CASCADE, null=True, related_name="parts")
    position = models.PositiveIntegerField(default=0)
    kind = models.CharField(max_length=50)
    title = models.TextField(blank=True)
    params = models.JSONField(default=dict)
    language = models.CharField(max_length=10)
    next_url = models.TextField(blank=True)

    state = models.CharField(max_length=10, choices=State, default=State.PENDING)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    checkpoint = models.JSONField(default=dict)
    result = models.JSONField(default=dict)
    error = models.TextField(blank=True)
    # Each start takes the next number, and only the latest may write.
    run = models.PositiveIntegerField(default=0)
    stalls = models.PositiveIntegerField(default=0)
    heartbeat = models.DateTimeField(default=timezone.now)
    created_at = models.DateTimeField(default=timezone.now)

    file_name = models.TextField(blank=True)
    file_type = models.CharField(max_length=100, blank=True)
    file_size = models.BigIntegerField(default=0)
    file_run = models.PositiveIntegerField(default=0)

    class Meta:
        indexes = [models.Index(fields=["state", "heartbeat"])]

    def __str__(self) -> str:
        return f"{self.kind} {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("jobs:job", args=[self.pk])

    @property
    def active(self) -> bool:
        return self.state in self.ACTIVE

    @property
    def percent(self) -> int:
        if self.state == self.State.DONE:
            return 100
        return min(99, 100 * self.done // self.total) if self.total else 0

    def stream(self) -> Iterator[bytes]:
        """The file, with one chunk in memory at a time."""
        chunks = self.chunks.filter(run=self.file_run).order_by("position")
        for pk in list(chunks.values_list("pk", flat=True)):
            yield bytes(Chunk.objects.get(pk=pk).data)

    def open(self) -> IO[bytes]:
        """A seekable temporary copy of the file; the caller closes it."""
        copy = tempfile.SpooledTemporaryFile(Chunk.SIZE)  # noqa: SIM115
        for data in self.stream():
            copy.write(data)
        copy.seek(0)
        return copy


class Chunk(models.Model):
    """A piece of a job's file. Files live in the database, so that any machine can serve them."""

    SIZE = 1 << 20

    job = models.ForeignKey(Job, models.CASCADE, related_name="chunks")
    run = models.PositiveIntegerField()
    position = models.PositiveIntegerField()
    data = models.BinaryField()

    def __str__(self) -> str:
        return f"{self.job_id} #{self.position}"
