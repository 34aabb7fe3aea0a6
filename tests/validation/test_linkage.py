"""The linkage solver on random chains of all five groups, against independent methods."""

import cmath
import itertools
import math
import random

import kinepy
import numpy as np
import pytest
from pylinkage.actuators import Crank
from pylinkage.components import Ground
from pylinkage.dyads import FixedDyad, RRPDyad, RRRDyad
from pylinkage.simulation import Linkage as TheirLinkage

from solvers.linkage import (
    PRP,
    RPP,
    RPR,
    RRP,
    RRR,
    Couple,
    Force,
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
)
from solvers.linkage.plane import cross, dot

KINDS = (RRR, RRP, RPR, PRP, RPP)
CHAINS = list(itertools.product(KINDS, repeat=2))
chains = pytest.mark.parametrize("kinds", CHAINS, ids=lambda c: "-".join(k.__name__ for k in c))


def spot(rng):
    return complex(rng.uniform(-1, 1), rng.uniform(-1, 1))


def random_group(rng, kind, links, points, fixed_guides):
    """A group between the newest link and any earlier one, so most guides move."""
    n = links[0]
    near, far = n - 1, rng.randrange(n - 1)
    points |= {f"P{n}": Point(near, spot(rng)), f"Q{n}": Point(far, spot(rng))}
    side, lengths = rng.choice((-1, 1)), (rng.uniform(0.5, 2), rng.uniform(0.5, 2))
    first, second = (Guide(link, spot(rng), rng.uniform(0, math.tau)) for link in (near, far))
    joint, guide = rng.choice([(f"P{n}", second), (f"Q{n}", first)])
    if fixed_guides:
        joint, guide = f"P{n}", Guide(0, spot(rng), rng.uniform(0, math.tau))
    return {
        RRR: RRR(links, (f"P{n}", f"J{n}", f"Q{n}"), lengths, side),
        RRP: RRP(links, (joint, f"J{n}"), lengths[0], guide, side),
        RPR: RPR(links, (f"P{n}", f"Q{n}"), rng.uniform(-0.3, 0.3), side),
        PRP: PRP(links, f"J{n}", (first, second)),
        RPP: RPP(links, joint, guide, rng.uniform(0.6, 2.5)),
    }[kind]


def samples(kinds, count, fixed_guides=False):
    """Linkages with their loads and a crank state, well away from dead points."""
    rng = random.Random(str([kind.__name__ for kind in kinds]))
    while count:
        links = range(1, 2 * len(kinds) + 2)
        points = {f"{name}{link}": Point(link, spot(rng)) for link in links for name in "SF"}
        groups = tuple(
            random_group(rng, kind, (2 * i, 2 * i + 1), points, fixed_guides)
            for i, kind in enumerate(kinds, 1)
        )
        linkage = Linkage(rng.uniform(0.2, 1), groups, points)
        state = (
            rng.uniform(0, math.tau),
            rng.choice((-1, 1)) * rng.uniform(1, 3),
            rng.uniform(-5, 5),
        )
        try:
            motion = move(linkage, *state)
        except LinkageError:
            continue
        if motion.margin < 0.4 or max(abs(link.omega) for link in motion.links.values()) > 8:
            continue
        count -= 1
        loads = Loads(
            tuple(Mass(n, f"S{n}", rng.uniform(1, 5), rng.uniform(0.1, 1)) for n in links),
            tuple(Force(n, f"F{n}", 50 * spot(rng)) for n in links),
            tuple(Couple(n, rng.uniform(-20, 20)) for n in links),
            g=9.81,
        )
        yield linkage, loads, state


def around(linkage, state, dt):
    """The motion a moment before the state, at it, and a moment after."""
    angle, omega, epsilon = state
    t = np.array([-dt, 0, dt])
    return move(linkage, angle + omega * t + epsilon * t * t / 2, omega + epsilon * t, epsilon)


def rates(values, dt):
    before, now, after = np.broadcast_to(values, 3)
    return (after - before) / (2 * dt), (after - 2 * now + before) / dt**2


