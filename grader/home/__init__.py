"""The first page, and the demo course."""
