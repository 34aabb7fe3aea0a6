"""Cross-sections: their properties, and the size that gives a required one."""

import math


def round_for_bending(modulus: float) -> float:
    """The diameter whose section modulus πd³/32 is `modulus`."""
    return math.cbrt(32 * modulus / math.pi)


def round_for_torsion(polar_modulus: float) -> float:
    """The diameter whose polar modulus πd³/16 is `polar_modulus`."""
    return math.cbrt(16 * polar_modulus / math.pi)


def rectangle_for_bending(modulus: float, aspect: float) -> float:
    """The width b whose section modulus bh²/6 is `modulus`, where h = aspect·b."""
    return math.cbrt(6 * modulus / aspect**2)


def polar_moment(diameter: float) -> float:
    return math.pi * diameter**4 / 32
