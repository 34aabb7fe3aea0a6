"""A worst position that is read from a table of positions, in place of the exact one."""

import math
from collections.abc import Callable, Iterable

from problems.worksheet import Text as _
from problems.worksheet.formula import Formula, Later, Number, largest

JUMPS = _("If you use a table of positions, include both sides of every jump of the acceleration.")
USUAL_DEGREES = (5, 10, 15)
USUAL_PARTS = (6, 8, 10, 12)


def from_tables(
    need: Callable[[Formula], Formula], worst: float, phase: float, origins: Iterable[float] = (0,)
) -> list[Formula]:
    """What each usual table gives for the largest `need`, which is a formula of the phase's share.

    The true peak is smooth, and lies at the share `worst`. Rows are counted from any of the
    `origins`; they and `phase` are in degrees from the bottom of the stroke.
    """

    def beside_the_peak(origin: float, step: float) -> Formula:
        before = origin + step * math.floor((worst * phase - origin) / step)
        rows = (min(max(angle / phase, 0), 1) for angle in (before, before + step))
        return largest(need(Number(share)) for share in rows)

    grids = {(origin % step, step): None for origin in origins for step in USUAL_DEGREES}
    tables = [*grids, *((0, phase / parts) for parts in USUAL_PARTS)]
    return [Later(beside_the_peak, *table) for table in tables]
