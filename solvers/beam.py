"""A statically determinate beam.

x runs right, forces are positive up and couples counter-clockwise. Q is the sum of the forces
left of the cut, and a sagging M is positive.
"""

import itertools
from dataclasses import dataclass

from solvers.errors import Unsolvable
from solvers.rounding import snap


@dataclass(frozen=True, slots=True)
class PointLoad:
    at: float
    value: float


@dataclass(frozen=True, slots=True)
class LineLoad:
    start: float
    end: float
    value: float


@dataclass(frozen=True, slots=True)
class Beam:
    """Two supports are hinged; a single one is a fixed end."""

    length: float
    supports: tuple[float, ...]
    forces: tuple[PointLoad, ...] = ()
    couples: tuple[PointLoad, ...] = ()
    distributed: tuple[LineLoad, ...] = ()

    def nodes(self) -> list[float]:
        """Where segments end."""
        points = {0.0, self.length, *self.supports}
        points.update(load.at for load in (*self.forces, *self.couples))
        points.update(x for load in self.distributed for x in (load.start, load.end))
        return sorted(points)


@dataclass(frozen=True, slots=True)
class Segment:
    """`shear` and `moment` are at its start and end; `extremum` is z from the start, and M."""

    start: float
    end: float
    load: float
    shear: tuple[float, float]
    moment: tuple[float, float]
    extremum: tuple[float, float] | None

    def shear_at(self, z: float) -> float:
        return self.shear[0] + self.load * z

    def moment_at(self, z: float) -> float:
        return self.moment[0] + self.shear[0] * z + self.load * z * z / 2


@dataclass(frozen=True, slots=True)
class BeamSolution:
    reactions: tuple[float, ...]
    fixing_moment: float
    segments: tuple[Segment, ...]
    largest_moment: float


def solve_beam(beam: Beam) -> BeamSolution:
    resultants = [(load.at, load.value) for load in beam.forces] + [
        ((load.start + load.end) / 2, load.value * (load.end - load.start))
        for load in beam.distributed
    ]
    couple = sum(load.value for load in beam.couples)
    forces = sum(abs(value) for _, value in resultants)
    forces += sum(abs(load.value) for load in beam.couples) / beam.length
    moments = forces * beam.length

    first = beam.supports[0]
    lift = sum(value for _, value in resultants)
    turn = couple + sum(value * (x - first) for x, value in resultants)
    reactions: tuple[float, ...]
    if len(beam.supports) == 1:
        reactions, fixing = (snap(-lift, forces),), snap(-turn, moments)
    elif beam.supports[1] == first:
        raise Unsolvable("supports-coincide")
    else:
        second = -turn / (beam.supports[1] - first)
        reactions, fixing = (snap(-lift - second, forces), snap(second, forces)), 0.0

    segments, shear, moment = [], 0.0, 0.0
    for start, end in itertools.pairwise(beam.nodes()):
        shear += sum(load.value for load in beam.forces if load.at == start)
        shear += sum(r for x, r in zip(beam.supports, reactions, strict=True) if x == start)
        moment -= sum(load.value for load in beam.couples if load.at == start)
        moment -= fixing if start == first else 0.0
        load = sum(each.value for each in beam.distributed if each.start <= start < each.end)
        span, load = end - start, snap(load, forces / beam.length)
        q0, q1 = snap(shear, forces), snap(shear + load * span, forces)
        m0, m1 = snap(moment, moments), snap(moment + (q0 + q1) * span / 2, moments)
        peak = (-q0 / load, snap(m0 - q0 * q0 / (2 * load), moments)) if q0 * q1 < 0 else None
        segments.append(Segment(start, end, load, (q0, q1), (m0, m1), peak))
        shear, moment = q1, m1

    peaks = [each.extremum[1] for each in segments if each.extremum]
    largest = max(map(abs, (*peaks, *(m for each in segments for m in each.moment))))
    return BeamSolution(reactions, fixing, tuple(segments), largest)
