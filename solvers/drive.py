"""A conveyor drive: a motor, stages in series, and a drum. Speeds n are in rpm."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

RPM = math.pi / 30


@dataclass(frozen=True, slots=True)
class Stage:
    """`efficiency` includes the bearings of its output shaft. One stage's ratio is left open."""

    efficiency: float
    ratio: float | None


@dataclass(frozen=True, slots=True)
class Shaft:
    power: float
    speed: float

    @property
    def omega(self) -> float:
        return self.speed * RPM

    @property
    def torque(self) -> float:
        return self.power / self.omega


@dataclass(frozen=True, slots=True)
class Drive:
    force: float
    belt_speed: float
    drum_diameter: float
    stages: Sequence[Stage]

    @property
    def output(self) -> Shaft:
        return Shaft(self.force * self.belt_speed, 2 * self.belt_speed / self.drum_diameter / RPM)

    @property
    def efficiency(self) -> float:
        return math.prod(stage.efficiency for stage in self.stages)

    @property
    def required_power(self) -> float:
        return self.output.power / self.efficiency

    @property
    def known_ratio(self) -> float:
        return math.prod(stage.ratio or 1.0 for stage in self.stages)

    def total_ratio(self, motor_speed: float) -> float:
        return motor_speed / self.output.speed

    def free_ratio(self, motor_speed: float) -> float:
        return self.total_ratio(motor_speed) / self.known_ratio

    def shafts(self, motor: Shaft) -> list[Shaft]:
        """The shaft after each stage."""
        shafts, free = [motor], self.free_ratio(motor.speed)
        for stage in self.stages:
            last = shafts[-1]
            shafts.append(Shaft(last.power * stage.efficiency, last.speed / (stage.ratio or free)))
        return shafts[1:]
