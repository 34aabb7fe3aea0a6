"""Mobility and Assur groups, against the textbook's schemes and the velocity equations."""

import numpy as np
import pytest

from grader.audit import students
from grader.marking import Verdict, mark
from problems import bank
from problems.given import GivenError
from problems.presets import Preset
from problems.worksheet import Illustration
from problems.worksheet.answers import model_answer
from solvers import spatial
from solvers.errors import Unsolvable
from solvers.structure import (
    Joint,
    assur_groups,
    count,
    every_link_moves,
    replace_higher_pairs,
    rollers,
)

PLANAR, SPATIAL = bank.family("planar-structure"), bank.family("spatial-mobility")


def chain(text):
    """`R01 P12` is a hinge of links 0 and 1 and a sliding pair of links 1 and 2."""
    kinds = {"R": "revolute", "P": "sliding", "G": "gear"}
    return [Joint(kinds[w[0]], tuple(map(int, w[1:])), radii=(1, 1)) for w in text.split()]


def split(text, inputs=(1,)):
    return [(g.links, g.rank, g.order, g.kind) for g in assur_groups(chain(text), inputs)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("R01 R02 G12", (2, 2, 1, 1)),
        ("R01 R12 R23 R03 R34 R45 P05", (5, 7, 0, 1)),
        ("R01 R12 R234 R03 R45 P05", (5, 7, 0, 1)),
        ("R01 R02 R04 R34 G13 G23", (4, 4, 2, 2)),
    ],
)
def test_chebyshev(text, expected):
    counts = count(chain(text))
    assert (counts.links, counts.lower, counts.higher, counts.mobility) == expected


@pytest.mark.parametrize(
    ("pairs", "kind"),
    [("RRR", 1), ("RRP", 2), ("PRR", 2), ("RPR", 3), ("PRP", 4), ("RPP", 5), ("PPR", 5)],
)
def test_kinds_of_dyads(pairs, kind):
    assert split("R01 {}12 {}23 {}03".format(*pairs)) == [((2, 3), 2, 2, kind)]


def test_a_shared_hinge_serves_two_groups():
    assert split("R01 R12 R234 R03 R45 P05") == [((2, 3), 2, 2, 1), ((4, 5), 2, 2, 2)]


def test_the_class_depends_on_the_input_link():
    stephenson = "R01 R12 R23 R34 R35 R04 R05"
    assert split(stephenson) == [((2, 3, 4, 5), 3, 3, None)]
    assert split(stephenson, (4,)) == [((3, 5), 2, 2, 1), ((1, 2), 2, 2, 1)]


def test_a_closed_contour_of_four_is_class_four():
    assert split("R01 R12 R23 R24 R35 R45 R05") == [((2, 3, 4, 5), 4, 2, None)]


def test_of_groups_that_could_come_next_the_lowest_link_goes_first():
    triad_and_dyad = "R01 R12 R23 R34 R35 R04 R05 R16 R67 R07"
    assert [group[0] for group in split(triad_and_dyad)] == [(2, 3, 4, 5), (6, 7)]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("R01 P12 P23 P03", "wedges"),
        ("R01 R12 R23 R34 R04", "loose"),
        ("R01 R12 R02", "rigid"),
        ("R01 R12 R23 R34 R24 R04", "rigid"),
        ("R02 R12 R13 R03", "input"),
    ],
)
def test_chains_that_do_not_split(text, reason):
    with pytest.raises(Unsolvable, match=reason):
        split(text)


def velocity_equations(joints):
    """One row for each constraint, on the velocity at the origin and the ω of every link."""
    rows = []
    for joint in joints:
        ways = [joint.axis] if joint.is_higher else [1j * joint.axis]
        for other in joint.links[1:]:
            along = [joint.axis, *ways] if joint.kind == "revolute" else ways
            terms = [(w.real, w.imag, (joint.at.conjugate() * w).imag) for w in map(complex, along)]
            for term in terms + [(0, 0, 1)] * (joint.kind == "sliding"):
                rows.append(np.zeros((16, 3)))
                rows[-1][joint.links[0]], rows[-1][other] = term, np.negative(term)
    return np.array(rows)


def freedoms(rows, links):
    return 3 * len(links) - np.linalg.matrix_rank(rows[:, list(links)].reshape(len(rows), -1), 1e-7)


@pytest.mark.parametrize("seed", range(25))
def test_drawn_schemes_move_as_the_solution_says(seed):
    given = PLANAR.variant(seed)
    joints = [pair.joint for pair in PLANAR.given.model_validate(given).pairs]
    lower = replace_higher_pairs(joints)
    if not any(joint.kind == "gear" for joint in joints):
        links = range(1, count(joints).links + 1)
        mobility = PLANAR.worksheet(given).steps["mobility"].value
        assert freedoms(velocity_equations(joints), links) == mobility
        assert mobility - len(rollers(joints)) == len(given["inputs"])
    # With what came before held still, and what comes after taken off, each group is rigid.
    placed = {0, *given["inputs"]}
    for group in assur_groups(lower, given["inputs"]):
        placed |= set(group.links)
        kept = [
            Joint(j.kind, links, j.at, j.axis)
            for j in lower
            if len(links := tuple(k for k in j.links if k in placed)) > 1
        ]
        assert freedoms(velocity_equations(kept), group.links) == 0


