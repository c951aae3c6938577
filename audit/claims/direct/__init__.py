"""Our direct reduction and its mirror. docs/direct.md has the same proofs in words."""
