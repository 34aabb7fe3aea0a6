"""Cams: check values, and searches and differences in place of the closed forms."""

import math

import numpy as np
import pytest

from problems import bank
from problems.given import GivenError
from solvers.cam import Programme, flat_profile, rocking_roller, sliding_roller

LAWS = ("constant", "cosine", "sine")
DENSE = np.linspace(0, 1, 20_001)
MOTION = {
    "law": "cosine", "rise_angle": 120, "dwell_angle": 40, "return_angle": 120, "speed": 300,
    "position": 60, "base_radius": 40,
}  # fmt: skip
ROLLER = MOTION | {"follower": "roller", "stroke": 20, "offset": 10, "allowable_pressure_angle": 30}
ROCKER = MOTION | {"follower": "rocker", "swing": 20, "centre_distance": 100, "arm": 80}
FLAT = MOTION | {"follower": "flat", "stroke": 20}


def check(given, **wanted):
    steps = bank.family("cam").worksheet(given).steps
    found = {key: steps[key].value / steps[key].unit.scale for key in wanted}
    assert found == pytest.approx(wanted, rel=3e-4)


@pytest.mark.parametrize(
    ("law", "s", "ds", "dds", "radius"),
    [
        ("constant", 2.5, 19.099, 18.238, 23.08),
        ("cosine", 2.929, 15, 22.5, 17.84),
        ("sine", 1.817, 19.099, 28.648, 24.29),
    ],
)
def test_the_three_laws(law, s, ds, dds, radius):
    given = ROLLER | {"law": law, "position": 30, "offset": 0}
    check(given, s=s, ds_max=ds, dds_max=dds, R_req=radius)


def test_check_values_of_the_followers():
    check(ROLLER, theta=5.858, R=49.745, beta=57.119, r_roller=16)
    check(ROCKER, psi0=22.33, R_max=67.62)
    check(FLAT, R_req=2.5, R_max=60)
    check(FLAT | {"return_angle": 60, "base_radius": 80}, R_req=70)
    here = Programme("cosine", 20, math.radians(120), 0, 1).at(math.radians(60))
    assert 1 / sliding_roller(here, 40, 10).curvature[0] == pytest.approx(47.5, rel=1e-4)


@pytest.mark.parametrize("law", LAWS)
def test_analogues_are_derivatives(law):
    motion = Programme(law, 20, 1.7, 0.5, 2).rising(DENSE, 1.7)
    assert np.gradient(motion.s, motion.angle) == pytest.approx(motion.ds, abs=0.01)
    smooth = abs(DENSE - 0.5) > 1e-3
    assert np.gradient(motion.ds, motion.angle)[smooth] == pytest.approx(
        motion.dds[smooth], abs=0.02
    )


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize(("rise", "limit", "offset"), [(1.2, 0.5, 4), (3, 0.8, -3), (2.5, 0.5, 12)])
def test_the_least_radius_just_reaches_the_allowed_pressure_angle(law, rise, limit, offset):
    programme = Programme(law, 20, rise, 0, 2)
    radius = math.hypot(programme.least_height(limit, offset), offset)
    pitch = sliding_roller(programme.rising(DENSE, rise), radius, offset)
    assert pitch.pressure_angle.max() == pytest.approx(limit, rel=1e-6)


@pytest.mark.parametrize("law", LAWS)
def test_a_flat_followers_cam_is_convex_down_to_the_least_radius(law):
    programme = Programme(law, 20, 1.3, 0.5, 2)
    least = programme.least_convex_radius()
    for share, convex in ((1.01, True), (0.99, False)):
        motion = programme.rising(DENSE[::10], 1.3)
        # The contact moves only forwards along a convex profile.
        forwards = (
            np.diff(flat_profile(motion, share * least)) * np.exp(1j * motion.angle[1:])
        ).real
        assert (forwards > 0).all() == convex


@pytest.mark.parametrize("law", ["cosine", "sine"])
def test_a_rockers_pressure_angle_and_curvature_from_its_profile(law):
    motion = Programme(law, 0.4, 1.8, 0.5, 2).rising(DENSE[::10], 1.8)
    pitch = rocking_roller(motion, 40, 100, 80)
    tangent = np.gradient(pitch.profile(), motion.angle)
    bend = np.gradient(tangent, motion.angle)
    curvature = (tangent * bend.conj()).imag / abs(tangent) ** 3
    assert curvature[2:-2] == pytest.approx(pitch.curvature[2:-2], abs=1e-5)
    # The pressure angle also lies between the profile's tangent and the rocker itself.
    slant = tangent * np.exp(1j * motion.angle) / (100 - pitch.centre)
    assert abs(np.angle(slant))[1:-1] == pytest.approx(pitch.pressure_angle[1:-1], abs=1e-4)


@pytest.mark.parametrize(
    ("given", "field"),
    [
        (ROLLER | {"dwell_angle": 130}, "dwell_angle"),
        (ROLLER | {"position": 121}, "position"),
        (ROLLER | {"offset": -40}, "offset"),
        (ROLLER | {"stroke": None}, "stroke"),
        (ROLLER | {"swing": 20}, "swing"),
        (ROCKER | {"base_radius": 15}, "base_radius"),
        (ROCKER | {"base_radius": 179}, "swing"),
        (FLAT | {"return_angle": 60}, "base_radius"),
    ],
)
def test_an_impossible_given_names_its_field(given, field):
    with pytest.raises(GivenError) as error:
        check(given)
    assert error.value.field == field
