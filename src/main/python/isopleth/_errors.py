"""How faults and the engine's warnings reach the caller."""

import inspect
import re
import shlex
import traceback
import warnings
from collections.abc import Iterable

_ARGUMENT = r"(?:'[^']*'|[\w=.]*\w)"
_FLAGS = re.compile(rf"--(?:set|edit) {_ARGUMENT}(?: --(?:set|edit) {_ARGUMENT})*")
_READ_AS = re.compile(r"say so under “Read as”, or set (.+?)=([\w-]+)\.")

# The files that the package made to send samples, with what the user knows each as.
_own_files: dict[str, str] = {}
_said_on_loading: set[str] = set()


class Error(Exception):
    """Bad input, or a call that the server refused. `status` is the HTTP status, if the server gave one."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(in_python_terms(message))
        self.status = status

    def _render_traceback_(self) -> list[str]:
        """A notebook shows the user's own lines, and not the package's."""
        frames = [pair for pair in traceback.walk_tb(self.__traceback__) if not _is_internal(pair[0].f_globals)]
        return [*(line.rstrip() for line in traceback.StackSummary.extract(frames).format()), f"isopleth.Error: {self}"]


class IsoplethWarning(UserWarning):
    """Something that may change a result, such as chains that have not converged."""


def _is_internal(names: dict[str, object]) -> bool:
    return str(names.get("__name__")).startswith((f"{__package__}.", "IPython."))


def warn(messages: Iterable[str]) -> None:
    """Raises one warning with all the messages of a result. Those on how a run was read came when it was loaded."""
    _raise([message for message in messages if not any(said in message for said in _said_on_loading)])


def warn_on_loading(messages: list[str], on_reading: list[str]) -> None:
    _said_on_loading.update(on_reading)
    _raise([*on_reading, *(message for message in messages if not any(said in message for said in on_reading))])


def _raise(messages: list[str]) -> None:
    """The warning is at the line of the user's code that led to it."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    if messages:
        warnings.warn(in_python_terms("\n".join(dict.fromkeys(messages))), IsoplethWarning, stacklevel=level)


def note_own_file(sent_as: str, known_as: str) -> None:
    _own_files[sent_as] = known_as


def in_python_terms(message: str) -> str:
    """Returns a message of the engine with Python's calls in place of the command line's flags."""
    for sent_as, known_as in _own_files.items():
        message = message.replace(sent_as, known_as)
    message = _READ_AS.sub(lambda found: f"use {_as_call('--set', f'{found[1]}={found[2]}')}.", message)
    return _FLAGS.sub(lambda found: _as_call(*shlex.split(found[0])), message)


def _as_call(*words: str) -> str:
    call = "run = run"
    for flag, argument in zip(words[::2], words[1::2], strict=True):
        name, _, value = argument.rpartition("=")
        written = value if re.fullmatch(r"\d+(\.\d+)?", value) else f'"{value}"'
        if flag == "--edit":
            call += f'.edit("{argument}")'
        else:
            call += (
                f".with_settings({name}={written})"
                if name.isidentifier()
                else f'.with_settings({{"{name}": {written}}})'
            )
    return call
