"""Kinetostatics of a linkage with frictionless pairs, and its reduction to the crank."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from solvers.linkage.motion import CRANK, FRAME, Motion
from solvers.linkage.plane import Pair, Real, Vector, cross, dot

# A point slower than this share of the crank pin's speed is at rest.
AT_REST = 1e-9


@dataclass(frozen=True, slots=True)
class Mass:
    """A link's mass at the point named `centre`, and its moment of inertia about that point."""

    link: int
    centre: str
    mass: float
    inertia: float = 0.0


@dataclass(frozen=True, slots=True)
class Force:
    link: int
    point: str
    vector: Vector


@dataclass(frozen=True, slots=True)
class Couple:
    link: int
    moment: Real


@dataclass(frozen=True, slots=True)
class Loads:
    """What acts on a linkage. Weights act along -y; inertia loads follow from the masses."""

    masses: tuple[Mass, ...] = ()
    forces: tuple[Force, ...] = ()
    couples: tuple[Couple, ...] = ()
    g: float = 0.0


@dataclass(frozen=True, slots=True)
class Reaction:
    """A force through a pair's position, and the couple that a sliding pair adds to it."""

    force: Vector
    couple: Real
    position: Vector


@dataclass(frozen=True, slots=True)
class Equilibrium:
    """`balancing_moment` is counter-clockwise. `balancing_force` does the same work: it acts at
    A, square to OA, and is positive along the motion."""

    reactions: Mapping[tuple[int, int], Reaction]
    balancing_moment: Real
    balancing_force: Real

    def reaction(self, by: int, on: int) -> Reaction:
        """What link `by` exerts on link `on`."""
        if (by, on) in self.reactions:
            return self.reactions[by, on]
        opposite = self.reactions[on, by]
        return Reaction(-opposite.force, -opposite.couple, opposite.position)


def resistance(motion: Motion, point: str, size: float) -> Force:
    """A force against a point's velocity. It vanishes while the point is at rest."""
    velocity = motion[point].velocity
    speed = abs(velocity)
    moving = speed > AT_REST * abs(motion.omega) * motion.linkage.crank
    return Force(
        motion.points[point].link, point, -size * moving * velocity / (speed + (1 - moving))
    )


def balance(motion: Motion, loads: Loads, *, by_couple: bool = False) -> Equilibrium:
    """The reactions in all pairs, group by group from the last one back to the crank.

    The crank is driven by the balancing force, or `by_couple`; only its bearing feels which.
    """
    # The resultant on each link, and its moment about the origin.
    force: dict[int, Vector] = dict.fromkeys(motion.links, 0j)
    moment: dict[int, Real] = dict.fromkeys(motion.links, 0.0)
    reactions = {}

    def apply(link: int, vector: Vector, position: Vector, couple: Real) -> None:
        force[link] = force[link] + vector
        moment[link] = moment[link] + cross(position, vector) + couple

    def transmit(by: int, on: int, vector: Vector, position: Vector, couple: Real) -> None:
        reactions[by, on] = Reaction(vector, couple, position)
        apply(on, vector, position, couple)
        apply(by, -vector, position, -couple)

    for link, point, vector, couple in _applied(motion, loads, inertia=True):
        apply(link, vector, motion[point].position, couple)

    for outer1, inner, outer2 in reversed(motion.pairs):
        first, second = outer1.links[1], outer2.links[1]
        # An outer reaction does no work on the motion that its pair allows. That gives one
        # equation a link for the two unknown parts of the inner reaction.
        (f1, m1), (f2, m2) = parts = _unknowns(inner)
        turning = [(f, m + cross(inner.position, f)) for f, m in parts]
        a, b, c, d = (_work(outer, *part) for outer in (outer1, outer2) for part in turning)
        p, q = (
            _work(outer1, force[first], moment[first]),
            -_work(outer2, force[second], moment[second]),
        )
        x, y = (p * d - b * q) / (a * d - b * c), (a * q - p * c) / (a * d - b * c)
        transmit(first, second, x * f1 + y * f2, inner.position, x * m1 + y * m2)
        for outer in (outer1, outer2):
            by, on = outer.links
            couple = 0.0 if outer.axis is None else cross(outer.position, force[on]) - moment[on]
            transmit(by, on, -force[on], outer.position, couple)

    needed, length = -moment[CRANK], motion.linkage.crank
    push = 0j if by_couple else 1j * motion.links[CRANK].axis * needed / length
    reactions[FRAME, CRANK] = Reaction(-force[CRANK] - push, 0.0, 0j)
    return Equilibrium(reactions, needed, needed / length * _sense(motion))


def reduced_moment(motion: Motion, loads: Loads, *, inertia: bool = False) -> Real:
    """The moment on the crank with the power of the loads and weights, positive when it drives.

    With `inertia`, inertia loads count too: Zhukovsky's lever. The crank must be turning.
    """
    power = sum(
        dot(vector, motion[point].velocity) + couple * motion.links[link].omega
        for link, point, vector, couple in _applied(motion, loads, inertia)
    )
    return power / abs(motion.omega) + 0 * motion.angle


def reduced_inertia(motion: Motion, loads: Loads) -> Real:
    """The moment of inertia on the crank with the kinetic energy of all links."""
    energy = sum(
        body.mass * abs(motion[body.centre].velocity) ** 2
        + body.inertia * motion.links[body.link].omega ** 2
        for body in loads.masses
    )
    return energy / motion.omega**2 + 0 * motion.angle


def _applied(
    motion: Motion, loads: Loads, inertia: bool
) -> Iterator[tuple[int, str, Vector, Real]]:
    """Every load as a link, a point, a force and a couple."""
    for body in loads.masses:
        yield body.link, body.centre, -1j * body.mass * loads.g, 0.0
        if inertia:
            force = -body.mass * motion[body.centre].acceleration
            yield body.link, body.centre, force, -body.inertia * motion.links[body.link].epsilon
    for load in loads.forces:
        yield load.link, load.point, load.vector, 0.0
    for couple in loads.couples:
        yield couple.link, "O", 0j, couple.moment


def _unknowns(pair: Pair) -> tuple[tuple[Vector, float], tuple[Vector, float]]:
    """The two unit loads, each a force and a couple, that a pair can transmit."""
    if pair.axis is None:
        return (1 + 0j, 0.0), (1j, 0.0)
    return (1j * pair.axis, 0.0), (0j, 1.0)


def _work(pair: Pair, force: Vector, moment: Real) -> Real:
    """The work of a load on a unit turn about a hinge, or a unit slide along a guide."""
    return moment - cross(pair.position, force) if pair.axis is None else dot(pair.axis, force)


def _sense(motion: Motion) -> Real:
    return 1 - 2 * (motion.omega < 0)
