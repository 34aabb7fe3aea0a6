"""LTI 1.3, for Moodle and other platforms."""
