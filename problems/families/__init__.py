"""One module or small folder per kind of problem. `problems.bank` finds each `FAMILY`."""
