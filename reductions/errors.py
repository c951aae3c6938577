"""The one error that bad input raises."""


class InputError(ValueError):
    """An instance, solution, parameter or file cannot be used; the message says where and why."""


class InvalidSolution(InputError):
    """A well-formed solution breaks a condition of its problem."""
