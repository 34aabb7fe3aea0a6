"""Grade scales: from a percentage to what goes in the record book."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class Scale(models.TextChoices):
    PERCENT = "percent", _("Percent")
    FIVE_POINT = "five-point", _("Five-point")
    LETTER = "letter", _("Letter")


# The lowest percentage that earns each grade, best grade first.
DEFAULT_THRESHOLDS: dict[str, list[tuple[str, float]]] = {
    Scale.PERCENT: [],
    Scale.FIVE_POINT: [("5", 87), ("4", 74), ("3", 61), ("2", 0)],
    Scale.LETTER: [("A", 90), ("B", 80), ("C", 70), ("D", 60), ("F", 0)],
}
