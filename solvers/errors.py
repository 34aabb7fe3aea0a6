"""What a solver raises when its input has no solution."""


class Unsolvable(ArithmeticError):
    """`reason` is a code: the wording belongs to the problem that asked."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason
