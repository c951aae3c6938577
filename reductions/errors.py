"""The one error that bad input raises, and the one of a solver that gives no answer."""


class InputError(ValueError):
    """An instance, solution, parameter or file cannot be used; the message says where and why."""


class InvalidSolution(InputError):
    """A well-formed solution breaks a condition of its problem."""


class Unsolved(RuntimeError):
    """A solver did not settle what it was asked. That says nothing about the instance."""
