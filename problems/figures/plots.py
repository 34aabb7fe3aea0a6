"""Plots of curves and bars, with ticks, axis labels and a legend."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from problems.figures.figure import Figure
from problems.figures.lettering import Words, letter
from problems.figures.shapes import Style
from problems.worksheet.notation import format_number
from problems.worksheet.text import Text

TICK_SIZE = 12
Ticks = Sequence[float] | dict[float, Words]


@dataclass(frozen=True, slots=True)
class Curve:
    """Values are in the units that the axis labels name."""

    x: Iterable[float]
    y: Iterable[float]
    label: Words = ""
    style: Style = "accent"
    dots: bool = False
    hatched: bool = False


@dataclass(frozen=True, slots=True)
class Bars:
    x: Iterable[float]
    y: Iterable[float]
    label: Words = ""
    style: Style = "accent"
    width: float = 0.8


def round_ticks(low: float, high: float, count: int = 5) -> list[float]:
    """Round numbers that enclose low and high, about `count` steps apart."""
    if high - low <= 1e-12 * max(abs(low), abs(high)):
        low, high = min(low, 0), max(high, 0) or float(low == 0)
    rough = (high - low) / count
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * m for m in (1, 2, 5, 10) if power * m >= rough * 0.8)
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    return [step * i for i in range(first, last + 1)]


def plot(
    description: Text | str,
    series: Sequence[Curve | Bars],
    *,
    x_label: Words = "",
    y_label: Words = "",
    x_ticks: Ticks | None = None,
    y_ticks: Ticks | None = None,
    size: tuple[float, float] = (370, 190),
    from_zero: bool = True,
) -> Figure:
    """A figure whose world coordinates are the data's, so more can be drawn on it."""
    data = [[(float(x), float(y)) for x, y in zip(s.x, s.y, strict=True)] for s in series]
    xs, ys = [], [0.0] if from_zero else []
    for one, points in zip(series, data, strict=True):
        half = one.width * 0.625 if isinstance(one, Bars) else 0
        xs += [x + side for x, _y in points for side in (-half, half)]
        ys += [y for _x, y in points]
    across, left, right = _axis(xs, x_ticks)
    upward, bottom, top = _axis(ys, y_ticks)
    figure = Figure(description, scale=(size[0] / (right - left), size[1] / (top - bottom)))
    base = min(max(0, bottom), top)

    widest = max((letter(words, TICK_SIZE).width for words in across.values()), default=0)
    every = max(1, math.ceil((widest + 8) * (len(across) - 1) / size[0]))
    for index, (x, words) in enumerate(across.items()):
        figure.line((x, bottom), (x, top), "grid")
        if index % every == 0:
            figure.label(figure.shift((x, bottom), 0, -15), words, "centre", "thin", size=TICK_SIZE)
    for y, words in upward.items():
        figure.line((left, y), (right, y), "grid")
        at = figure.shift((left, y), -7 - letter(words, TICK_SIZE).width / 2)
        figure.label(at, words, "centre", "thin", size=TICK_SIZE)
    for one, points in zip(series, data, strict=True):
        _draw(figure, one, points, base)
    figure.arrow((left, base), figure.shift((right, base), 16), style="thin")
    figure.arrow((left, bottom), figure.shift((left, top), 0, 18), style="thin")
    figure.label(figure.shift((left, top), 0, 16), y_label, "right", gap=7)
    figure.label(figure.shift((right, bottom), 16, -26), x_label, "below-left", gap=0)
    _legend(figure, series, (left, bottom), size[0], -56 if x_label else -36)
    return figure


def _axis(values: list[float], ticks: Ticks | None) -> tuple[dict[float, Words], float, float]:
    if ticks is None:
        ticks = round_ticks(min(values, default=0), max(values, default=1))
    if not isinstance(ticks, dict):
        ticks = {float(tick): format_number(tick, 6) for tick in ticks}
    low, high = min([*values, *ticks], default=0), max([*values, *ticks], default=1)
    return ticks, low, high if high > low else low + 1


def _draw(
    figure: Figure, one: Curve | Bars, points: list[tuple[float, float]], base: float
) -> None:
    if isinstance(one, Bars):
        for x, y in points:
            if y != base:
                half = one.width / 2
                figure.rectangle((x - half, base), (x + half, y), one.style, fill="tint")
        return
    if one.hatched and points:
        figure.hatch([(points[0][0], base), *points, (points[-1][0], base)], 90, one.style)
    figure.polyline(points, one.style)
    for point in points if one.dots else ():
        figure.dot(point, style=one.style)


def _legend(
    figure: Figure,
    series: Sequence[Curve | Bars],
    corner: tuple[float, float],
    room: float,
    y: float,
) -> None:
    x = 0.0
    for one in series:
        if one.label:
            width = letter(one.label, 13).width
            if x and x + 30 + width > room:
                x, y = 0, y - 22
            figure.line(figure.shift(corner, x, y), figure.shift(corner, x + 22, y), one.style)
            figure.label(figure.shift(corner, x + 30 + width / 2, y), one.label, "centre", size=13)
            x += width + 50
