"""Scheduling the checks of a book, and gathering their results."""
