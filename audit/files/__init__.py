"""Instances and solutions as files: reading them as people have them, and writing them whole."""
