"""The few PDF operators that pages are made of. Lengths are points, and y is up."""

from functools import cache

from problems.figures.pdf import rgb


def shifted(code: str, x: float, y: float) -> str:
    """The code with its origin at x, y. What it does to the origin or the colours ends with it."""
    return f"q 1 0 0 1 {x:.2f} {y:.2f} cm {code}Q\n" if code else ""


@cache
def ink(colour: str) -> str:
    """For the letters and lines that follow."""
    return f"{rgb(colour)} rg {rgb(colour)} RG "


def line_code(x1: float, y1: float, x2: float, y2: float, colour: str, weight: float = 0.5) -> str:
    return f"{rgb(colour)} RG {weight} w {x1:.2f} {y1:.2f} m {x2:.2f} {y2:.2f} l S\n"


def fill_code(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f"{rgb(colour)} rg {x:.2f} {y:.2f} {width:.2f} {height:.2f} re f\n"
