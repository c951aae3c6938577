"""The language in which claims and their proofs are written. Nothing here decides a verdict."""
