"""Each module names the quantities of one setting, and counts them on real objects."""
