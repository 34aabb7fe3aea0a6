"""Each speed goal, measured beside its baseline. `python -m benchmarks --help` says how."""
