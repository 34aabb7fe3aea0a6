"""Trains with fixed axes, and epicyclic trains by Willis's method. Speeds n are in rpm."""

import itertools
import math
import operator
from collections.abc import Sequence
from dataclasses import dataclass

from solvers.drive import RPM
from solvers.errors import Unsolvable
from solvers.rounding import snap


@dataclass(frozen=True, slots=True)
class Mesh:
    """Sizes are teeth or radii. `sign` is −1 if the stage reverses, and 0 if its axes cross."""

    driver: float
    driven: float
    sign: int


@dataclass(frozen=True, slots=True)
class Train:
    """Ratios and speeds have signs only when all the axes are parallel."""

    speed: float
    meshes: Sequence[Mesh]

    @property
    def parallel(self) -> bool:
        return all(mesh.sign for mesh in self.meshes)

    @property
    def ratios(self) -> list[float]:
        return [(m.sign if self.parallel else 1) * m.driven / m.driver for m in self.meshes]

    @property
    def ratio(self) -> float:
        return math.prod(self.ratios)

    @property
    def speeds(self) -> list[float]:
        """Of every shaft, from the input."""
        return list(itertools.accumulate(self.ratios, operator.truediv, initial=self.speed))

    @property
    def omegas(self) -> list[float]:
        return [speed * RPM for speed in self.speeds]


def cone_angles(ratio: float, shaft_angle: float) -> tuple[float, float]:
    """The half-angles of the pitch cones of a bevel pair."""
    first = math.atan2(math.sin(shaft_angle), ratio + math.cos(shaft_angle))
    return first, shaft_angle - first


@dataclass(frozen=True, slots=True)
class Epicyclic:
    """Sun 1 meets planet 2, whose `rim` meets the central wheel 3. All share one module."""

    sun: int
    planet: int
    rim: int
    internal: bool

    @property
    def wheel(self) -> int:
        """The teeth that put wheel 3 on the sun's axis."""
        return self.sun + self.planet + (self.rim if self.internal else -self.rim)

    @property
    def sun_to_planet(self) -> float:
        return -self.planet / self.sun

    @property
    def planet_to_wheel(self) -> float:
        return (1 if self.internal else -1) * self.wheel / self.rim

    @property
    def basic_ratio(self) -> float:
        """From the sun to wheel 3, with the carrier held."""
        return self.sun_to_planet * self.planet_to_wheel

    @property
    def ratio(self) -> float:
        """From the sun to the carrier, with wheel 3 held."""
        return snap(1 - self.basic_ratio, 1)

    def carrier_speed(self, sun: float, wheel: float) -> float:
        if not self.ratio:
            raise Unsolvable("free-carrier")
        return snap(sun - self.basic_ratio * wheel, abs(sun)) / self.ratio

    def wheel_speed(self, sun: float, carrier: float) -> float:
        return snap(carrier + (sun - carrier) / self.basic_ratio, abs(sun))

    def planet_on_carrier(self, sun: float, carrier: float) -> float:
        return (sun - carrier) / self.sun_to_planet

    def carrier_radius(self, module: float) -> float:
        return module * (self.sun + self.planet) / 2

    def planet_spacing(self, module: float, planets: int) -> float:
        return 2 * self.carrier_radius(module) * math.sin(math.pi / planets)

    def planet_tip_diameter(self, module: float) -> float:
        return module * (max(self.planet, self.rim) + 2)
