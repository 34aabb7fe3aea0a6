#!/usr/bin/env python
"""The same commands as the installed `mechgrader`."""

from grader.cli import main

if __name__ == "__main__":
    main()
