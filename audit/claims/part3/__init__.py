"""Part III: the L-reduction."""
