"""Part II: from bounded 3DM to N3DM, keeping a gap at the perfect end."""
