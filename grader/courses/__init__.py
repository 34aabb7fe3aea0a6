"""Courses, and who teaches or studies in them."""
