"""The judgement of a manuscript: what is wrong in it, and what needs review."""
