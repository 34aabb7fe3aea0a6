"""The student's own working: the values they hold, and what a route gives from those."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from problems.worksheet import Datum, Step
from problems.worksheet.formula import PI, Formula, Variable, attempt

MAX_COMBINATIONS = 16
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

    def hold(self, step: Step, entry: Held, other: Held) -> None:
        """The entry, and what they may have gone on with instead, such as the unrounded value."""
        self._held[step] = (entry,) if _same(entry, other) else (entry, other)

    def outcomes(self, routes: Iterable[Formula]) -> Iterator[Held]:
        """What these routes give from the student's values, the likeliest first."""
        rest = []
        for route in routes:
            rest.append(self._results(route))
            yield from itertools.islice(rest[-1], 1)
        for results in rest:
            yield from results

    def _results(self, route: Formula) -> Iterator[Held]:
        for values, origin in self.combinations(route.variables()):
            value = attempt(route, values)
            if value is not None:
                yield Held(value, *origin[1:])

    def combinations(
        self, variables: Iterable[Variable]
    ) -> Iterator[tuple[dict[Variable, float], Held]]:
        """Ways to fill the variables, each with a `Held` whose flags say where it comes from."""
        options: dict[Variable, Sequence[Held]] = {}
        uses_data = False
        for variable in dict.fromkeys(variables):
            if isinstance(variable, Datum):
                uses_data = uses_data or is_own_datum(variable)
            else:
                options[variable] = self._held.get(variable) or self._unseen(variable)
        for picks in _bounded_product(list(options.values())):
            values, slipped, from_data, degenerate = {}, False, uses_data, False
            for variable, pick in zip(options, picks, strict=True):
                values[variable] = pick.value
                slipped |= pick.slipped
                from_data |= pick.from_data
                degenerate |= pick.degenerate
            yield values, Held(0.0, slipped, from_data, degenerate)

    def _unseen(self, variable: Variable) -> Sequence[Held]:
        """A step with no entry: the student worked it out by one of its routes."""
        if not isinstance(variable, Step):
            return (Held(variable.value),)
        kept: list[Held] = []
        for held in self.outcomes((*variable.routes, *variable.also)):
            _keep(kept, held)
            if len(kept) == MAX_UNSEEN_VALUES:
                break
        from_data = not kept or any(held.from_data for held in kept)
        _keep(kept, Held(self.reference(variable), from_data=from_data))
        self._held[variable] = kept
        return kept


def is_own_datum(variable: Variable) -> bool:
    """Whether it tells this variant from another."""
    return isinstance(variable, Datum) and not variable.constant and variable.value != 0


def _same(one: Held, other: Held) -> bool:
    return math.isclose(one.value, other.value, rel_tol=1e-9)


def _keep(kept: list[Held], held: Held) -> None:
    """Adds a new value; one that can be had without a slip counts as that."""
    for at, other in enumerate(kept):
        if _same(held, other):
            if other.slipped and not held.slipped:
                kept[at] = held
            return
    kept.append(held)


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
