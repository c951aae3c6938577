"""From a manuscript's files to its passages."""
