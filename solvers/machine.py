"""A machine as one reduced link: work, efficiency, and the equation of motion."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

from solvers.errors import Unsolvable

Point = tuple[float, float]


def works(diagram: Sequence[Point]) -> list[float]:
    """The signed area under each straight piece of a load diagram. A jump has none."""
    return [(y0 + y1) / 2 * (x1 - x0) for (x0, y0), (x1, y1) in itertools.pairwise(diagram)]


@dataclass(frozen=True, slots=True)
class Branch:
    """Stages in series, and the power that enters them."""

    efficiency: float
    input: float

    @classmethod
    def of(cls, efficiencies: Sequence[float], power: float, *, at_output: bool) -> "Branch":
        efficiency = math.prod(efficiencies)
        return cls(efficiency, power / efficiency if at_output else power)

    @property
    def output(self) -> float:
        return self.input * self.efficiency


def in_parallel(branches: Sequence[Branch]) -> Branch:
    power = sum(branch.input for branch in branches)
    return Branch(sum(branch.output for branch in branches) / power, power)


@dataclass(frozen=True, slots=True)
class RunUp:
    """A motor whose moment falls in a straight line, against a constant load and inertia."""

    starting_moment: float
    idle_speed: float
    inertia: float
    resistance: float

    @property
    def slope(self) -> float:
        return self.starting_moment / self.idle_speed

    @property
    def peak_power(self) -> float:
        return self.starting_moment * self.idle_speed / 4

    @property
    def steady_speed(self) -> float:
        return (self.starting_moment - self.resistance) / self.slope

    @property
    def time_constant(self) -> float:
        return self.inertia / self.slope

    def acceleration(self, speed: float) -> float:
        return (self.starting_moment - self.slope * speed - self.resistance) / self.inertia

    def speed(self, time: float) -> float:
        return -self.steady_speed * math.expm1(-time / self.time_constant)

    def time_to(self, share: float) -> float:
        """From rest to this share of the steady speed."""
        return -self.time_constant * math.log1p(-share)

    def braking(self, brake: float) -> tuple[float, float]:
        """The time and the angle from the steady speed to rest, with the motor switched off."""
        time = self.inertia * self.steady_speed / (self.resistance + brake)
        return time, self.steady_speed * time / 2


def acceleration(moment: float, inertia: float, inertia_slope: float, speed: float) -> float:
    return (moment - speed**2 / 2 * inertia_slope) / inertia


def speed_after(work: float, inertia: float, speed: float, new_inertia: float) -> float:
    energy = inertia * speed**2 / 2 + work
    if energy <= 0:
        raise Unsolvable("stalls")
    return math.sqrt(2 * energy / new_inertia)


def baranov_step(
    moment: float, inertia: float, speed: float, new_inertia: float, angle: float
) -> float:
    return moment * angle / (inertia * speed) + speed * (3 * inertia - new_inertia) / (2 * inertia)


@dataclass(frozen=True, slots=True)
class Yoke:
    """A crank under a constant moment drives a yoke at x = r·cos φ against a constant force."""

    radius: float
    crank_inertia: float
    mass: float
    moment: float
    force: float

    def inertia(self, angle: float) -> float:
        return self.crank_inertia + self.mass * (self.radius * math.sin(angle)) ** 2

    def inertia_slope(self, angle: float) -> float:
        return self.mass * self.radius**2 * math.sin(2 * angle)

    def resistance(self, angle: float) -> float:
        return self.force * self.radius * math.sin(angle)

    def resisting_work(self, start: float, end: float) -> float:
        return self.force * self.radius * (math.cos(start) - math.cos(end))

    def speed(self, start: float, speed: float, end: float) -> float:
        """Within the working stroke. Raises `Unsolvable` if the crank stops on the way."""
        if self.moment < self.force * self.radius:
            slowest = math.pi - math.asin(self.moment / (self.force * self.radius))
            if start < slowest < end:
                speed_after(self._work(start, slowest), self.inertia(start), speed, 1)
        return speed_after(self._work(start, end), self.inertia(start), speed, self.inertia(end))

    def _work(self, start: float, end: float) -> float:
        return self.moment * (end - start) - self.resisting_work(start, end)
