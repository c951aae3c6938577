"""Part III: from bounded 3DM to one-live groups, keeping the distance from the optimum."""
