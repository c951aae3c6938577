"""What is wrong in a manuscript, what needs review, and what accepting it would lose."""
