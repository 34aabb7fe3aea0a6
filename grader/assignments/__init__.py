"""Assignments, students' papers, their answers and their grades."""
