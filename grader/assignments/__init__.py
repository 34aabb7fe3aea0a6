"""Assigned problems, personal variants, submissions and grades."""
