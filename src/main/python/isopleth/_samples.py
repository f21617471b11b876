"""Samples on their way to the server, and the file in which they travel."""

import math
import re
import zipfile
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import IO, Any

import numpy as np
import numpy.typing as npt

from . import _json
from ._errors import Error
from ._json import Json

Array = npt.NDArray[np.float64]

PARAMETER = "parameter"


@dataclass
class Column:
    """A column, with its chains one after another. With no role, the server takes the role from its name."""

    name: str
    values: Array
    role: str | None = PARAMETER


@dataclass
class Samples:
    """Columns or ArviZ's arrays, with what is known of them. `facts` are further fields of the file's description."""

    chains: list[int] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    arrays: dict[str, Array] = field(default_factory=dict)
    parameters: list[Json] = field(default_factory=list)
    facts: Json = field(default_factory=dict)
    name: str | None = None
    label: str | None = None

    def names(self) -> list[str]:
        if "groups" in self.facts:
            return [variable["name"] for variable in self.facts["groups"]["posterior"]["variables"]]
        return [column.name for column in self.columns if column.role in (PARAMETER, None)]

    def describe(self, name: str, **description: Any) -> None:
        """Adds to the description of a parameter. A later one wins."""
        self.parameters.append({"name": name, **description})

    def inherit(self, earlier: Iterable[Json]) -> None:
        """Takes the descriptions of an earlier revision, for the parameters that are still there. Its own win."""
        names = set(self.names())
        stems = names | {name.split("[")[0] for name in names}
        self.parameters[:0] = [entry for entry in earlier if entry["name"] in stems and entry not in self.parameters]

    def set_role(self, role: str, given: Any, keyword: str) -> None:
        """Gives a role to the column that is named, or to new values. It displaces a column that had the role."""
        if "groups" in self.facts:
            raise Error(f"{keyword} cannot be given with ArviZ's object. Put the values in its group sample_stats.")
        rivals = {"weight": ("weight", "log-weight"), "log-posterior": ("log-posterior", "minus-log-posterior")}
        for column in self.columns:
            if column.role in rivals.get(role, (role,)):
                column.role = "unused"
        if not isinstance(given, str):
            self.columns.append(Column(keyword, self._by_row(given, keyword), role))
            return
        named = [column for column in self.columns if column.name == given]
        if not named:
            raise Error(f"{keyword} names the column {given}, but the columns are {', '.join(self.names())}.")
        named[0].role = role

    def _by_row(self, given: Any, keyword: str) -> Array:
        is_by_chain = isinstance(given, list | tuple) and len(given) > 0 and np.ndim(given[0]) == 1
        parts = [numbers(part, keyword) for part in given] if is_by_chain else [numbers(given, keyword)]
        shapes = [part.shape for part in parts]
        if len(parts) == 1 and parts[0].ndim == 2:
            parts = list(parts[0])
        if [part.shape for part in parts] not in ([(sum(self.chains),)], [(rows,) for rows in self.chains]):
            wanted = f"{sum(self.chains)} rows" + (f" in {len(self.chains)} chains" if len(self.chains) > 1 else "")
            found = " and ".join(map(str, shapes[:3]))
            raise Error(f"{keyword} needs a number for each of the {wanted}, chain by chain. Its shape is {found}.")
        return np.concatenate(parts)

    def write(self, file: IO[bytes]) -> None:
        """Writes a NumPy zip that starts with its description. The same samples always give the same bytes."""
        columns = [{"name": each.name} | ({"role": each.role} if each.role else {}) for each in self.columns]
        description = {"version": 1, "chains": self.chains, "columns": columns, "parameters": self.parameters}
        with zipfile.ZipFile(file, "w") as archive:
            archive.writestr(zipfile.ZipInfo("isopleth.json"), _json.encode(description | self.facts))
            if self.columns:
                shape = (len(self.columns), sum(self.chains))
                _write_array(archive, "columns.npy", shape, (column.values for column in self.columns))
            for member, array in self.arrays.items():
                _write_array(archive, member, array.shape, [array])


