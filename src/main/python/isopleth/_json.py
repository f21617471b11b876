"""Turns Python's values into those of a spec."""

import json
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from ._errors import Error

Json = dict[str, Any]
PathLike = str | os.PathLike[str]
Names = str | Iterable[str] | None


def encode(value: Any) -> bytes:
    try:
        return json.dumps(value, default=_plain, allow_nan=False).encode()
    except ValueError:
        raise Error("A spec cannot hold NaN or infinity. Leave that field out.") from None


def copied(value: Any) -> Any:
    return json.loads(encode(value))


def _plain(value: Any) -> Any:
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    raise Error(f"A spec holds numbers, text, lists and dicts, but not {value!r}.")


def read(path: Path) -> Json:
    try:
        found = json.loads(path.read_bytes())
    except OSError as fault:
        raise Error(f"{path} cannot be read: {fault.strerror}.") from None
    except ValueError as fault:
        raise Error(f"{path} is not JSON: {fault}.") from None
    if not isinstance(found, dict):
        raise Error(f"{path} must hold one JSON object.")
    return found


def fields(keywords: Mapping[str, Any]) -> Json:
    """Returns keyword arguments under the spec's names, so that `color_by` is `colorBy`."""
    return {re.sub("_([a-z])", lambda letter: letter[1].upper(), name): value for name, value in keywords.items()}


def names(given: Names) -> list[str]:
    """Returns a list of names. A comma in one text separates names, unless it is between brackets."""
    if isinstance(given, str):
        return re.split(r"\s*,\s*(?![^\[]*])", given.strip())
    if given is not None and not isinstance(given, Iterable):
        raise Error(f"Expected the names of parameters, not {given!r}. Several runs go in one list: [first, second].")
    return [] if given is None else [str(name) for name in given]


def joined(given: Names) -> str | None:
    """Returns names as a query takes them, or None if there are none."""
    return ",".join(names(given)) or None


def settings(given: Mapping[str, Any] | None) -> dict[str, str]:
    """Returns settings as the engine takes them: a list is words, with N for None. One that is None is left out."""
    return {name: words(value) for name, value in (given or {}).items() if value is not None}


def words(value: Any) -> str:
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, list | tuple):
        return " ".join(map(words, value))
    if isinstance(value, bool):
        return "T" if value else "F"
    return "N" if value is None or value in (float("inf"), -float("inf")) else str(value)
