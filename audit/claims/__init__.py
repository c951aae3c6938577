"""The argument, in folders that follow the paper. Each has its symbols beside its claims."""
