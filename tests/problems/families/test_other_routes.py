"""Ways of working that differ from the printed solution's, and are as good."""

import math

import pytest

from grader.marking import Verdict, mark
from problems import bank


def verdict(slug, given, key, **values):
    sheet = bank.family(slug).worksheet(given)
    answers = {name: f"{value:.4g}" for name, value in values.items()}
    return mark(sheet, answers, ask=list(answers)).steps[key].verdict


@pytest.mark.parametrize(
    ("angle", "expected"),
    [(26.3, "correct"), (386.3, "correct"), (-333.7, "correct"), (206.3, "wrong")],
)
def test_a_links_angle_is_the_same_a_turn_further_on(angle, expected):
    bars = {"crank": 0.1, "rod": 0.35, "rocker": 0.25, "frame": 0.3, "angle": 60, "omega": 10}
    assert verdict("linkage-analytic", {"four_bar": bars}, "phi2", phi2=angle) is Verdict(expected)


def test_a_cams_polar_angle_follows_from_a_wrong_radius():
    cam = {"follower": "roller", "law": "cosine", "stroke": 20, "offset": 10, "base_radius": 40}
    cam |= {"rise_angle": 120, "dwell_angle": 60, "return_angle": 120, "position": 60}
    cam |= {"speed": 300, "allowable_pressure_angle": 30}
    beta = 60 + math.degrees(math.acos(10 / 40) - math.acos(10 / 70))
    assert verdict("cam", cam, "beta", R=70, beta=beta) is Verdict.CARRIED
