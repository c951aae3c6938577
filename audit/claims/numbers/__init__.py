"""Lemmas about plain numbers, and the no-carry encoding that all three Parts use."""
