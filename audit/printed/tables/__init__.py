"""The tables that the construction gives, and their comparison with the printed ones."""
