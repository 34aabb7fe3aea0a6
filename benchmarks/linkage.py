"""Times the linkage solver, and pylinkage on the same four-bar: `python -m benchmarks.linkage`."""

import math
import timeit

from pylinkage.actuators import Crank
from pylinkage.components import Ground
from pylinkage.dyads import RRRDyad
from pylinkage.simulation import Linkage as TheirLinkage

from solvers.linkage import RRR, Linkage, Loads, Mass, Point, balance, move, turn


def main() -> None:
    points = {"C": Point(0, 0.16), **{f"S{link}": Point(link, 0.04) for link in (1, 2, 3)}}
    ours = Linkage(0.08, (RRR((2, 3), ("A", "B", "C"), (0.2, 0.2)),), points)
    loads = Loads(tuple(Mass(link, f"S{link}", 2, 0.01) for link in (1, 2, 3)), g=9.81)
    origin, pivot = Ground(0, 0), Ground(0.16, 0)
    crank = Crank(origin, 0.08, math.tau / 360)
    theirs = TheirLinkage([origin, pivot, crank, RRRDyad(crank.output, pivot, 0.2, 0.2)])
    theirs.set_input_velocity(crank, 1)
    jobs = {
        "360 positions, with velocities and accelerations": lambda: move(ours, turn(360))["B"],
        "The same in pylinkage": lambda: list(theirs.step_with_derivatives(360)),
        "pylinkage, positions only": lambda: list(theirs.step(360)),
        "One position, with forces": lambda: balance(move(ours, 2.0), loads),
    }
    for name, job in jobs.items():
        print(f"{name}: {min(timeit.repeat(job, number=1, repeat=200)) * 1e3:.3f} ms")


if __name__ == "__main__":
    main()
