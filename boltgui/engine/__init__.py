"""Equations, methods, bolt forces, the check and the design search. No Qt, no files."""
