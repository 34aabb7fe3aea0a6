"""The student's own working: the values they hold, and what a route gives from those."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from problems.worksheet import Datum, Step
from problems.worksheet.formula import PI, Formula, Variable, attempt

MAX_COMBINATIONS = 32
MAX_UNSEEN_VALUES = 6


class Held(NamedTuple):
    """A value that the student may be working from."""

    value: float
    slipped: bool = False  # it is, or follows from, a wrong value
    from_data: bool = False  # this variant's own data went into it
    degenerate: bool = False  # it follows from a wrong zero


_PI_VALUES = (Held(math.pi), Held(3.14))


class Working:
    def __init__(self) -> None:
        # References that differ from the worksheet's, after the student's own design choice.
        self.moved: dict[Variable, float] = {}
        self._held: dict[Variable, Sequence[Held]] = {PI: _PI_VALUES}

    def reference(self, step: Step) -> float:
        return self.moved.get(step, step.value)

    def follow_choices(self, step: Step) -> None:
        """Move the step's reference, if a design choice of the student's bears on it."""
        if step.routes and any(each in self.moved for each in step.routes[0].variables()):
            value = attempt(step.routes[0], self.moved)
            if value is not None:
                self.moved[step] = value

    def hold(self, step: Step, *values: Held) -> None:
        """The entry first; then what else they may have gone on with, such as unrounded digits."""
        self._held[step] = values

    def outcomes(self, routes: Iterable[Formula]) -> Iterator[Held]:
        """What these routes give from the student's values, the likeliest first."""
        for route in routes:
            for values, origin in self.combinations(route.variables()):
                value = attempt(route, values)
                if value is not None:
                    yield origin._replace(value=value)

    def combinations(
        self, variables: Iterable[Variable]
    ) -> Iterator[tuple[dict[Variable, float], Held]]:
        """Ways to fill the variables, each with a `Held` whose flags say where it comes from."""
        names = list(dict.fromkeys(variables))
        for picks in _bounded_product([self._values_of(name) for name in names]):
            origin = Held(
                0.0,
                any(pick.slipped for pick in picks),
                any(pick.from_data for pick in picks),
                any(pick.degenerate for pick in picks),
            )
            yield {name: pick.value for name, pick in zip(names, picks, strict=True)}, origin

    def _values_of(self, variable: Variable) -> Sequence[Held]:
        if isinstance(variable, Datum):
            return (Held(variable.value, from_data=not variable.constant and variable.value != 0),)
        if variable in self._held:
            return _distinct(self._held[variable])
        if not isinstance(variable, Step):
            return (Held(variable.value),)
        # A step with no entry: the student worked it out by one of its routes, unseen.
        unseen = _distinct(self.outcomes((*variable.routes, *variable.also)))[:MAX_UNSEEN_VALUES]
        self._held[variable] = _distinct([*unseen, Held(self.reference(variable), from_data=True)])
        return self._held[variable]


def _distinct(values: Iterable[Held]) -> list[Held]:
    """In order, without repeats; a value that can be had without a slip counts as that."""
    kept: dict[str, Held] = {}
    for held in values:
        key = f"{held.value:.9g}"
        if key not in kept or (kept[key].slipped and not held.slipped):
            kept[key] = held
    return list(kept.values())


def _bounded_product(options: Sequence[Sequence[Held]]) -> Iterable[Sequence[Held]]:
    """Every combination or, of too many, the consistent ones and those one change away."""
    if math.prod(map(len, options)) <= MAX_COMBINATIONS:
        return itertools.product(*options)
    entries = [each[0] for each in options]
    unrounded = [each[1] if len(each) > 1 and each[1].slipped else each[0] for each in options]
    changed = [
        [*entries[:at], other, *entries[at + 1 :]]
        for at, each in enumerate(options)
        for other in each[1:]
    ]
    return [entries, unrounded, [each[-1] for each in options], *changed]
