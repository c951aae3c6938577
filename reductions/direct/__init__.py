"""Our own reductions, from sources in which every vertex lies in exactly two edges."""
