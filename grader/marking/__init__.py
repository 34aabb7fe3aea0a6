"""Worksheet + typed answers + policy -> marks. No database."""

from grader.marking.marker import explain, mark
from grader.marking.marks import VERSION, Marks, StepMark, Verdict
from grader.marking.policy import Policy, StepPolicy

__all__ = ["VERSION", "Marks", "Policy", "StepMark", "StepPolicy", "Verdict", "explain", "mark"]
