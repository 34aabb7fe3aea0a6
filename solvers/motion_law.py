"""Motion along one coordinate, a length or an angle, from a graph of it or of its acceleration."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Ramp:
    """A span of time over which the acceleration changes linearly."""

    duration: float
    start: float
    end: float

    def state(self, initial: "State", time: float) -> "State":
        jerk = (self.end - self.start) / self.duration
        return State(
            initial.position
            + time * (initial.velocity + time * (self.start / 2 + time * jerk / 6)),
            initial.velocity + time * (self.start + time * jerk / 2),
        )


@dataclass(frozen=True, slots=True)
class State:
    position: float
    velocity: float


def integrate(ramps: Sequence[Ramp], velocity: float) -> list[State]:
    """The state at the start, and after each ramp."""
    states = [State(0.0, velocity)]
    for ramp in ramps:
        states.append(ramp.state(states[-1], ramp.duration))
    return states


def chord_slopes(values: Sequence[float], step: float) -> list[float]:
    """The slope over each interval of a periodic curve; the last one closes the period."""
    return [(after - before) / step for before, after in itertools.pairwise([*values, values[0]])]
