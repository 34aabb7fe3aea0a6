"""After grading: regrades, queries, statistics and exports."""
