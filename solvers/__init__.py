"""Mechanics only: SI units, frozen dataclasses in and out, no Django and no wording."""
