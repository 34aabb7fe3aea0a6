"""Balancing, against check values and by putting the counterweights back on."""

import cmath
import math

import numpy as np
import pytest

from problems import bank
from problems.given import GivenError
from solvers.linkage import RRP, RRR, Linkage, Point, move, turn

ROTOR, LINKAGE = bank.family("rotor-balancing"), bank.family("linkage-balancing")
MASSES = [
    {"mass": 2, "radius": 50, "angle": 0},
    {"mass": 3, "radius": 40, "angle": 90},
    {"mass": 1.5, "radius": 60, "angle": 210},
]
COMMON = {"correction_radius": 100, "speed": 1000}
RUNS = {"amplitude1": 4, "amplitude2": 6, "amplitude3": 3, "trial_mass": 10, "trial_radius": 100}
SLIDER_CRANK = {
    "crank": 0.1, "rod": 0.4, "angle": 60, "speed": 1500 / math.pi, "mass1": 3, "mass2": 4,
    "mass3": 5, "centre1": 0, "centre2": 0.2, "inertia2": 0.06, "arm1": 0.1, "arm2": 0.1,
}  # fmt: skip


def solved(family, **given):
    return {key: s.value / s.unit.scale for key, s in family.worksheet(given).steps.items()}


def assert_values(values, **expected):
    assert {key: values[key] for key in expected} == pytest.approx(expected, rel=2e-4)


def test_static_check_values():
    assert_values(solved(ROTOR, static=COMMON | {"masses": MASSES}), U_bal=78.18, theta_bal=253.61)


def test_two_plane_check_values():
    masses = [each | {"position": 100 * i} for i, each in enumerate(MASSES, 1)]
    values = solved(ROTOR, two_plane=COMMON | {"masses": masses, "span": 400})
    assert_values(values, U_I=73.88, theta_I=221.29, U_II=42.53, theta_II=321.88, U=78.18)


def test_three_run_check_values():
    assert_values(solved(ROTOR, three_run=COMMON | RUNS), A_t=2.5495, U=1568.9, alpha=48.56)


def test_three_runs_recover_a_known_unbalance():
    own, trial = cmath.rect(700, math.radians(130)), 1000
    amplitudes = {f"amplitude{i}": abs(own + k * trial) / 250 for i, k in enumerate((0, 1, -1), 1)}
    assert_values(solved(ROTOR, three_run=COMMON | RUNS | amplitudes), U=700, theta2=310, m_bal=7)


@pytest.mark.parametrize("seed", range(8))
def test_corrected_rotors_have_no_force_and_no_moment(seed):
    data = ROTOR.variant(seed, options={"scheme": ["two_plane"]})["two_plane"]
    values = solved(ROTOR, two_plane=data)
    rows = [(m["mass"], m["radius"], m["angle"], m["position"]) for m in data["masses"]]
    for plane, z in (("I", 0), ("II", data["span"])):
        rows.append((values[f"m_{plane}"], data["correction_radius"], values[f"theta_{plane}"], z))
    for power in (0, 1):
        whole = sum(cmath.rect(m * r, math.radians(a)) * z**power for m, r, a, z in rows)
        assert whole == pytest.approx(0, abs=1e-7)


def test_a_balanced_disc_needs_no_counterweight():
    masses = [{"mass": 1, "radius": 50, "angle": angle} for angle in (0, 120, 240)]
    values = solved(ROTOR, static=COMMON | {"masses": masses})
    assert (values["m_bal"], values["F"]) == (0, 0)
    assert "theta_bal" not in values


def test_shaking_force_check_values():
    # The rod's inertia force (437.56, 433.01) N acts at (0.24526, 0.04330) m, with −32.72 N·m.
    moment = 0.245256 * 433.013 - 0.043301 * 437.56 - 32.72
    assert_values(solved(LINKAGE, slider_crank=SLIDER_CRANK), F_x=906.45, F_y=433.01, M_O=moment)


def test_four_bar_check_values():
    """With these counterweights the links weigh 3 and 4 kg, centred at −0.0333 and 0.3125 m."""
    data = {"crank": 0.1, "rod": 0.35, "rocker": 0.25, "frame": 0.4, "angle": 60}
    data |= {"mass1": 1, "mass2": 2, "mass3": 2, "centre1": 0.05, "centre2": 0.175}
    values = solved(LINKAGE, four_bar=data | {"centre3": 0.125, "arm1": 0.075, "arm3": 0.25})
    assert_values(values, m_bal1=2, m_bal3=2, b1=0.033333, b3=0.3125 - 0.25)


@pytest.mark.parametrize("seed", range(10))
def test_counterweights_hold_the_centre_of_mass_still(seed):
    ((scheme, data),) = LINKAGE.variant(seed).items()
    values = solved(LINKAGE, **{scheme: data})
    if scheme == "four_bar":
        group = RRR((2, 3), ("A", "B", "C"), (data["rod"], data["rocker"]))
        third, weighted = data["rocker"] - data["centre3"], 3
    else:
        group, third, weighted = RRP((2, 3), ("A", "B"), data["rod"]), 0, 2
    motion = move(Linkage(data["crank"], (group,), {"C": Point(0, data.get("frame", 0))}), turn(24))
    places = enumerate((data["centre1"], data["centre2"], third), 1)
    masses = [(link, at, data[f"mass{link}"]) for link, at in places]
    masses += [(link, -data[f"arm{link}"], values[f"m_bal{link}"]) for link in (1, weighted)]
    moment = sum(mass * motion.links[link].point(at).position for link, at, mass in masses)
    assert np.abs(moment - moment[0]).max() < 1e-12


@pytest.mark.parametrize(
    ("family", "given", "field"),
    [
        (ROTOR, {"three_run": COMMON | RUNS | {"amplitude2": 3}}, "three_run.amplitude3"),
        (ROTOR, {"three_run": COMMON | RUNS | {"amplitude2": 20}}, "three_run.amplitude3"),
        (ROTOR, {"static": COMMON | {"masses": []}}, "static.masses"),
        (LINKAGE, {"slider_crank": SLIDER_CRANK | {"centre2": 0.5}}, "slider_crank.centre2"),
        (LINKAGE, {"slider_crank": SLIDER_CRANK | {"crank": 0.6}}, "slider_crank.rod"),
    ],
)
def test_impossible_data_names_its_field(family, given, field):
    with pytest.raises(GivenError) as error:
        family.worksheet(given)
    assert error.value.field == field
