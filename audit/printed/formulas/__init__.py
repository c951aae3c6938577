"""Printed formulas, evaluated under the paper's notation."""
