"""The symbols of mechanics. They stand at world points and keep their size at any scale."""

from problems.figures.geometry import Direction, Point, arc_points, degrees, heading, unit
from problems.figures.lettering import Words
from problems.figures.shapes import Circle, Stroke, Style
from problems.figures.sketch import Sketch

HEAD = 10.0


class Figure(Sketch):
    """A sketch that knows loads, dimensions, supports and joints."""

    def arrow(
        self,
        start: Point,
        end: Point,
        label: Words = "",
        style: Style = "ink",
        *,
        side: Direction | None = None,
    ) -> None:
        """A vector drawn to scale, labelled beside its middle."""
        a, b = self.paper(start), self.paper(end)
        self._arrow([a, b], style)
        self._label_along(a, b, label, side, style)

    def force(
        self,
        at: Point,
        direction: Direction,
        label: Words = "",
        style: Style = "load",
        *,
        length: float = 46,
        push: bool = False,
        gap: float = 0,
        side: Direction | None = None,
    ) -> None:
        """An arrow of fixed length that starts at the point, or with `push` ends at it."""
        way = heading(direction)
        outward = -way if push else way
        near = self.paper(at) + outward * gap
        far = near + outward * length
        self._arrow([far, near] if push else [near, far], style)
        beside = far - outward * 8
        spots = [(far, outward), (beside, outward * 1j), (beside, outward * -1j)]
        self._label(label, spots if side is None else [(far, heading(side)), *spots], style)

    def couple(
        self,
        at: Point,
        sense: float,
        label: Words = "",
        style: Style = "load",
        *,
        radius: float = 20,
        side: Direction = "above",
        sweep: float = 200,
    ) -> None:
        """A curved arrow about a point, anticlockwise if `sense` is positive: M, ω or ε."""
        centre, middle = self.paper(at), degrees(side)
        half = sweep / 2 if sense > 0 else -sweep / 2
        self._arrow(arc_points(centre, radius, middle - half, middle + half), style, head=9)
        ways = [heading(middle + share * half) for share in (0, 0.5, -0.5, 1, -1)]
        self._label(label, [(centre + radius * way, way) for way in ways], style)

    def distributed(
        self,
        start: Point,
        end: Point,
        direction: Direction = "down",
        label: Words = "",
        style: Style = "load",
        *,
        height: float | tuple[float, float] = 24,
        gap: float = 0,
    ) -> None:
        """A row of arrows that press on a segment. Two heights make a trapezoid."""
        way = heading(direction)
        a, b = self.paper(start) - way * gap, self.paper(end) - way * gap
        first, last = height if isinstance(height, tuple) else (height, height)
        top_a, top_b = a - way * first, b - way * last
        count = max(2, round(abs(b - a) / 14))
        for share in (i / count for i in range(count + 1)):
            line = [top_a + (top_b - top_a) * share, a + (b - a) * share]
            self._arrow(line, style, head=6.5, weight=0.55)
        self._stroke([top_a, top_b], style, weight=0.7)
        shares = (0.5, 0.3, 0.7, 0.1, 0.9)
        self._label(label, [(top_a + (top_b - top_a) * s, -way) for s in shares], style, 3)

    def dimension(
        self,
        start: Point,
        end: Point,
        label: Words,
        offset: float = 0,
        *,
        side: Direction | None = None,
        extension: bool = True,
    ) -> None:
        """A dimension line `offset` to the left of start → end: above, if that runs rightwards."""
        a, b = self.paper(start), self.paper(end)
        way = unit(b - a)
        out = way * 1j * (1 if offset >= 0 else -1)
        p, q = a + out * abs(offset), b + out * abs(offset)
        for foot, tip in ((a, p), (b, q)):
            begin = foot + out * 3 if extension and abs(offset) > 6 else tip - out * 4
            self._stroke([begin, tip + out * 4], "thin")
        self._stroke([p, q], "thin")
        for tip, pointing in ((p, -way), (q, way)):
            if abs(q - p) >= 20:
                self._head(tip, pointing, "thin", 7.5)
            else:  # no room for arrowheads: oblique ticks, as on drawings
                self._stroke([tip - way * (3 + 3j), tip + way * (3 + 3j)], "thin", weight=1.5)
        if side is None and abs(way.imag) > 0.9:
            side = out
        self._label_along(p, q, label, side, "ink")

    def angle(
        self,
        vertex: Point,
        start: Direction,
        end: Direction,
        label: Words = "",
        style: Style = "thin",
        *,
        radius: float = 28,
        arrow: bool = False,
    ) -> None:
        """An angle mark. Degrees are taken as they are; between vectors it goes the short way."""
        centre, first, last = self.paper(vertex), degrees(start), degrees(end)
        if not (isinstance(start, float | int) and isinstance(end, float | int)):
            last = first + (last - first + 180) % 360 - 180
        points = arc_points(centre, radius, first, last)
        if arrow:
            self._arrow(points, style, head=7)
        else:
            self._stroke(points, style)
        ways = [heading(first + (last - first) * share) for share in (0.5, 0.25, 0.75)]
        spots = [(centre + radius * way, way) for way in ways]
        self._label(label, spots, "ink" if style == "thin" else style, 3)

    def ground(self, start: Point, end: Point, side: Direction = "below") -> None:
        """A wall or floor, hatched on the given side."""
        self._ground(self.paper(start), self.paper(end), heading(side))

    def fixed_end(self, at: Point, side: Direction = "left", *, length: float = 52) -> None:
        """A clamp: a wall through the point, with its mass on the given side."""
        centre, way = self.paper(at), heading(side)
        self._ground(centre - way * 0.5j * length, centre + way * 0.5j * length, way)

    def pin(self, at: Point, label: Words = "", side: Direction = "below") -> None:
        """A fixed hinged support, with the ground on the given side."""
        self._support(at, label, heading(side), rollers=False)

    def roller(self, at: Point, label: Words = "", side: Direction = "below") -> None:
        self._support(at, label, heading(side), rollers=True)

    def hinge(
        self, at: Point, label: Words = "", side: Direction = "above", style: Style = "ink"
    ) -> None:
        self.shapes.append(Circle(self.paper(at), 3.8, style, "paper", layer=2))
        self.label(at, label, side, style, gap=7)

    def slider(
        self,
        at: Point,
        direction: Direction = 0,
        style: Style = "body",
        *,
        size: tuple[float, float] = (34, 20),
    ) -> None:
        """A block that slides along `direction`. Add a `hinge` for its pin."""
        centre, way = self.paper(at), heading(direction)
        signs = ((-1, -1), (1, -1), (1, 1), (-1, 1))
        corners = [centre + way * complex(x * size[0], y * size[1]) / 2 for x, y in signs]
        self._stroke(corners, style, fill="tint", closed=True)

    def guide(
        self, start: Point, end: Point, side: Direction | None = "below", *, gap: float = 10
    ) -> None:
        """A fixed guide for a slider whose centre runs from start to end; side None is both."""
        a, b = self.paper(start), self.paper(end)
        normal = unit(b - a) * 1j
        for way in (normal, -normal):
            if side is None or (way / heading(side)).real + 1e-9 * (way / normal).real > 0:
                self._ground(a + way * gap, b + way * gap, way)

    def centre_of_mass(
        self, at: Point, label: Words = "", side: Direction = "above", style: Style = "ink"
    ) -> None:
        centre = self.paper(at)
        self.shapes.append(Circle(centre, 4.5, style, "paper", weight=0.7, layer=2))
        for start in (0, 180):
            quarter = [centre, *arc_points(centre, 4.5, start, start + 90)]
            self._stroke(quarter, style, fill="solid", closed=True, weight=0, layer=2)
        self.label(at, label, side, style, gap=8)

    def axes(self, at: Point, x: Words = "x", y: Words = "y", *, length: float = 36) -> None:
        """Coordinate axes. An axis with an empty name is left out."""
        origin = self.paper(at)
        for name, way in ((x, 1 + 0j), (y, 1j)):
            if name:
                self._arrow([origin, origin + way * length], "thin", head=8)
                self._label(name, [(origin + way * length, way)], "ink", 3)

    def sign(self, at: Point, positive: bool, style: Style = "ink") -> None:
        """A circled plus or minus, as on a diagram."""
        centre = self.paper(at)
        self.shapes.append(Circle(centre, 7, style, "paper", weight=0.55, layer=1))
        bars = tuple((centre - arm, centre + arm) for arm in ((4, 4j) if positive else (4,)))
        self.shapes.append(Stroke(bars, style, weight=0.75, layer=1))

    def _head(self, tip: complex, way: complex, style: Style, size: float) -> None:
        corners = [tip, tip - way * size * (1 + 0.3j), tip - way * size * (1 - 0.3j)]
        self._stroke(corners, style, fill="solid", closed=True, weight=0.2)

    def _arrow(
        self, points: list[complex], style: Style, *, head: float = HEAD, weight: float = 1
    ) -> None:
        tip = points[-1]
        head = min(head, 0.8 * max(abs(point - tip) for point in points))
        if head < 1:
            return
        shaft = list(points)
        while abs(shaft[-1] - tip) < head:
            shaft.pop()
        way = unit(tip - shaft[-1])
        self._stroke([*shaft, tip - way * head * 0.9], style, weight=weight)
        self._head(tip, way, style, head)

    def _ground(self, a: complex, b: complex, side: complex) -> None:
        normal = unit(b - a) * 1j
        depth = 7 * (normal if (normal / side).real >= 0 else -normal)
        self._hatch([a, b, b + depth, a + depth], degrees(b - a) + 45, "thin", 4.5)
        self._stroke([a, b], "ink")

    def _support(self, at: Point, label: Words, way: complex, *, rollers: bool) -> None:
        top, across = self.paper(at), way * 1j
        base = top + way * (15 if rollers else 21)
        triangle = [top, base + across * 10, base - across * 10]
        self._stroke(triangle, "ink", fill="paper", closed=True, weight=0.85)
        if rollers:
            for offset in (-6, 6):
                wheel = base + way * 3 + across * offset
                self.shapes.append(Circle(wheel, 3, "ink", "paper", weight=0.7))
        floor = top + way * 21
        self._ground(floor - across * 16, floor + across * 16, way)
        self.hinge(at)
        beside = top + way * 11
        spots = [(beside - across * 9, -across), (beside + across * 9, across), (top, -way)]
        self._label(label, spots, "ink", 5)
