"""The four matching problems, each with an exact validator."""
