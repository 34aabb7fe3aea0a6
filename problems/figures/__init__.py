"""Figures: one list of shapes, written as SVG for pages and drawn by reportlab for PDFs."""

from problems.figures.compose import column, row
from problems.figures.diagrams import diagram_figure
from problems.figures.figure import Figure
from problems.figures.geometry import Direction, Point
from problems.figures.lettering import Words, quantity
from problems.figures.pdf import draw_pdf
from problems.figures.plots import Bars, Curve, plot
from problems.figures.shapes import UNITS_PER_MM, Drawing, Fill, Style
from problems.figures.svg import frames_to_svg, to_svg

__all__ = [
    "UNITS_PER_MM",
    "Bars",
    "Curve",
    "Direction",
    "Drawing",
    "Figure",
    "Fill",
    "Point",
    "Style",
    "Words",
    "column",
    "diagram_figure",
    "draw_pdf",
    "frames_to_svg",
    "plot",
    "quantity",
    "row",
    "to_svg",
]
