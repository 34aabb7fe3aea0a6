"""Involute spur gears without profile shift, in external mesh."""

import cmath
import math
from dataclasses import dataclass

# GOST 9563-60, first series, in mm.
MODULES = (
    0.05, 0.06, 0.08, 0.1, 0.12, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2, 2.5,
    3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50, 60, 80, 100,
)  # fmt: skip
FLANK_POINTS = 6


def standard_module(module: float) -> float:
    """The nearest one, in metres."""
    return min((each / 1000 for each in MODULES), key=lambda each: abs(each - module))


def involute(angle: float) -> float:
    return math.tan(angle) - angle


@dataclass(frozen=True, slots=True)
class Gear:
    """`addendum` and `dedendum` are in modules; d is a diameter."""

    teeth: int
    module: float
    pressure_angle: float
    addendum: float
    dedendum: float

    @property
    def d(self) -> float:
        return self.module * self.teeth

    @property
    def d_tip(self) -> float:
        return self.d + 2 * self.addendum * self.module

    @property
    def d_root(self) -> float:
        return self.d - 2 * self.dedendum * self.module

    @property
    def d_base(self) -> float:
        return self.d * math.cos(self.pressure_angle)

    @property
    def pitch(self) -> float:
        return math.pi * self.module

    @property
    def base_pitch(self) -> float:
        return math.pi * self.d_base / self.teeth

    @property
    def tip_angle(self) -> float:
        return self.profile_angle(self.d_tip)

    @property
    def tip_thickness(self) -> float:
        return self.d_tip * self.half_tooth(self.d_tip)

    @property
    def reach(self) -> float:
        """The part of the path of contact that this gear's tips make."""
        return self.curvature_radius(self.d_tip) - self.curvature_radius(self.d)

    def profile_angle(self, diameter: float) -> float:
        return math.acos(min(1, self.d_base / diameter))

    def curvature_radius(self, diameter: float) -> float:
        return math.sqrt(diameter**2 - self.d_base**2) / 2

    def half_tooth(self, diameter: float) -> float:
        """Half the angle that a tooth spans. Below the base circle the flank is radial."""
        unrolled = involute(self.profile_angle(diameter)) - involute(self.pressure_angle)
        return math.pi / (2 * self.teeth) - unrolled

    def tooth(self, angle: float) -> list[complex]:
        """The outline of the tooth whose middle lies at this angle, counter-clockwise."""
        low = max(self.d_base, self.d_root)
        shares = ((i / FLANK_POINTS) ** 1.5 for i in range(FLANK_POINTS + 1))
        flank = [self.d_root, *(low + (self.d_tip - low) * share for share in shares)]
        return [
            cmath.rect(d / 2, angle + side * self.half_tooth(d))
            for side in (-1, 1)
            for d in flank[::-side]
        ]


@dataclass(frozen=True, slots=True)
class Pair:
    pinion: Gear
    wheel: Gear

    @property
    def centre_distance(self) -> float:
        return (self.pinion.d + self.wheel.d) / 2

    @property
    def path_of_contact(self) -> float:
        return self.pinion.reach + self.wheel.reach

    @property
    def contact_ratio(self) -> float:
        return self.path_of_contact / self.pinion.base_pitch

    def is_dug_into(self, gear: Gear) -> bool:
        """Whether its mate's tips pass the point where this gear's involute begins."""
        return self.path_of_contact - gear.reach > gear.curvature_radius(gear.d)
