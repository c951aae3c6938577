"""Reading LaTeX: files, structure and formulas. Nothing here knows the mathematics."""
