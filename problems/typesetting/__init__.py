"""Formulas and sentences for readers: one tree, written as MathML and laid out for PDFs."""

from problems.typesetting.mathml import formula_html, step_html, symbol_html, text_html

__all__ = ["formula_html", "step_html", "symbol_html", "text_html"]
