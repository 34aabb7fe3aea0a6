"""Closed forms for the slider-crank that the general linkage solver does not give."""

import math


def dead_centres(crank: float, rod: float, offset: float) -> tuple[float, float]:
    """The slider's least and greatest coordinate, where the crank and the rod lie in one line."""
    return math.sqrt((rod - crank) ** 2 - offset**2), math.sqrt((rod + crank) ** 2 - offset**2)


def series_travel(crank: float, rod: float, angle: float) -> tuple[float, float, float]:
    """The travel from the outer dead centre and its two derivatives by the crank angle.

    The rod's projection is cut to two terms of its binomial series.
    """
    sine, cosine, second = math.sin(angle), math.cos(angle), crank**2 / rod
    return (
        crank * (1 - cosine) + second * sine**2 / 2,
        crank * sine + second * sine * cosine,
        crank * cosine + second * (cosine**2 - sine**2),
    )
