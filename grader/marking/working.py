"""The student's own working: the values they hold, and what a route gives from those."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from grader.marking.rounding import USUAL_DIGITS
from problems.worksheet import Datum, Form, Step
from problems.worksheet.formula import PI, Formula, Variable, attempt

MAX_COMBINATIONS = 16
MAX_UNSEEN_VALUES = 8


class Held(NamedTuple):
    """A value that the student may be working from."""

    value: float
    slipped: bool = False  # it is, or follows from, a wrong value
    from_data: bool = False  # this variant's own data went into it
    degenerate: bool = False  # it follows from a wrong zero


class Habit(NamedTuple):
    """How a student works all the steps that the paper does not show."""

    route: int
    rounds: float  # how many hidden steps back they round what they find


HABITS = tuple(Habit(route, rounds) for rounds in (0, math.inf, 1) for route in range(4))
_PI_VALUES = (Held(math.pi), Held(3.14))


class Working:
    def __init__(self, digits: int = USUAL_DIGITS) -> None:
        # References that differ from the worksheet's, after the student's own design choice.
        self.moved: dict[Variable, float] = {}
        self.digits = digits  # significant ones, to which the student rounds
        self.read_off: set[Step] = set()  # right only by the band of the graphical method
        self._held: dict[Variable, Sequence[Held]] = {PI: _PI_VALUES}
        # For steps with no entry. Most entries fit the first habit, so these fill on demand.
        self._habitual: dict[tuple[Variable, Habit], Held] = {}
        self._possible: dict[Variable, Sequence[Held]] = {}
        self._most_routes = 1  # of those met so far: a habit beyond them would repeat the last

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

    def hold_reading(self, step: Step, value: float) -> None:
        """A value read off a plan. Its author never knew the exact one, nor what that leads to."""
        self._held[step] = (Held(value),)
        self.read_off.add(step)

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
        inputs, uses_data = _inputs(variables)
        seen = set()
        for picks in self._picks(inputs):
            if picks not in seen:
                seen.add(picks)
                yield _filled(inputs, picks, uses_data)

    def _picks(self, inputs: Sequence[Variable]) -> Iterator[tuple[Held, ...]]:
        if not all(each in self._held for each in inputs):
            for habit in HABITS:
                if habit.route < self._most_routes:
                    yield tuple([self._by_habit(each, habit) for each in inputs])
        yield from map(tuple, _bounded_product([self._options(each) for each in inputs]))

    def _options(self, variable: Variable) -> Sequence[Held]:
        return self._held.get(variable) or self._possible.get(variable) or self._unseen(variable)

    def _by_habit(self, variable: Variable, habit: Habit) -> Held:
        """One habit throughout: mixing the options of a long hidden chain would rarely find it."""
        if variable in self._held or not (isinstance(variable, Step) and variable.routes):
            return self._options(variable)[0]
        if (variable, habit) not in self._habitual:
            self._most_routes = max(self._most_routes, len(variable.routes))
            route = variable.routes[min(habit.route, len(variable.routes) - 1)]
            inputs, uses_data = _inputs(route.variables())
            earlier = Habit(habit.route, max(habit.rounds - 1, 0))
            picks = [self._by_habit(each, earlier) for each in inputs]
            values, origin = _filled(inputs, picks, uses_data)
            value = attempt(route, values)
            if value and habit.rounds and _is_measured(variable):
                scale = variable.unit.scale
                value = float(f"{value / scale:.{self.digits}g}") * scale
            self._habitual[variable, habit] = (
                self._options(variable)[0] if value is None else Held(value, *origin[1:])
            )
        return self._habitual[variable, habit]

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
        if not (self.read_off and any(not held.slipped for held in kept)):
            _keep(kept, Held(self.reference(variable), from_data=from_data))
        self._possible[variable] = kept
        return kept


def is_own_datum(variable: Variable) -> bool:
    """Whether it tells this variant from another."""
    return isinstance(variable, Datum) and not variable.constant and variable.value != 0


def _is_measured(step: Step) -> bool:
    """Whether it is a number that one writes down rounded."""
    return bool(step.key) and step.form is Form.NUMBER and not step.choice


def _inputs(variables: Iterable[Variable]) -> tuple[list[Variable], bool]:
    """Those that are not data, once each, and whether the variant's own data are among the rest."""
    unique = dict.fromkeys(variables)
    return [each for each in unique if not isinstance(each, Datum)], any(map(is_own_datum, unique))


def _filled(
    inputs: Sequence[Variable], picks: Sequence[Held], uses_data: bool
) -> tuple[dict[Variable, float], Held]:
    values, slipped, from_data, degenerate = {}, False, uses_data, False
    for variable, pick in zip(inputs, picks, strict=True):
        values[variable] = pick.value
        slipped |= pick.slipped
        from_data |= pick.from_data
        degenerate |= pick.degenerate
    return values, Held(0.0, slipped, from_data, degenerate)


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