@pytest.mark.parametrize(("rod", "moves"), [(1, False), (0.6 + 0.8j, True)])
def test_a_rod_that_slides_along_itself_drives_nothing(rod, moves):
    joints = [
        Joint("revolute", (0, 1), 0j),
        Joint("revolute", (1, 2), 30 + 40j),
        Joint("sliding", (3, 2), 30 + 40j, 1j),
        Joint("sliding", (3, 0), 90 + 0j, 1),
        Joint("sliding", (3, 4), 150 + 0j, rod),
        Joint("revolute", (4, 5), 150 + 0j),
        Joint("sliding", (5, 0), 150 + 70j, 1j),
    ]
    assert every_link_moves(joints, [1]) == moves


@pytest.mark.parametrize("slug", ["planar-structure", "spatial-mobility"])
def test_the_usual_variants_differ_enough_that_copying_does_not_pay(slug):
    preset = Preset.usual(slug)
    sheets = [preset.family.worksheet(preset.variant(seed)) for seed in range(80)]
    papers = [students.model(sheet) for sheet in sheets]
    copied = [mark(s, papers[i - k]).score for i, s in enumerate(sheets) for k in range(1, 6)]
    assert np.mean(copied) <= 0.20
    assert np.mean([mark(s, students.constant(s, "1")).score for s in sheets]) <= 0.15


DISCS = {
    "pairs": [
        {"kind": "revolute", "links": [0, 1], "x": -40, "y": -15},
        {"kind": "cam", "links": [1, 2], "x": 0, "y": 0, "radii": [40, 25]},
        {"kind": "revolute", "links": [0, 2], "x": 25, "y": -12},
    ],
    "inputs": [1],
}


def test_two_discs_in_contact_become_a_four_bar():
    sheet = PLANAR.worksheet(DISCS)
    keys = ("mobility", "idle", "replaced_links", "replaced_pairs", "added_length1", "group1_kind")
    assert [sheet.steps[key].value for key in keys] == pytest.approx([1, 0, 3, 4, 0.065, 1])
    assert not sheet.figure().overlaps()


@pytest.mark.parametrize("seed", range(6))
def test_a_scheme_with_one_pair_far_from_the_rest_is_still_drawn(seed):
    given = PLANAR.variant(seed)
    given["pairs"][-1]["x"] = 100_000
    sheet = PLANAR.worksheet(given)
    draws = [block.draw for block in sheet.solution if isinstance(block, Illustration)]
    assert all(draw().drawing().shapes for draw in [sheet.figure, *draws])


def test_groups_named_in_another_order_keep_their_kinds():
    sheet = PLANAR.worksheet(PLANAR.variant(1, options={"groups": ["2"], "class": ["3"]}))
    answers = {key: model_answer(step) for key, step in sheet.steps.items()}
    for name in ("links", "kind"):
        first, second = f"group1_{name}", f"group2_{name}"
        answers[first], answers[second] = answers[second], answers[first]
    marks = mark(sheet, answers)
    assert marks.keys_with(Verdict.WRONG) == ["group1_links", "group2_links"]
    assert marks.steps["group1_links"].mistake == "out-of-order"


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"inputs": [1, 2]}, "inputs"),
        ({"inputs": [7]}, "inputs"),
        ({"pairs": [DISCS["pairs"][0] | {"links": [1, 1]}]}, "pairs[0].links"),
        ({"pairs": [DISCS["pairs"][0] | {"links": [0, 2]}]}, "pairs"),
        ({"pairs": [DISCS["pairs"][0], DISCS["pairs"][1] | {"radii": []}]}, "pairs[1].radii"),
    ],
)
def test_impossible_planar_schemes_name_their_field(change, field):
    with pytest.raises(GivenError) as error:
        PLANAR.worksheet(DISCS | change)
    assert error.value.field == field


def in_a_row(letters, closed):
    kinds = {"R": "revolute", "P": "prismatic", "C": "cylindrical", "U": "pinned-spherical"}
    links = [*range(len(letters)), 0 if closed else len(letters)]
    return {
        "pairs": [
            {"kind": kinds.get(letter, "spherical"), "links": links[i : i + 2], "x": 90 * i, "y": 0}
            for i, letter in enumerate(letters)
        ]
    }


@pytest.mark.parametrize(
    ("letters", "closed", "mobility", "inputs"),
    [
        ("RCSR", True, 1, 1),
        ("RCS", False, 6, 6),
        ("RUSP", True, 1, 1),
        ("RSSP", True, 2, 1),
        ("RRPRR", False, 5, 5),
        ("RRPS", False, 6, 6),
    ],
)
def test_the_textbooks_spatial_mechanisms(letters, closed, mobility, inputs):
    steps = SPATIAL.worksheet(in_a_row(letters, closed)).steps
    assert (steps["mobility"].value, steps["inputs"].value) == (mobility, inputs)


def test_classes_of_pairs():
    assert [spatial.pair_class(kind) for kind in spatial.MOTIONS] == [5, 5, 5, 4, 4, 3, 3, 2, 2, 1]


@pytest.mark.parametrize("letters", ["RRRR", "PPPP"])
def test_redundant_constraints_are_refused(letters):
    with pytest.raises(GivenError, match="redundant"):
        SPATIAL.worksheet(in_a_row(letters, closed=True))
