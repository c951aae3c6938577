"""Which passage, formula and label of a manuscript is which of the accepted version."""
