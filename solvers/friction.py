"""Dry friction in sliding, screw, turning, higher and rolling pairs.

Each function works from the equilibrium of forces, not from the friction angle.
"""

import math
from dataclasses import dataclass
from typing import Literal

from solvers.errors import Unsolvable

Bearing = Literal["clearance", "new", "run-in"]
# Empirical factors for dry journals that touch over half their circumference.
BEARING_FACTORS = {"new": 3 / 2, "run-in": 4 / 3}


@dataclass(frozen=True, slots=True)
class Contact:
    along: float
    normal: float
    limit: float
    slides: bool
    friction: float


def contact(
    force: float, from_normal: float, static: float, sliding: float, adhesion: float = 0.0
) -> Contact:
    """A body at rest under a force inclined to the normal. Sliding friction is adhesion + f·N."""
    along, normal = force * math.sin(from_normal), force * math.cos(from_normal)
    slides = along > static * normal
    friction = adhesion + sliding * normal if slides else along
    return Contact(along, normal, static * normal, slides, friction)


@dataclass(frozen=True, slots=True)
class Wedge:
    """Forces across the load that move it steadily. A negative `lowering` pulls it down."""

    raising: float
    lowering: float
    friction: float  # while raising
    efficiency: float  # of raising


def wedge(load: float, slope: float, f: float) -> Wedge:
    """A load on an incline under a horizontal force, which is also a square thread unrolled."""
    sine, cosine = math.sin(slope), math.cos(slope)
    if cosine - f * sine <= 1e-9:
        raise Unsolvable("jammed")
    normal = load / (cosine - f * sine)
    raising = normal * (sine + f * cosine)
    lowering = load * (sine - f * cosine) / (cosine + f * sine)
    return Wedge(raising, lowering, f * normal, load * sine / (raising * cosine))


def journal_coefficient(f: float, bearing: Bearing) -> float:
    """The radius of the friction circle over the radius of the journal."""
    return f / math.hypot(1, f) if bearing == "clearance" else BEARING_FACTORS[bearing] * f


def sliding_speed(omega: float, radii: tuple[float, float], internal: bool, arm: float) -> float:
    """The difference of two wheels' velocities at a point `arm` from the pitch point."""
    second = -radii[1] if internal else radii[1]
    point = 1j * arm
    return abs(1j * omega * (point + radii[0]) + 1j * omega * radii[0] / second * (point - second))
