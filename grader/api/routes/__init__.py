"""The routes, a module to a topic. A function's name and docstring are published as they stand."""
