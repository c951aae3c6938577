"""Writing the right values into a manuscript's files."""