def _write_array(archive: zipfile.ZipFile, member: str, shape: tuple[int, ...], parts: Iterable[Array]) -> None:
    with archive.open(zipfile.ZipInfo(member), "w", force_zip64=8 * math.prod(shape) > 1 << 30) as out:
        np.lib.format.write_array_header_1_0(out, {"descr": "<f8", "fortran_order": False, "shape": shape})
        for part in parts:
            out.write(np.asarray(part, dtype="<f8").tobytes())


def numbers(given: Any, what: str) -> Array:
    """Returns an array of doubles. A masked or missing value becomes NaN."""
    if not holds_numbers(given):
        raise Error(f"{what} must hold real numbers, in rows of one length.")
    if np.ma.isMaskedArray(given):
        return np.asarray(np.ma.filled(given.astype(float), np.nan))
    if hasattr(given, "isna") and hasattr(given, "to_numpy"):
        return np.asarray(given.to_numpy(dtype=float, na_value=np.nan))
    return np.asarray(given, dtype=float)


def holds_numbers(given: Any) -> bool:
    try:
        kind = getattr(getattr(given, "dtype", None), "kind", None) or np.asarray(given).dtype.kind
        if kind == "O":
            return all(item is None or isinstance(item, int | float | np.number) for item in np.asarray(given).flat)
    except (ValueError, TypeError):
        return False
    return kind in "biuf"


def finite_or_none(value: Any) -> float | None:
    return float(value) if value is not None and math.isfinite(value) else None


def bounds_of(name: str, given: Any) -> Json:
    """Returns the description of `(lower, upper)` or `(lower, upper, "periodic")`. None is no bound."""
    try:
        lower, upper, *rest = given
        lower, upper = (None if end is None or end == "N" else finite_or_none(float(end)) for end in (lower, upper))
    except (TypeError, ValueError):
        raise Error(f"The bounds of {name} must be a pair such as (0, None), not {given!r}.") from None
    if rest not in ([], ["periodic"], [True], [False]):
        raise Error(f'The bounds of {name} may end with "periodic", but not with {rest[-1]!r}.')
    periodic = bool(rest and rest[0])
    if lower is not None and upper is not None and not lower < upper:
        raise Error(f"The lower bound of {name}, {lower}, must be below its upper bound, {upper}.")
    if periodic and None in (lower, upper):
        raise Error(f"{name} is periodic, so it needs both its bounds.")
    return {"lower": lower, "upper": upper, "periodic": periodic}


def by_name(given: Any, names: list[str], keyword: str) -> Mapping[str, Any]:
    """Returns the values of an argument that is a dict, or else a list with one for each name."""
    if given is None or isinstance(given, Mapping):
        return {str(name): value for name, value in (given or {}).items() if value is not None}
    values = [given] if isinstance(given, str) else list(given)
    if len(values) != len(names):
        raise Error(
            f"{keyword} has {len(values)} entries, but there are {len(names)} parameters: "
            f"{', '.join(names[:8])}{', …' if len(names) > 8 else ''}. Give one for each, or a dict by name."
        )
    return {name: value for name, value in zip(names, values, strict=True) if value is not None}


def latex(label: Any) -> str:
    """Returns a label as maths. It may be maths, words, or words with maths between dollar signs."""
    text = str(label)
    if re.search(r"[\0-\x1f]", text):
        raise Error(f'The label {text!r} has a control character. Write LaTeX as a raw string, such as r"\\theta".')
    parts = re.split(r"(?<!\\)\$", text)
    if len(parts) % 2 == 0 or (len(parts) == 1 and not re.fullmatch(r"[^\\^_{}]*(\w{3} \S|\S \w{3})[^\\^_{}]*", text)):
        return text
    parts[::2] = [
        part if not part or "\\" in part else "\\mbox{" + re.sub(r"[_%&#]", r"\\\g<0>", part) + "}"
        for part in parts[::2]
    ]
    return "".join(parts)
