"""Only these modules turn a claim into symbolic evidence."""
