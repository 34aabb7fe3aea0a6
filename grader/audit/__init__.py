"""Simulated students, who show that the marking is fair."""
