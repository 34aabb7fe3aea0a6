"""Runs the simulated students through a family, and holds the results against the goals."""

import contextlib
import random
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from statistics import fmean

from grader.audit import students
from grader.marking import Policy, Verdict, mark
from grader.marking.bands import group_scale
from problems.family import Family
from problems.worksheet import Form, Step, Worksheet
from problems.worksheet.answers import typed
from problems.worksheet.formula import attempt


@dataclass(frozen=True)
class Goal:
    """Each figure is a mean over papers, which must lie between `least` and `most`."""

    heading: str
    least: float = 0.0
    most: float = 1.0


GOALS = {
    "honest": Goal("Honest: full marks", least=0.999),
    "slip": Goal("One slip: only it wrong", least=0.99),
    "mistake": Goal("Listed mistake: named", least=0.95),
    "off": Goal("5 % off: correct", most=0.0),
    "zeros": Goal("Zeros: score", most=0.15),
    "ones": Goal("Ones: score", most=0.15),
    "random": Goal("Random: score", most=0.15),
    "copied": Goal("Other variant: score", most=0.20),
}


@dataclass
class Report:
    results: dict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    failures: list[str] = field(default_factory=list)

    def figure(self, name: str) -> float | None:
        """None where a family has nothing to try, such as no step with a tolerance."""
        return fmean(self.results[name]) if self.results[name] else None

    def missed(self) -> list[str]:
        figures = {name: self.figure(name) for name in GOALS}
        return [
            name
            for name, figure in figures.items()
            if figure is not None and not GOALS[name].least <= figure <= GOALS[name].most
        ]


def audit(family: Family, variants: int, seed: int = 0) -> Report:
    report = Report()
    neighbour = family.worksheet(family.variant(seed + variants))
    for number in range(seed, seed + variants):
        sheet = family.worksheet(family.variant(number))
        rng = random.Random(number)
        for name, result, fault in _trials(sheet, neighbour, rng):
            report.results[name].append(result)
            if fault:
                report.failures.append(f"{family.slug} seed {number}, {name}: {fault}")
        neighbour = sheet
    return report


Trial = tuple[str, float, str]


def _trials(sheet: Worksheet, neighbour: Worksheet, rng: random.Random) -> Iterator[Trial]:
    steps = [sheet.steps[key] for key in sheet.default_keys]
    yield _honest(sheet, rng)
    yield from _one_slip(sheet, [step for step in steps if not step.choice], rng)
    yield from _listed_mistake(sheet, steps, rng)
    yield from _five_percent_off(sheet, steps, rng)
    yield "zeros", mark(sheet, students.constant(sheet, "0")).score, ""
    yield "ones", mark(sheet, students.constant(sheet, "1")).score, ""
    yield "random", mark(sheet, students.guessing(sheet, rng)).score, ""
    yield "copied", mark(sheet, students.model(neighbour)).score, ""


def _honest(sheet: Worksheet, rng: random.Random) -> Trial:
    try:
        paper = students.honest(sheet, rng)
    except students.Stuck:
        return "honest", 0, "rounding leaves a formula with no value"
    lost = {key: paper[key] for key, each in mark(sheet, paper).steps.items() if each.credit < 1}
    return "honest", not lost, str(lost or "")


def _one_slip(sheet: Worksheet, steps: list[Step], rng: random.Random) -> Iterator[Trial]:
    for step in rng.sample(steps, len(steps)):
        with contextlib.suppress(students.Stuck):
            value = students.slip(step, group_scale(sheet, step), rng)
            paper = students.slipping(sheet, {step: value})
            lost = [key for key, each in mark(sheet, paper).steps.items() if each.credit < 1]
            fair = lost == [step.key]
            yield "slip", fair, "" if fair else f"{step.key} = {paper[step.key]} lost {lost}"
            return


def _listed_mistake(sheet: Worksheet, steps: list[Step], rng: random.Random) -> Iterator[Trial]:
    """A mistake that happens to give an accepted value is none, so the next one is tried."""
    listed = [(step, *pair) for step in steps for pair in step.mistakes.items()]
    for step, mistake, formula in rng.sample(listed, len(listed)):
        if (value := attempt(formula, {})) is None:
            continue
        paper = students.model(sheet) | {step.key: typed(step, value, 4)}
        result = mark(sheet, paper).steps[step.key]
        if result.verdict is not Verdict.CORRECT:
            named = result.mistake == mistake.key
            yield "mistake", named, "" if named else f"{step.key} {mistake.key} as {result.mistake}"
            return


def _five_percent_off(sheet: Worksheet, steps: list[Step], rng: random.Random) -> Iterator[Trial]:
    floor = Policy().zero_floor
    measured = [
        step
        for step in steps
        if step.form is Form.NUMBER
        and not step.choice
        and 0.05 * abs(step.value) > 1.01 * floor * group_scale(sheet, step)
    ]
    if measured:
        step = rng.choice(measured)
        entry = typed(step, step.value * rng.choice((0.95, 1.05)))
        verdict = mark(sheet, students.model(sheet) | {step.key: entry}).steps[step.key].verdict
        passed = verdict is Verdict.CORRECT
        yield "off", passed, f"{step.key} = {entry}" if passed else ""
