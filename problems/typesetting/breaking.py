"""Where a long formula may break. Widths are in ems."""

from problems.typesetting.boxes import PUNCTUATION, measure
from problems.typesetting.nodes import Atom, Fenced, Fraction, Node, Root, Row, Scripts

_RELATIONS = "=⇒:"
_SUMS = "+−<>≤≥,;"
_SLASH = Atom("/", "operator")


def chunks(row: Row, room: float, size: float = 10) -> list[Row]:
    """Pieces to be kept on one line each: whole stages if they fit, else terms, else factors.

    A fraction, root or bracket that is too wide even so is written out in line. Give the `size`
    that they will be set in, and nothing is measured twice.
    """
    return [chunk for stage in stages(row) for chunk in _fitted(stage, room, size)]


def stages(row: Row) -> list[Row]:
    """A line of working, parted at its equals signs."""
    return _split(row, _RELATIONS)


def _fitted(row: Row, room: float, size: float) -> list[Row]:
    if measure(row, size).width <= room * size:
        return [row]
    for operators in (_SUMS, "·/"):
        if len(parts := _split(row, operators)) > 1:
            return [chunk for part in parts for chunk in _fitted(part, room, size)]
    widest = max(range(len(row)), key=lambda index: measure(row[index : index + 1], size).width)
    opened = _opened(row[widest])
    if opened is None:
        return [row]
    return _fitted(row[:widest] + opened + row[widest + 1 :], room, size)


def _split(row: Row, operators: str) -> list[Row]:
    """Before each of the operators, but after punctuation."""
    parts, start = [], 0
    for index, node in enumerate(row):
        if isinstance(node, Atom) and node.kind == "operator" and node.text in operators:
            cut = index + (node.text in PUNCTUATION)
            if start < cut < len(row):
                parts.append(row[start:cut])
                start = cut
    return [*parts, row[start:]]


def _opened(node: Node) -> Row | None:
    match node:
        case Fenced(body, marks):
            return (Atom(marks[0]), *body, Atom(marks[1]))
        case Fraction(above, below):
            return (*_grouped(above), _SLASH, *_grouped(below))
        case Root(body, degree):
            return (Atom("("), *body, Scripts((Atom(")"),), (), (Atom(f"1/{degree}"),)))
        case Scripts((Fenced(body, marks),), below, above):
            return (Atom(marks[0]), *body, Scripts((Atom(marks[1]),), below, above))
    return None


def _grouped(row: Row) -> Row:
    # "5 m/s" is one atom, but after a slash it needs brackets as much as a product does.
    single = len(row) == 1 and not isinstance(row[0], Fraction)
    if single and not (isinstance(row[0], Atom) and any(c in row[0].text for c in "\u00a0·")):
        return row
    return (Fenced(row),)
