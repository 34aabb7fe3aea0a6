"""Rounding marks, the same way wherever they are shown."""

from decimal import ROUND_HALF_UP, Decimal


def rounded(value: float, places: int) -> float:
    """Halves go up, as on paper: 60.95 % is 61."""
    return float(Decimal(f"{value:.9f}").quantize(Decimal(10) ** -places, ROUND_HALF_UP))
