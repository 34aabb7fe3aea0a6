"""Planar linkages: a crank and a chain of class II Assur groups.

x points right, y up, and counter-clockwise is positive. Vectors are complex numbers and angles
are in radians. Link 0 is the frame and link 1 the crank OA.

>>> four_bar = Linkage(0.08, (RRR((2, 3), ("A", "B", "C"), (0.2, 0.2)),), {"C": Point(0, 0.16)})
>>> motion = move(four_bar, 2.0944, omega=-16)
>>> round(abs(motion["B"].velocity), 3), round(motion.links[2].epsilon, 1)
(1.408, 55.9)
>>> move(four_bar, turn(360))["B"].position.shape
(360,)
"""

from solvers.linkage.forces import (
    Couple,
    Equilibrium,
    Force,
    Loads,
    Mass,
    Reaction,
    balance,
    reduced_inertia,
    reduced_moment,
    resistance,
)
from solvers.linkage.groups import PRP, RPP, RPR, RRP, RRR
from solvers.linkage.motion import (
    CRANK,
    FRAME,
    Guide,
    Linkage,
    LinkageError,
    Motion,
    Point,
    move,
    turn,
)

__all__ = [
    "CRANK",
    "FRAME",
    "PRP",
    "RPP",
    "RPR",
    "RRP",
    "RRR",
    "Couple",
    "Equilibrium",
    "Force",
    "Guide",
    "Linkage",
    "LinkageError",
    "Loads",
    "Mass",
    "Motion",
    "Point",
    "Reaction",
    "balance",
    "move",
    "reduced_inertia",
    "reduced_moment",
    "resistance",
    "turn",
]
