"""The mathematics: every claim, with its premises. No module here calls a solver."""
