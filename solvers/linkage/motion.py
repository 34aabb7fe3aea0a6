"""A linkage as a description, and its positions, velocities and accelerations."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, Protocol

import numpy as np

from solvers.linkage.plane import LinkMotion, Pair, PointMotion, Real, Vector, direction

FRAME, CRANK = 0, 1
# The squared sine of a transmission angle below which rounding decides the velocities.
DEAD = 1e-12
_FIXED = LinkMotion(PointMotion(0j, 0j, 0j), 1 + 0j, 0.0, 0.0)


class LinkageError(ArithmeticError):
    """The group of these links has no motion at this crank angle (radians)."""

    def __init__(
        self, reason: Literal["no-assembly", "dead-point"], links: tuple[int, int], angle: float
    ) -> None:
        super().__init__(reason, links, angle)
        self.reason, self.links, self.angle = reason, links, angle


@dataclass(frozen=True, slots=True)
class Point:
    """A point of a link, in that link's own axes. The frame's axes are x and y."""

    link: int
    at: complex


@dataclass(frozen=True, slots=True)
class Guide:
    """A straight line fixed to a link, in that link's own axes; `angle` is in radians."""

    link: int = FRAME
    through: complex = 0j
    angle: float = 0.0


class Group(Protocol):
    """Two links and three pairs, attached to links whose motion is already known."""

    @property
    def links(self) -> tuple[int, int]: ...

    def attach(self, motion: "Motion") -> tuple[Pair, Pair, Pair]:
        """Add both links to the motion. Return the pairs (known, first), (first, second) and
        (known, second); the middle one may name its links in either order."""


@dataclass(frozen=True, slots=True)
class Linkage:
    """Link 1 is the crank OA, with O at the origin and its own x axis from O to A.

    `points` names the fixed pivots and any other points of links. O, A and the groups' inner
    hinges need no entry.
    """

    crank: float
    groups: tuple[Group, ...]
    points: Mapping[str, Point] = field(default_factory=dict)


class Motion:
    """The state of a linkage: `motion["B"].velocity`, `motion.links[2].omega`."""

    def __init__(
        self, linkage: Linkage, angle: Real, omega: Real, epsilon: Real, strict: bool
    ) -> None:
        self.linkage, self.angle, self.omega, self._strict = linkage, angle, omega, strict
        crank = LinkMotion(_FIXED.origin, direction(angle), omega, epsilon)
        self.links = {FRAME: _FIXED, CRANK: crank}
        self.points = {"O": Point(FRAME, 0j), "A": Point(CRANK, linkage.crank), **linkage.points}
        self._known: dict[str, PointMotion] = {}
        self._squared_sines: list[Real] = []
        self.pairs = tuple(group.attach(self) for group in linkage.groups)

    def __getitem__(self, name: str) -> PointMotion:
        if name not in self._known:
            point = self.points[name]
            self._known[name] = self.links[point.link].point(point.at)
        return self._known[name]

    @property
    def margin(self) -> Real:
        """The smallest sine of a transmission angle: 0 at a dead point, NaN if not assembled."""
        least = np.ones_like(self.angle, dtype=float)
        for square in self._squared_sines:
            least = np.minimum(least, square)
        return np.sqrt(least)

    def pair(self, first: int, second: int) -> Pair:
        """The pair that joins two links, named in either order."""
        wanted = {first, second}
        return next(pair for pairs in self.pairs for pair in pairs if set(pair.links) == wanted)

    def line(self, guide: Guide) -> tuple[Vector, Vector]:
        """A point of a guide and its unit vector, in the frame's axes."""
        link = self.links[guide.link]
        through = link.origin.position + guide.through * link.axis
        return through, link.axis * direction(guide.angle)

    def sine(self, square: Real, links: tuple[int, int]) -> Real:
        """The sine of a group's transmission angle from its square, if the group can move."""
        if isinstance(square, np.ndarray):
            if not square.min(initial=1.0) > DEAD:
                moves = square > DEAD
                if self._strict:
                    first = int(moves.argmin())
                    raise _stuck(square.flat[first], links, self.angle.flat[first])
                square = np.where(moves, square, np.nan)
            self._squared_sines.append(square)
            return np.sqrt(square)
        if not square > DEAD:
            raise _stuck(square, links, np.ravel(self.angle)[0])
        self._squared_sines.append(square)
        return math.sqrt(square)

    def span(self, first: Vector, second: Vector, links: tuple[int, int]) -> tuple[Vector, Real]:
        """The vector between two outer hinges and its square. Where they meet, nothing holds
        the group from turning about them."""
        span = second - first
        square = (span * span.conjugate()).real
        apart = square > DEAD * self.linkage.crank**2
        if not (apart.all() if isinstance(apart, np.ndarray) else apart):
            square = square * self.sine(1.0 * apart, links)
        return span, square


def _stuck(square: float, links: tuple[int, int], angle: float) -> LinkageError:
    return LinkageError("dead-point" if square >= -DEAD else "no-assembly", links, float(angle))


def move(
    linkage: Linkage, angle: Real, omega: Real = 1.0, epsilon: Real = 0.0, *, strict: bool = True
) -> Motion:
    """Solve the linkage at one crank angle or at an array of them, in radians.

    Raises LinkageError at the first angle where it does not assemble or stands at a dead point.
    With `strict=False` an array gets NaN at such angles instead.
    """
    if strict:
        return Motion(linkage, angle, omega, epsilon, strict)
    with np.errstate(invalid="ignore", divide="ignore"):
        return Motion(linkage, angle, omega, epsilon, strict)


def turn(positions: int, start: float = 0.0, sense: float = 1.0) -> Real:
    """Equally spaced crank angles over one turn; a negative `sense` runs clockwise."""
    return start + np.arange(positions) * math.copysign(math.tau / positions, sense)
