"""Balancing of rotors and linkages. Vectors are complex numbers; an unbalance is mass × radius."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from solvers.errors import Unsolvable
from solvers.linkage import Mass, Motion
from solvers.linkage.plane import cross

NOISE = 1e-12


def vector_sum(vectors: Sequence[complex]) -> complex:
    """The sum, with components that are only rounding noise set to zero."""
    whole, noise = sum(vectors, 0j), NOISE * max(map(abs, vectors))
    return complex(*(part if abs(part) > noise else 0 for part in (whole.real, whole.imag)))


def two_plane_corrections(
    unbalances: Sequence[complex], positions: Sequence[float], span: float
) -> tuple[complex, complex]:
    """The corrections in the planes at 0 and at `span`: the lever rule shares out each mass."""
    shares = [(each, z / span) for each, z in zip(unbalances, positions, strict=True)]
    return (
        vector_sum([each * (share - 1) for each, share in shares]),
        vector_sum([-each * share for each, share in shares]),
    )


@dataclass(frozen=True, slots=True)
class ThreeRuns:
    trial_amplitude: float  # what the trial mass alone would give
    angle: float  # between the rotor's unbalance and the trial mass of the second run


def three_runs(bare: float, with_trial: float, trial_opposite: float) -> ThreeRuns:
    """Amplitudes are proportional to unbalances, which add as the sides of a parallelogram."""
    square = (with_trial**2 + trial_opposite**2) / 2 - bare**2
    if square <= NOISE * bare**2:
        raise Unsolvable("no-parallelogram")
    cosine = (with_trial**2 - trial_opposite**2) / (4 * bare * math.sqrt(square))
    if abs(cosine) > 1 + NOISE:
        raise Unsolvable("no-parallelogram")
    return ThreeRuns(math.sqrt(square), math.acos(max(-1, min(1, cosine))))


def mass_centre(motion: Motion, masses: Sequence[Mass]) -> complex:
    whole = sum(each.mass for each in masses)
    return vector_sum([each.mass * motion[each.centre].position / whole for each in masses])


def shaking(motion: Motion, masses: Sequence[Mass]) -> tuple[complex, float]:
    """The resultant of the links' inertia loads, and their moment about the origin."""
    forces = [-each.mass * motion[each.centre].acceleration for each in masses]
    moment = sum(
        cross(motion[each.centre].position, force) - each.inertia * motion.links[each.link].epsilon
        for each, force in zip(masses, forces, strict=True)
    )
    return vector_sum(forces), moment


def four_bar_counterweights(motion: Motion, masses: Sequence[Mass]) -> tuple[float, float]:
    """The unbalances, beyond the pivots of the crank and the rocker, that fix the centre of mass.

    The loop gives the rod's direction by those of the other two links. What is then left of the
    static moment turns with the crank and with the rocker, and each counterweight cancels its part.
    """
    crank, rod, rocker = (each.mass * motion.points[each.centre].at.real for each in masses)
    A, B, C = (motion[name].position for name in "ABC")
    through_the_loop = rod / abs(B - A)
    return (
        crank + (masses[1].mass - through_the_loop) * abs(A),
        rocker + through_the_loop * abs(B - C),
    )
