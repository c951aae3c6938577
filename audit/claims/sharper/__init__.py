"""Bounds that go beyond the paper, for its unchanged reductions. The paper's results do not rest on them."""
