"""Solvers that see an instance alone, and so can test the theorems without assuming them."""
