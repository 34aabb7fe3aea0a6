"""What reading an entry gives."""

from dataclasses import dataclass

from problems.worksheet.formula import Formula
from problems.worksheet.text import Text


@dataclass(slots=True)
class Reading:
    """`value` is in SI, and `value / scale` is the number that was typed.

    `digits` and `written` are the least and the most significant digits that the number can be
    said to have (2 and 4 for `1500`); both are 0 for arithmetic and for zero.
    `formula` evaluates in SI; `as_typed` is the same formula before its units were converted.
    """

    value: float
    scale: float = 1.0
    digits: int = 0
    written: int = 0
    formula: Formula | None = None
    as_typed: Formula | None = None


class Unreadable(Exception):
    """`message` names the cause. It never depends on the right answer."""

    def __init__(self, message: Text) -> None:
        super().__init__(message)
        self.message = message

    def __str__(self) -> str:
        return str(self.message)
