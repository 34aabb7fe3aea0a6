"""Gear trains and spur gears: the textbook's examples, and geometry done another way."""

import itertools
import math

import numpy as np
import pytest

from problems import bank
from problems.given import GivenError
from solvers.gear_trains import cone_angles
from solvers.involute import Gear, Pair, involute


def results(slug, given):
    steps = bank.family(slug).worksheet(given).steps
    return {key: step.value / step.unit.scale for key, step in steps.items()}


def stage(kind, driver, driven, **more):
    return {"kind": kind, "driver": driver, "driven": driven, **more}


def train(*stages, **more):
    return {"speed": 1500, "stages": list(stages), **more}


def test_the_textbooks_train_with_an_idler():
    stages = [
        stage("internal", 20, 60, idler=20),
        stage("external", 16, 24),
        stage("external", 15, 25),
    ]
    found = results("gear-train", train(*stages))
    assert found["u_total"] == pytest.approx(-7.5)
    assert found["n4"] == pytest.approx(-200)


@pytest.mark.parametrize(
    ("one", "ratio"),
    [
        (stage("worm", 1, 80), 80),
        (stage("belt", 50, 150), 3),
        (stage("crossed-belt", 50, 150), -3),
        (stage("friction", 50, 150), -3),
        (stage("variator", 100, 40), 0.4),
        (stage("external", 20, 50, idler=33), 2.5),
        (stage("internal", 20, 50), 2.5),
    ],
)
def test_the_ratio_of_each_stage(one, ratio):
    assert results("gear-train", train(one))["u_total"] == pytest.approx(ratio)


def test_cone_angles():
    assert math.degrees(cone_angles(2, math.pi / 2)[0]) == pytest.approx(26.565, abs=1e-3)
    assert math.degrees(cone_angles(2, math.pi / 3)[0]) == pytest.approx(19.107, abs=1e-3)
    for ratio, angle in itertools.product((0.3, 1, 4), (0.5, 1.6, 2.6)):
        first, second = cone_angles(ratio, angle)
        assert math.sin(second) / math.sin(first) == pytest.approx(ratio)


def test_a_rack_moves_one_pitch_for_each_tooth_that_passes():
    found = results("gear-train", train(stage("external", 20, 60), rack_teeth=18, rack_module=2))
    assert found["s_rack"] == pytest.approx(6 * 2 * math.pi)
    assert found["v_rack"] == pytest.approx(25 * 6 * 0.002 * math.pi)


@pytest.mark.parametrize("seed", range(15))
def test_the_changed_stage_gives_the_wanted_speed(seed):
    given = bank.family("gear-train").variant(seed)
    found = results("gear-train", given)
    if "x_new" in found:
        given["stages"][0]["driver"] = found["x_new"]
    else:
        given["stages"][-1]["driven"] = found["z_new"]
    speed = abs(results("gear-train", given)["n4"])
    assert speed == pytest.approx(given["wanted_speed"], rel=0.01)


STEPPED = {
    "layout": "stepped", "sun_teeth": 20, "planet_teeth": 40, "rim_teeth": 30,
    "module": 2, "planets": 3, "speed": 1400,
}  # fmt: skip


def test_the_textbooks_combined_train():
    found = results("planetary", STEPPED | {"driver_teeth": 25, "driven_teeth": 50})
    wanted = {"z3": 90, "u45": -2, "u1H": 7, "u_total": -14, "n_H": -100}
    assert {key: found[key] for key in wanted} == pytest.approx(wanted)


@pytest.mark.parametrize("seed", range(30))
def test_epicyclic_wheels_roll_without_slipping(seed):
    given = bank.family("planetary").variant(seed)
    found = results("planetary", given)
    n1, n3 = found.get("n1", given["speed"]), found.get("n3", given.get("wheel_speed", 0))
    arm = given["sun_teeth"] + given["planet_teeth"]
    axle = arm * found.get("n_H", given.get("carrier_speed"))
    # Tooth counts stand for radii: each pitch point has one velocity on both of its wheels.
    for radius, speed in ((given["sun_teeth"], n1), (found["z3"], n3)):
        assert axle + (radius - arm) * found["n2"] == pytest.approx(radius * speed, abs=1e-6)


