"""Bounded hypergraphs, the source of Parts II and III."""
