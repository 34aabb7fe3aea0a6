"""The five Assur groups of class II. R is a hinge and P a sliding pair.

Each group finds its position and then closes one vector equation twice, as the velocity plan and
the acceleration plan do. Its docstring says where its links' own axes lie.
"""

import math
from dataclasses import dataclass

from solvers.linkage.motion import Guide, Motion, Point
from solvers.linkage.plane import LinkMotion, Pair, PointMotion, Vector, cross, direction, split

X_AXIS = Guide()


@dataclass(frozen=True, slots=True)
class RRR:
    """Two bars. `joints` are the first bar's outer hinge, the inner one and the second's outer.

    `side` is +1 when the inner hinge lies left of the ray from the first joint to the last.
    Each bar's axis runs from its outer hinge to the inner one.
    """

    links: tuple[int, int]
    joints: tuple[str, str, str]
    lengths: tuple[float, float]
    side: int = 1

    def attach(self, motion: Motion) -> tuple[Pair, Pair, Pair]:
        (first, second), (l1, l2) = self.links, self.lengths
        a, c = motion[self.joints[0]], motion[self.joints[2]]
        span, square = motion.span(a.position, c.position, self.links)
        cosine = (l1 * l1 + l2 * l2 - square) * (0.5 / (l1 * l2))
        area = motion.sine(1 - cosine * cosine, self.links) * (self.side * l1 * l2)
        r1 = span * ((l1 * l1 - l1 * l2 * cosine + 1j * area) * (1 / square))
        r2 = r1 - span
        # Projecting on one bar removes that bar's unknown.
        on1, on2 = r1.conjugate() * (scale := 1 / area), r2.conjugate() * scale
        gap = c.velocity - a.velocity
        w1, w2 = (gap * on2).real, (gap * on1).real
        gap = c.acceleration - a.acceleration + w1 * w1 * r1 - w2 * w2 * r2
        motion.links[first] = LinkMotion(a, r1 * (1 / l1), w1, (gap * on2).real)
        motion.links[second] = LinkMotion(c, r2 * (1 / l2), w2, (gap * on1).real)
        motion.points[self.joints[1]] = Point(second, l2)
        return (
            _hinge(motion, self.joints[0], first),
            Pair(self.links, a.position + r1),
            _hinge(motion, self.joints[2], second),
        )


@dataclass(frozen=True, slots=True)
class RRP:
    """A rod and a slider. `joints` are the rod's outer hinge and the slider's pin.

    `side` is +1 when the slider is ahead of the outer hinge along the guide. The rod's axis runs
    from the outer hinge to the pin, and the slider's from the pin along the guide.
    """

    links: tuple[int, int]
    joints: tuple[str, str]
    length: float
    guide: Guide = X_AXIS
    side: int = 1

    def attach(self, motion: Motion) -> tuple[Pair, Pair, Pair]:
        rod, slider = self.links
        a, carrier = motion[self.joints[0]], motion.links[self.guide.link]
        through, along = motion.line(self.guide)
        rise = cross(along, through - a.position) / self.length
        axis = along * (self.side * motion.sine(1 - rise * rise, self.links) + 1j * rise)
        arm = self.length * axis
        seat = carrier.under(a.position + arm)
        omega, speed = split(seat.velocity - a.velocity, 1j * arm, -along)
        coriolis = 2j * carrier.omega * speed * along
        gap = seat.acceleration + coriolis - a.acceleration + omega * omega * arm
        epsilon, gain = split(gap, 1j * arm, -along)
        pair = Pair((self.guide.link, slider), seat.position, along, speed, gain, coriolis)
        motion.links[rod] = LinkMotion(a, axis, omega, epsilon)
        motion.links[slider] = _slider(carrier, seat, pair)
        motion.points[self.joints[1]] = Point(slider, 0j)
        return _hinge(motion, self.joints[0], rod), Pair(self.links, seat.position), pair