def close(expected, tolerance=1e-9):
    return pytest.approx(expected, rel=tolerance, abs=tolerance)


def xy(vector):
    return vector.real, vector.imag


@chains
def test_motion_is_the_derivative_of_position(kinds):
    for linkage, _, state in samples(kinds, 20):
        motion, near = move(linkage, *state), around(linkage, state, 5e-5)
        for name in motion.points:
            found = motion[name].velocity, motion[name].acceleration
            assert found == close(rates(near[name].position, 5e-5), 2e-4)
        for number, link in motion.links.items():
            turned = np.angle(near.links[number].axis / link.axis)
            assert (link.omega, link.epsilon) == close(rates(turned, 5e-5), 2e-4)


@chains
def test_sliding_is_the_derivative_of_the_distance_along_the_guide(kinds):
    for linkage, _, state in samples(kinds, 5):
        motion, near = move(linkage, *state), around(linkage, state, 5e-5)
        for pair in itertools.chain(*motion.pairs):
            guide, slider = (near.links[link] for link in pair.links)
            axis = near.pair(*pair.links).axis
            if axis is None:
                first, second = (motion.links[link].under(pair.position) for link in pair.links)
                assert (first.velocity, first.acceleration) == close(
                    (second.velocity, second.acceleration)
                )
                continue
            travel = dot(axis, slider.origin.position - guide.origin.position)
            assert (pair.speed, pair.acceleration) == close(rates(travel, 5e-5), 2e-4)
            assert abs(pair.coriolis) == close(
                abs(2 * motion.links[pair.links[0]].omega * pair.speed)
            )


@pytest.mark.parametrize("kinds", [*CHAINS, KINDS])
def test_forces_agree_with_virtual_power_and_with_the_energy_equation(kinds):
    for linkage, loads, state in samples(kinds, 10):
        motion = move(linkage, *state)
        forces = balance(motion, loads)
        driving = forces.balancing_force * linkage.crank
        assert driving == close(-reduced_moment(motion, loads, inertia=True))
        near = around(linkage, state, 1e-6)
        gain = rates(reduced_inertia(near, loads) * near.omega**2 / 2, 1e-6)[0]
        assert (driving + reduced_moment(motion, loads)) * abs(motion.omega) == close(gain, 1e-5)


@chains
def test_every_link_is_in_equilibrium_and_no_guide_feels_friction(kinds):
    for linkage, loads, state in samples(kinds, 10):
        motion = move(linkage, *state)
        forces = balance(motion, loads, by_couple=True)
        for body, load, couple in zip(loads.masses, loads.forces, loads.couples, strict=True):
            centre = motion[body.centre]
            pairs = [key for key in forces.reactions if body.link in key]
            on = [forces.reaction(sum(key) - body.link, body.link) for key in pairs]
            total = load.vector - 1j * body.mass * loads.g + sum(r.force for r in on)
            moment = couple.moment + cross(
                motion[load.point].position - centre.position, load.vector
            )
            moment += sum(r.couple + cross(r.position - centre.position, r.force) for r in on)
            moment += forces.balancing_moment if body.link == 1 else 0
            assert total == close(body.mass * centre.acceleration, 1e-8)
            assert moment == close(body.inertia * motion.links[body.link].epsilon, 1e-8)
        for pair in itertools.chain(*motion.pairs):
            reaction = forces.reaction(*pair.links)
            idle = reaction.couple if pair.axis is None else dot(pair.axis, reaction.force)
            assert idle == close(0, 1e-8)