GEARS = {"pinion_teeth": 20, "wheel_teeth": 40, "module": 4}


def test_the_spur_pair_of_the_digest():
    found = results("spur-gears", GEARS)
    wanted = {
        "p": 12.566, "d1": 80, "d2": 160, "d_a1": 88, "d_a2": 168, "d_f1": 70, "d_f2": 150,
        "a": 120, "d_b1": 75.175, "d_b2": 150.351, "p_b": 11.809, "alpha_a1": 31.321,
        "alpha_a2": 26.499, "theta_a1": 0.06186, "rho_a1": 22.873, "g_alpha": 19.309,
        "epsilon": 1.6352,
    }  # fmt: skip
    assert {key: found[key] for key in wanted} == pytest.approx(wanted, rel=1e-4)
    assert involute(math.radians(20)) == pytest.approx(0.014904, rel=1e-4)
    stub = results("spur-gears", GEARS | {"tooth_form": "stub"})
    assert stub["epsilon"] == pytest.approx(1.3465, rel=1e-4)


@pytest.mark.parametrize(
    "size", [{"tip_diameter": 87.6}, {"pitch": 12.6}, {"centre_distance": 121}]
)
def test_a_measurement_leads_to_the_standard_module(size):
    assert results("spur-gears", GEARS | {"module": None} | size)["m"] == pytest.approx(4)


@pytest.mark.parametrize(("z1", "z2", "degrees"), [(17, 90, 20), (31, 33, 20), (14, 25, 25)])
def test_the_mesh_against_unwound_strings(z1, z2, degrees):
    alpha = math.radians(degrees)
    pair = Pair(Gear(z1, 1, alpha, 1, 1.25), Gear(z2, 1, alpha, 1, 1.25))
    # The path of contact is the part of the line of action inside both tip circles.
    t = np.linspace(-5, 5, 100_001)
    line = t * np.exp(1j * alpha)
    inside = (abs(line + 0.5j * z1) <= z1 / 2 + 1) & (abs(line - 0.5j * z2) <= z2 / 2 + 1)
    assert pair.path_of_contact == pytest.approx(np.ptp(t[inside]), abs=3e-4)
    roll = np.linspace(0, 1.2, 20_001)
    flank = z1 / 2 * math.cos(alpha) * np.exp(1j * roll) * (1 - 1j * roll)
    at_pitch, at_tip = np.interp([z1 / 2, z1 / 2 + 1], abs(flank), np.angle(flank))
    thickness = (z1 + 2) * (math.pi / (2 * z1) + at_pitch - at_tip)
    assert pair.pinion.tip_thickness == pytest.approx(thickness, rel=1e-5)


@pytest.mark.parametrize(
    ("slug", "given", "field"),
    [
        ("gear-train", train(stage("external", 20.5, 40)), "stages[0].driver"),
        ("gear-train", train(stage("internal", 20, 50, idler=20)), "stages[0].driven"),
        ("gear-train", train(stage("belt", 20, 50, idler=20)), "stages[0].idler"),
        ("gear-train", train(stage("worm", 1, 40), rack_teeth=20), "rack_module"),
        ("gear-train", train(stage("internal", 20, 60), wanted_speed=2000), "wanted_speed"),
        (
            "gear-train",
            train(stage("internal", 20, 60, idler=20), wanted_speed=800),
            "wanted_speed",
        ),
        ("planetary", STEPPED | {"rim_teeth": None}, "rim_teeth"),
        ("planetary", STEPPED | {"layout": "two-suns", "rim_teeth": 40}, "rim_teeth"),
        ("planetary", STEPPED | {"layout": "two-suns", "rim_teeth": 60}, "rim_teeth"),
        ("planetary", STEPPED | {"wheel_speed": 10, "carrier_speed": 20}, "carrier_speed"),
        ("spur-gears", GEARS | {"pinion_teeth": 10}, "pinion_teeth"),
        ("spur-gears", GEARS | {"pitch": 12.6}, "module"),
        ("spur-gears", GEARS | {"module": None, "pitch": 900}, "pitch"),
    ],
)
def test_an_impossible_given_names_its_field(slug, given, field):
    with pytest.raises(GivenError) as error:
        results(slug, given)
    assert error.value.field == field
