"""Disc cams that turn counter-clockwise about the origin. A prime is d/dφ, per radian."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

Law = Literal["constant", "cosine", "sine"]
Reals = NDArray[np.float64]
Points = NDArray[np.complex128]

# The peaks of s′ and s″ for a unit stroke over a unit angle.
PEAKS: dict[Law, tuple[float, float]] = {
    "constant": (2, 4),
    "cosine": (math.pi / 2, math.pi**2 / 2),
    "sine": (2, math.tau),
}
# Through a phase, with both sides of the middle, where the constant acceleration jumps.
SHARES = np.concatenate([np.linspace(0, 0.5, 41), np.linspace(0.5 + 1e-9, 1, 41)])


class Motion(NamedTuple):
    """The follower's displacement and its two derivatives at the cam's angles."""

    angle: Reals
    s: Reals
    ds: Reals
    dds: Reals


@dataclass(frozen=True, slots=True)
class Programme:
    """Rise, upper dwell, return and lower dwell. `stroke` is a length, or a rocker's swing."""

    law: Law
    stroke: float
    rise: float
    dwell: float
    fall: float

    @property
    def rest(self) -> float:
        return math.tau - self.rise - self.dwell - self.fall

    def peaks(self, phase: float) -> tuple[float, float]:
        first, second = PEAKS[self.law]
        return first * self.stroke / phase, second * self.stroke / phase**2

    def rising(self, k: Reals, phase: float) -> Motion:
        """At the shares `k` of a rise that takes the angle `phase`."""
        if self.law == "constant":
            early, near = k <= 0.5, np.minimum(k, 1 - k)
            s = np.where(early, 2 * near**2, 1 - 2 * near**2)
            ds, dds = 2 * near, np.where(early, 1.0, -1.0)
        elif self.law == "cosine":
            ds, dds = np.sin(np.pi * k), np.cos(np.pi * k)
            s = (1 - dds) / 2
        else:
            ds, dds = np.sin(np.pi * k) ** 2, np.sin(math.tau * k)
            s = k - dds / math.tau
        first, second = self.peaks(phase)
        return Motion(k * phase, s * self.stroke, ds * first, dds * second)

    def at(self, angle: float, phase: float | None = None) -> Motion:
        """One position on the rise."""
        phase = phase or self.rise
        return self.rising(np.array([angle / phase]), phase)

    def turn(self, dwell_points: int = 30) -> Motion:
        """A whole turn. The return is the rise played backwards."""
        up, down = self.rising(SHARES, self.rise), self.rising(SHARES, self.fall)
        start = self.rise + self.dwell
        back = Motion(start + down.angle, self.stroke - down.s, -down.ds, -down.dds)

        def dwell(first: float, span: float, level: float) -> Motion:
            angle = first + np.linspace(0, span, dwell_points if span > 1e-9 else 0)
            return Motion(angle, 0 * angle + level, 0 * angle, 0 * angle)

        high, low = (
            dwell(self.rise, self.dwell, self.stroke),
            dwell(start + self.fall, self.rest, 0),
        )
        return Motion(*map(np.concatenate, zip(up, high, back, low, strict=True)))

    def steepest(self, pressure_angle: float) -> float:
        """The angle of the rise at which s′/tan ϑ − s is largest."""
        slope = self.rise * math.tan(pressure_angle)
        if self.law == "constant":
            return self.rise * min(0.5, 1 / slope)
        return self.rise * math.atan((1 if self.law == "cosine" else 2) * math.pi / slope) / math.pi

    def least_height(self, pressure_angle: float, offset: float) -> float:
        """Of the roller's centre at rest above the cam's, for this pressure angle on the rise."""
        worst, tangent = self.at(self.steepest(pressure_angle)), math.tan(pressure_angle)
        return max(float((worst.ds[0] - offset) / tangent - worst.s[0]), offset / tangent)

    def sharpest(self) -> Motion:
        """Where −s − s″ is largest in the shorter phase, taken as a rise of at most 180°."""
        phase = min(self.rise, self.fall)
        if self.law == "sine":
            share = 1 - math.acos(phase**2 / (phase**2 - math.tau**2)) / math.tau
        else:
            share = 1 if self.law == "cosine" else 0.5 + 1e-12
        return self.at(share * phase, phase)

    def least_convex_radius(self) -> float:
        """The base radius below which a flat follower's cam is no longer convex."""
        worst = self.sharpest()
        return max(0.0, float(-worst.s[0] - worst.dds[0]))


class Pitch(NamedTuple):
    """The roller's centre in the frame, its derivatives, and the way that it is guided."""

    angle: Reals
    centre: Points
    first: Points
    second: Points
    way: Points

    @property
    def tangent(self) -> Points:
        return self.first - 1j * self.centre

    @property
    def pressure_angle(self) -> Reals:
        return np.arctan(np.abs((self.tangent / self.way).real / (self.tangent / self.way).imag))

    @property
    def curvature(self) -> Reals:
        """Positive where the profile is convex."""
        bend = self.second - 2j * self.first - self.centre
        return np.asarray((self.tangent * bend.conj()).imag / np.abs(self.tangent) ** 3)

    def profile(self, roller: float = 0) -> Points:
        """On the cam: the pitch curve or, one roller radius inside it, the working profile."""
        inward = -1j * self.tangent / np.abs(self.tangent)
        return np.asarray((self.centre + roller * inward) * np.exp(-1j * self.angle))


def sliding_roller(motion: Motion, base_radius: float, offset: float) -> Pitch:
    """The follower is above the cam, `offset` to the right of its centre."""
    height = math.sqrt(base_radius**2 - offset**2) + motion.s
    upward = 1j * np.array([height, motion.ds, motion.dds, np.ones_like(height)], complex)
    return Pitch(motion.angle, offset + upward[0], *upward[1:])


def rest_angle(base_radius: float, distance: float, arm: float) -> float:
    """Between a rocker at rest and the line of centres."""
    return math.acos((distance**2 + arm**2 - base_radius**2) / (2 * distance * arm))


def rocking_roller(motion: Motion, base_radius: float, distance: float, arm: float) -> Pitch:
    """The rocker's pivot is `distance` to the right of the cam's centre; the roller is above."""
    lever = -arm * np.exp(-1j * (rest_angle(base_radius, distance, arm) + motion.s))
    second = -lever * (motion.ds**2 + 1j * motion.dds)
    return Pitch(motion.angle, distance + lever, -1j * lever * motion.ds, second, -1j * lever)


def flat_profile(motion: Motion, base_radius: float) -> Points:
    """The envelope of a flat face that lies above the cam."""
    return np.asarray((motion.ds + 1j * (base_radius + motion.s)) * np.exp(-1j * motion.angle))
