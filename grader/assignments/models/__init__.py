from grader.assignments.models.papers import Assignment, Item, Kind, Paper, Variant
from grader.assignments.models.work import Change, Draft, Grade, Override, Submission

__all__ = [
    "Assignment",
    "Change",
    "Draft",
    "Grade",
    "Item",
    "Kind",
    "Override",
    "Paper",
    "Submission",
    "Variant",
]