@pytest.mark.parametrize("kind", [RRR, RRP])
def test_motion_agrees_with_pylinkage(kind):
    for linkage, _, (angle, omega, epsilon) in samples((kind,), 100, fixed_guides=True):
        (group,), points = linkage.groups, linkage.points
        ours = move(linkage, angle, omega, epsilon)
        origin = Ground(0, 0)
        crank = Crank(origin, abs(points["P2"].at), 0.1, angle + cmath.phase(points["P2"].at) - 0.1)
        hint = xy(ours["J2"].position + 0.01)  # chooses between the two assemblies
        if kind is RRR:
            fixed = [Ground(*xy(points["Q2"].at))]
            joint = RRRDyad(crank.output, *fixed, *group.lengths, *hint)
        else:
            fixed = [
                Ground(*xy(group.guide.through + cmath.rect(s, group.guide.angle))) for s in (0, 1)
            ]
            joint = RRPDyad(crank.output, *fixed, group.length, *hint)
        centre = FixedDyad(crank.output, joint, *cmath.polar(points["S2"].at))
        theirs = TheirLinkage([origin, *fixed, crank, joint, centre])
        theirs.set_input_velocity(crank, omega, epsilon)
        found = next(theirs.step_with_derivatives(1))
        for index, name in ((-2, "J2"), (-1, "S2")):
            point = ours[name]
            expected = point.position, point.velocity, point.acceleration
            assert [complex(*values[index]) for values in found] == close(expected, 1e-7)


def kinepy_twin(linkage, loads, motion):
    """The same solids and joints in kinepy, which has its own position and force solvers."""
    system = kinepy.System()
    solids = {0: system.ground}
    for body, load, couple in zip(loads.masses, loads.forces, loads.couples, strict=True):
        solid = system.add_solid("", body.mass, body.inertia, xy(linkage.points[body.centre].at))
        solid.add_force(xy(load.vector), xy(linkage.points[load.point].at))
        solid.add_torque(couple.moment)
        solids[body.link] = solid
    system.add_gravity((0, -loads.g))
    joints = {(0, 1): system.add_revolute(solids[0], solids[1])}
    for pair in itertools.chain(*motion.pairs):
        links = [motion.links[link] for link in pair.links]
        local = [(pair.position - link.origin.position) / link.axis for link in links]
        ends = [solids[link] for link in pair.links]
        if pair.axis is None:
            joints[pair.links] = system.add_revolute(*ends, *map(xy, local))
            continue
        (u1, u2), (p1, p2) = [pair.axis / link.axis for link in links], local
        joints[pair.links] = system.add_prismatic(
            *ends, cmath.phase(u1), cross(u1, p1), cmath.phase(u2), cross(u2, p2)
        )
    system.pilot(joints[0, 1])
    system.compile()
    return system, solids, joints


@chains
def test_positions_and_forces_agree_with_kinepy(kinds):
    kinepy.units.set_unit_system(kinepy.units.SI)
    for linkage, loads, state in samples(kinds, 4):
        ours = move(linkage, *state)
        system, solids, joints = kinepy_twin(linkage, loads, ours)
        for signs in itertools.product((1, -1), repeat=len(system._object.signs)):
            system.change_signs(signs)
            with np.errstate(invalid="ignore"):
                system.solve_dynamics(around(linkage, state, 5e-5).angle, 3 * 5e-5)
            axes = [cmath.rect(1, solids[link].angle[1]) for link in ours.links]
            if axes == close([link.axis for link in ours.links.values()], 1e-6):
                break
        else:
            pytest.fail("kinepy has no such assembly")
        if PRP in kinds or RPP in kinds:
            # kinepy 0.1.7 finds the hinge force of a group with two sliding pairs before their
            # normal forces, and breaks virtual power. Only its positions serve as a check there.
            continue
        forces = balance(ours, loads, by_couple=True)
        largest = max(abs(reaction.force) for reaction in forces.reactions.values())
        assert -joints[0, 1].torque[1] == pytest.approx(forces.balancing_moment, abs=1e-4 * largest)
        for (first, second), joint in joints.items():
            force = forces.reaction(second, first).force
            if hasattr(joint, "force"):
                assert complex(*joint.force[:, 1]) == pytest.approx(force, abs=1e-4 * largest)
            else:
                normal = cross(ours.pair(first, second).axis, force)
                assert joint.normal[1] == pytest.approx(normal, abs=1e-4 * largest)
