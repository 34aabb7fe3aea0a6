import doctest
import math

import numpy as np
import pytest

import solvers.linkage
from solvers.linkage import (
    PRP,
    RPP,
    RPR,
    RRP,
    RRR,
    Guide,
    Linkage,
    LinkageError,
    Loads,
    Mass,
    Point,
    balance,
    move,
    reduced_inertia,
    reduced_moment,
    resistance,
    turn,
)


def four_bar(coupler, rocker, frame):
    return Linkage(1, (RRR((2, 3), ("A", "B", "C"), (coupler, rocker)),), {"C": Point(0, frame)})


SLIDER_CRANK = Linkage(1, (RRP((2, 3), ("A", "B"), 3),))


def test_the_example_in_the_docstring_runs():
    assert doctest.testmod(solvers.linkage) == (0, 4)


@pytest.mark.parametrize(
    ("linkage", "degrees", "reason"),
    [
        (four_bar(1, 1, 2.5), 180, "no-assembly"),
        (four_bar(4, 1, 2), 0, "no-assembly"),
        (four_bar(2, 1, 2), 180, "dead-point"),
        (four_bar(2, 2, 1), 0, "dead-point"),
        (Linkage(1, (RRP((2, 3), ("A", "B"), 0.5),)), 90, "no-assembly"),
        (Linkage(1, (RRP((2, 3), ("A", "B"), 1),)), 90, "dead-point"),
        (Linkage(1, (RPR((2, 3), ("A", "C")),), {"C": Point(0, 1j)}), 90, "dead-point"),
        (Linkage(1, (RPR((2, 3), ("A", "C"), 2),), {"C": Point(0, 2j)}), 90, "no-assembly"),
        (Linkage(1, (PRP((2, 3), "B", (Guide(1), Guide(0, 1j))),)), 180, "dead-point"),
        (Linkage(1, (RPP((2, 3), "A", slot=0),)), 30, "dead-point"),
    ],
)
@pytest.mark.parametrize("shape", [float, np.atleast_1d])
def test_a_linkage_that_cannot_move_says_why_and_where(linkage, degrees, reason, shape):
    with pytest.raises(LinkageError) as caught:
        move(linkage, shape(math.radians(degrees)))
    error = caught.value
    assert (error.reason, error.links, error.angle) == (reason, (2, 3), math.radians(degrees))


def test_a_lenient_sweep_marks_the_angles_that_the_crank_cannot_reach():
    motion = move(four_bar(1, 1, 2.5), turn(12), strict=False)
    assert np.isfinite(motion.margin).tolist() == [True] * 2 + [False] * 9 + [True]
    assert np.isfinite(motion["B"].velocity).tolist() == np.isfinite(motion.margin).tolist()


def test_a_sweep_equals_its_positions_one_by_one():
    def results(angle):
        motion = move(SLIDER_CRANK, angle, -7, 2)
        loads = Loads((Mass(3, "B", 2), Mass(2, "A", 1, 0.3)), (resistance(motion, "B", 50),), g=10)
        forces = balance(motion, loads)
        reduced = reduced_moment(motion, loads), reduced_inertia(motion, loads)
        return [
            motion["B"].acceleration,
            forces.reaction(0, 1).force,
            forces.balancing_force,
            *reduced,
        ]

    angles = turn(12, sense=-1)
    assert np.transpose(results(angles)) == pytest.approx(
        np.array([results(float(a)) for a in angles])
    )


@pytest.mark.parametrize(("degrees", "force"), [(0, 0), (90, 50), (180, 0), (270, -50)])
def test_a_resistance_opposes_the_motion_and_vanishes_at_rest(degrees, force):
    motion = move(SLIDER_CRANK, math.radians(degrees))
    assert resistance(motion, "B", 50).vector == pytest.approx(force)
