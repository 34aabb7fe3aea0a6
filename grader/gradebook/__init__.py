"""After grading: overrides, queries, regrades, statistics and the gradebook."""
