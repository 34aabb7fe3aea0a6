"""A stepped round shaft in torsion. Segments run from the free end; T is the running sum."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from solvers.errors import Unsolvable
from solvers.rounding import round_up, running_sum
from solvers.sections import polar_moment, round_for_torsion


@dataclass(frozen=True, slots=True)
class Segment:
    torque: float  # at its free-side end
    step: int  # segments of one step share a diameter


@dataclass(frozen=True, slots=True)
class SizedStep:
    polar_modulus: float
    required_diameter: float
    diameter: float  # the next whole millimetre
    polar_moment: float
    twist: float  # the largest, in rad/m


@dataclass(frozen=True, slots=True)
class ShaftSolution:
    torques: tuple[float, ...]
    steps: Mapping[int, SizedStep]

    @property
    def largest_twist(self) -> float:
        return max(step.twist for step in self.steps.values())


def solve_shaft(
    segments: Sequence[Segment], shear_modulus: float, allowable_shear: float
) -> ShaftSolution:
    torques = running_sum([segment.torque for segment in segments])
    steps = {}
    for number in sorted({segment.step for segment in segments}):
        peak = max(abs(t) for t, each in zip(torques, segments, strict=True) if each.step == number)
        if not peak:
            raise Unsolvable("unloaded-step")
        required = round_for_torsion(peak / allowable_shear)
        diameter = round_up(required, 1e-3)
        moment = polar_moment(diameter)
        twist = peak / (shear_modulus * moment)
        steps[number] = SizedStep(peak / allowable_shear, required, diameter, moment, twist)
    return ShaftSolution(torques, steps)