@dataclass(frozen=True, slots=True)
class RPR:
    """A block and a slotted link. `joints` are the block's pin and the slotted link's pivot.

    Both axes run along the slot, each from its link's hinge; with `side` +1, from the pivot's end
    towards the block. The pin runs `offset` to the left of the slotted link's axis.
    """

    links: tuple[int, int]
    joints: tuple[str, str]
    offset: float = 0.0
    side: int = 1

    def attach(self, motion: Motion) -> tuple[Pair, Pair, Pair]:
        block, slotted = self.links
        a, c = motion[self.joints[0]], motion[self.joints[1]]
        arm, square = motion.span(c.position, a.position, self.links)
        reach = self.side * motion.sine(1 - self.offset**2 / square, self.links) * square**0.5
        along = arm / (reach + 1j * self.offset)
        omega, speed = split(a.velocity - c.velocity, 1j * arm, along)
        coriolis = 2j * omega * speed * along
        gap = a.acceleration - c.acceleration + omega * omega * arm - coriolis
        epsilon, gain = split(gap, 1j * arm, along)
        motion.links[block] = LinkMotion(a, along, omega, epsilon)
        motion.links[slotted] = LinkMotion(c, along, omega, epsilon)
        return (
            _hinge(motion, self.joints[0], block),
            Pair((slotted, block), a.position, along, speed, gain, coriolis),
            _hinge(motion, self.joints[1], slotted),
        )


@dataclass(frozen=True, slots=True)
class PRP:
    """Two sliders hinged together where their guides cross.

    Each slider's axis runs from the hinge along its guide.
    """

    links: tuple[int, int]
    joint: str
    guides: tuple[Guide, Guide]

    def attach(self, motion: Motion) -> tuple[Pair, Pair, Pair]:
        (p1, u1), (p2, u2) = (motion.line(guide) for guide in self.guides)
        c1, c2 = (motion.links[guide.link] for guide in self.guides)
        sine = motion.sine(cross(u1, u2) ** 2, self.links)
        position = p1 + u1 * (cross(p2 - p1, u2) * cross(u1, u2) / (sine * sine))
        seat1, seat2 = c1.under(position), c2.under(position)
        v1, v2 = split(seat2.velocity - seat1.velocity, u1, -u2)
        k1, k2 = 2j * c1.omega * v1 * u1, 2j * c2.omega * v2 * u2
        a1, a2 = split(seat2.acceleration + k2 - seat1.acceleration - k1, u1, -u2)
        first = Pair((self.guides[0].link, self.links[0]), position, u1, v1, a1, k1)
        second = Pair((self.guides[1].link, self.links[1]), position, u2, v2, a2, k2)
        motion.links[self.links[0]] = _slider(c1, seat1, first)
        motion.links[self.links[1]] = _slider(c2, seat2, second)
        motion.points[self.joint] = Point(self.links[1], 0j)
        return first, Pair(self.links, position), second


@dataclass(frozen=True, slots=True)
class RPP:
    """A block in the slot of a yoke, which slides on a guide; `slot` is the angle between them.

    The block's axis runs from its pin along the slot. The yoke's runs along the guide, from where
    the slot crosses it.
    """

    links: tuple[int, int]
    joint: str
    guide: Guide = X_AXIS
    slot: float = math.pi / 2

    def attach(self, motion: Motion) -> tuple[Pair, Pair, Pair]:
        block, yoke = self.links
        a, carrier = motion[self.joint], motion.links[self.guide.link]
        through, along = motion.line(self.guide)
        motion.sine(math.sin(self.slot) ** 2, self.links)
        slot: Vector = along * direction(self.slot)
        position = through + along * split(a.position - through, along, slot)[0]
        seat = carrier.under(a.position)
        v1, v2 = split(a.velocity - seat.velocity, along, slot)
        k1, k2 = 2j * carrier.omega * v1 * along, 2j * carrier.omega * v2 * slot
        a1, a2 = split(a.acceleration - seat.acceleration - k1 - k2, along, slot)
        outer = Pair((self.guide.link, yoke), position, along, v1, a1, k1)
        motion.links[block] = LinkMotion(a, slot, carrier.omega, carrier.epsilon)
        motion.links[yoke] = _slider(carrier, carrier.under(position), outer)
        inner = Pair((yoke, block), a.position, slot, v2, a2, k2)
        return _hinge(motion, self.joint, block), inner, outer


def _hinge(motion: Motion, joint: str, link: int) -> Pair:
    return Pair((motion.points[joint].link, link), motion[joint].position)


def _slider(carrier: LinkMotion, seat: PointMotion, pair: Pair) -> LinkMotion:
    """A link that slides over the point `seat` of its carrier."""
    origin = PointMotion(
        seat.position,
        seat.velocity + pair.speed * pair.axis,
        seat.acceleration + pair.coriolis + pair.acceleration * pair.axis,
    )
    return LinkMotion(origin, pair.axis, carrier.omega, carrier.epsilon)
