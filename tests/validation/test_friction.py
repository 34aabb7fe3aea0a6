"""Friction, against check values and the balance of work."""

import math

import pytest

from grader.marking import Verdict, mark
from problems import bank
from problems.given import GivenError
from problems.worksheet.answers import model_answer

FRICTION = bank.family("friction")
SCREW = {"load": 10, "mean_diameter": 36, "pitch": 6, "starts": 1, "sliding_friction": 0.12}
SCREW["handle"] = 0.4
INCLINE = {"weight": 1000, "slope": 10, "static_friction": 0.25, "sliding_friction": 0.1}
JOURNAL = {"load": 12, "to_a": 100, "to_b": 200, "diameter_a": 50, "diameter_b": 40, "speed": 300}
MESH = {"radius1": 50, "radius2": 150, "distance": 10, "torque": 100, "speed": 900 / math.pi}
MESH["sliding_friction"] = 0.05
ROLLER = {"weight": 5, "radius": 100, "rolling_friction": 2, "static_friction": 0.1, "velocity": 1}
TESTS = [{"normal": 500, "friction": 120}, {"normal": 1500, "friction": 320}]
SLIDER = {"force": 1000, "angle": 30, "static_friction": 0.3, "measurements": TESTS}


def solved(**given):
    return {key: s.value / s.unit.scale for key, s in FRICTION.worksheet(given).steps.items()}


def assert_values(values, **expected):
    assert {key: values[key] for key in expected} == pytest.approx(expected, rel=2e-4)


def test_screw_check_values():
    assert_values(
        solved(screw=SCREW),
        beta=3.0368, phi=6.8428, M_up=31.349, F_handle_up=78.372, F_fr=1209.4, M_down=-11.974,
        self_locking=1,
    )  # fmt: skip


def test_incline_check_values():
    values = solved(incline=INCLINE)
    assert_values(values, eta=0.6269, slides=0, F_fr=173.65)
    assert values["F_down"] / (1000 * math.tan(math.radians(10))) == pytest.approx(0.4254, abs=1e-4)


@pytest.mark.parametrize("seed", range(6))
def test_the_handles_work_lifts_the_load_and_heats_the_thread(seed):
    data = FRICTION.variant(seed, options={"scheme": ["screw"]})["screw"]
    values = solved(screw=data)
    helix = math.hypot(math.pi * data["mean_diameter"], values["lead"]) / 1000
    work = values["F_handle_up"] * math.tau * data["handle"]
    assert work == pytest.approx(data["load"] * values["lead"] + values["F_fr"] * helix)


def test_a_slider_follows_the_law_from_its_tests():
    assert_values(solved(slider=SLIDER), f=0.2, A=20, slides=1, F_fr=193.205)
    assert_values(solved(slider=SLIDER | {"angle": 10}), slides=0, F_fr=173.65, R=1000)


@pytest.mark.parametrize(
    ("bearings", "reduced"), [("clearance", 0.059892), ("new", 0.09), ("run-in", 0.08)]
)
def test_journals(bearings, reduced):
    values = solved(journal=JOURNAL | {"sliding_friction": 0.06, "bearings": bearings})
    assert_values(values, R_A=8, R_B=4, M_fr=280 * reduced, P_fr=2800 * math.pi * reduced)


def test_teeth_slide_faster_in_an_external_mesh():
    assert_values(solved(mesh=MESH | {"mesh": "external"}), v_sliding=0.4, N=2128.4, P_fr=42.567)
    assert_values(solved(mesh=MESH | {"mesh": "internal"}), v_sliding=0.2)


def test_a_roller_slides_only_under_a_low_pull():
    assert_values(solved(roller=ROLLER | {"height": 50}), rolls=1, F_start=200, h_min=20, P_fr=100)
    assert_values(solved(roller=ROLLER | {"height": 10}), rolls=0, F_start=500)


def test_friction_follows_the_students_own_verdict():
    sheet = FRICTION.worksheet({"incline": INCLINE})
    answers = {key: model_answer(step) for key, step in sheet.steps.items()}
    marks = mark(sheet, answers | {"slides": "yes", "F_fr": "98.5"})
    assert (marks.keys_with(Verdict.WRONG), marks.keys_with(Verdict.CARRIED)) == (
        ["slides"],
        ["F_fr"],
    )


@pytest.mark.parametrize(
    ("given", "field"),
    [
        ({"incline": INCLINE | {"sliding_friction": 0.3}}, "incline.sliding_friction"),
        ({"incline": INCLINE | {"slope": 88}}, "incline.slope"),
        ({"screw": SCREW | {"pitch": 2000}}, "screw.pitch"),
        ({"slider": SLIDER | {"measurements": TESTS[:1] * 2}}, "slider.measurements"),
        ({"mesh": MESH | {"mesh": "internal", "radius2": 40}}, "mesh.radius2"),
        ({"roller": ROLLER | {"height": 250}}, "roller.height"),
    ],
)
def test_impossible_data_names_its_field(given, field):
    with pytest.raises(GivenError) as error:
        FRICTION.worksheet(given)
    assert error.value.field == field
