"""The empirical check: claims evaluated on what the real code built and decoded."""
