"""Opening lock files of format 1, which hold fingerprints of the source text and not of what is typeset.

To tell what such a file accepts, its fingerprints must be made again. So `spelling` and `units` never change.
"""
