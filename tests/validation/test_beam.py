"""Random beams against SymPy's Beam, which integrates singularity functions instead."""

import random

import pytest
import sympy
from sympy.physics.continuum_mechanics.beam import Beam

from problems import bank
from problems.solving import Task, solve


def untidy_beam(rng):
    """What a teacher might enter: overlapping loads, loads on supports, a clamp in the middle."""

    def x():
        return rng.randint(0, 12) / 2

    def value():
        return rng.choice((-1, 1)) * rng.randint(1, 30)

    def two():
        return sorted(each / 2 for each in rng.sample(range(13), 2))

    hinged = [{"kind": k, "at": at} for k, at in zip(("roller", "pin"), two(), strict=True)]
    return {
        "length": 6,
        "supports": rng.choice((hinged, hinged, [{"kind": "fixed", "at": x()}])),
        "forces": [{"at": x(), "value": value()} for _ in range(rng.randint(0, 3))],
        "couples": [{"at": x(), "value": value()} for _ in range(rng.randint(0, 2))],
        "distributed": [
            dict(zip(("from", "to", "value"), (*two(), value()), strict=True)) for _ in range(2)
        ],
        "allowable_stress": 160,
    }


def by_sympy(given):
    """Reactions, Q(x) and M(x). SymPy's couples are clockwise, and its Q and M the opposite."""
    exact = sympy.Rational
    beam = Beam(exact(str(given["length"])), 1, 1)
    unknowns = []
    for k, support in enumerate(given["supports"], 1):
        unknowns.append(sympy.Symbol(f"R{k}"))
        beam.apply_load(unknowns[-1], exact(str(support["at"])), -1)
        if support["kind"] == "fixed":
            unknowns.append(sympy.Symbol("M_R1"))
            beam.apply_load(-unknowns[-1], exact(str(support["at"])), -2)
    for force in given["forces"]:
        beam.apply_load(force["value"], exact(str(force["at"])), -1)
    for couple in given["couples"]:
        beam.apply_load(-couple["value"], exact(str(couple["at"])), -2)
    for load in given["distributed"]:
        beam.apply_load(load["value"], exact(str(load["from"])), 0, end=exact(str(load["to"])))
    beam.solve_for_reaction_loads(*unknowns)
    reactions = {str(name): float(value) for name, value in beam.reaction_loads.items()}

    def curve(expression):
        return lambda x: -float(expression.subs(beam.variable, x))

    return reactions, curve(beam.shear_force()), curve(beam.bending_moment())


@pytest.mark.parametrize("seed", range(16))
def test_beams_agree_with_sympy(seed):
    family = bank.family("beam")
    given = family.variant(seed) if seed % 2 else untidy_beam(random.Random(seed))
    ours = {k: a["value"] for k, a in solve(Task(problem="beam", given=given))["answers"].items()}
    expected, shear, moment = by_sympy(given)
    sheet = family.worksheet(given)
    for i, piece in enumerate(sheet.diagrams[0].pieces, 1):
        for end, x in (("start", piece.start + 1e-9), ("end", piece.end - 1e-9)):
            expected |= {f"Q{i}_{end}": shear(x), f"M{i}_{end}": moment(x)}
        crosses = expected[f"Q{i}_start"] * expected[f"Q{i}_end"] < -1e-5
        assert (f"z{i}_ext" in ours) == crosses
        if crosses:
            x = piece.start + ours[f"z{i}_ext"]
            assert shear(x) == pytest.approx(0, abs=1e-6)
            expected[f"M{i}_ext"] = moment(x)
    expected["M_max"] = max(abs(v) for k, v in expected.items() if k[0] == "M" and k != "M_R1")
    assert {key: ours[key] for key in expected} == pytest.approx(expected, abs=1e-5)
    for step in sheet.worked:
        for route in step.routes:
            assert route.evaluate({}) == pytest.approx(step.value, abs=1e-6), step.symbol
