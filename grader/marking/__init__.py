"""Worksheet + typed answers + policy -> marks. No database."""
