"""A stepped bar in tension and compression.

Segments run from the free end to the wall. Tension is positive, and so are forces and
displacements that point away from the wall.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from solvers.rounding import running_sum, snap


@dataclass(frozen=True, slots=True)
class Segment:
    length: float
    area: float
    force: float  # at its free-side end


@dataclass(frozen=True, slots=True)
class BarSolution:
    forces: tuple[float, ...]
    stresses: tuple[float, ...]
    elongations: tuple[float, ...]

    @property
    def largest_stress(self) -> float:
        return max(map(abs, self.stresses))

    def displacement(self, after: int) -> float:
        """Of the section after this many segments: what lies between it and the wall adds up."""
        return snap(sum(self.elongations[after:]), max(map(abs, self.elongations)))


def solve_bar(segments: Sequence[Segment], modulus: float) -> BarSolution:
    forces = running_sum([segment.force for segment in segments])
    stresses = tuple(n / segment.area for n, segment in zip(forces, segments, strict=True))
    elongations = tuple(
        s * each.length / modulus for s, each in zip(stresses, segments, strict=True)
    )
    return BarSolution(forces, stresses, elongations)
