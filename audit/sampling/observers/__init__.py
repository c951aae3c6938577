"""One module for each setting: it gives the setting's symbols their values, from real objects."""

from audit.sampling.observers import copies, direct, equalised, gadget, gap, hypergraph, lreduction

__all__ = ["copies", "direct", "equalised", "gadget", "gap", "hypergraph", "lreduction"]
