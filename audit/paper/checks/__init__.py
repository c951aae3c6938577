"""Holding what a manuscript prints against what the real code computes."""
