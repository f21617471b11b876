"""How faults and the engine's warnings reach the caller."""

import inspect
import warnings
from collections.abc import Iterable


class Error(Exception):
    """Bad input, or a call that the server refused. `status` is the HTTP status, if the server gave one."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


class IsoplethWarning(UserWarning):
    """Something that may change a result, such as chains that have not converged."""


def warn(messages: Iterable[str]) -> None:
    """Raises each message as a warning, at the line of the user's code that led to it."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for message in dict.fromkeys(messages):
        warnings.warn(message, IsoplethWarning, stacklevel=level)
