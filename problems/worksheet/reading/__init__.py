"""Reading what people type. Typed text goes through this parser and nowhere else."""

from problems.worksheet.reading.entry import echo, read
from problems.worksheet.reading.formulas import names_of, parse_formula, write_formula
from problems.worksheet.reading.polynomials import coefficients
from problems.worksheet.reading.quantities import read_amount
from problems.worksheet.reading.result import Reading, Unreadable

__all__ = [
    "Reading",
    "Unreadable",
    "coefficients",
    "echo",
    "names_of",
    "parse_formula",
    "read",
    "read_amount",
    "write_formula",
]
