"""Samples from arrays, dicts of arrays and tables."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ._errors import Error, warn
from ._samples import PARAMETER, Array, Column, Samples, holds_numbers, numbers


def of_array(given: Any, has_names: bool) -> Samples:
    """Takes rows, rows by parameters, chains by rows by parameters, or a list of chains of any lengths."""
    if isinstance(given, list | tuple) and len(given) > 0 and np.ndim(given[0]) == 2:
        chains = [numbers(chain, "Each chain") for chain in given]
        if any(chain.shape[1:] != chains[0].shape[1:] for chain in chains):
            raise Error(f"Every chain needs the same parameters. Their shapes are {[each.shape for each in chains]}.")
        return of_rows(np.concatenate(chains), [len(chain) for chain in chains])
    array = numbers(given, "The samples")
    if not 1 <= array.ndim <= 3 or array.size == 0:
        raise Error(f"The samples have the shape {array.shape}. Give (rows, parameters) or (chains, rows, parameters).")
    if array.ndim == 2 and array.shape[1] > array.shape[0] and not has_names:
        raise Error(
            f"The array has {array.shape[0]} rows of {array.shape[1]} parameters. "
            "If each row is a parameter, give its transpose. If the shape is right, give names."
        )
    if array.ndim < 3:
        return of_rows(array.reshape(len(array), -1), [len(array)])
    count, rows, parameters = array.shape
    if count > rows:
        warn(
            [
                f"The array is read as {count} chains of {rows} rows. "
                "If it is from emcee's get_chain, give the sampler itself, or array.swapaxes(0, 1)."
            ]
        )
    return of_rows(array.reshape(-1, parameters), [rows] * count)


def of_rows(rows: Array, chains: list[int]) -> Samples:
    return Samples(chains, [Column(f"param{index + 1}", values) for index, values in enumerate(rows.T)])


def elements(name: str, values: Array, role: str | None) -> list[Column]:
    """Returns a column for each element of an array whose first axis is the rows. They are counted from 1."""
    return [
        Column(name + (f"[{','.join(str(i + 1) for i in at)}]" if at else ""), values[(slice(None), *at)], role)
        for at in np.ndindex(values.shape[1:])
    ]


def of_mapping(given: Mapping[Any, Any], by_chain: bool | None) -> Samples:
    """Takes an array for each variable. Their first axis is the rows, or their first two are chains and rows."""
    for name, values in given.items():
        require_same_index(given, values, str(name))
    arrays = {str(name): _codes_or_numbers(str(name), values) for name, values in given.items()}
    kept = {name: array for name, array in arrays.items() if array is not None}
    skipped = [name for name in arrays if name not in kept]
    if not kept:
        raise Error("The samples have no column of real numbers.")
    if skipped:
        warn([f"These columns were skipped, because they do not hold real numbers: {', '.join(skipped)}."])
    shapes = ", ".join(f"{name} is {array.shape}" for name, array in list(kept.items())[:6])
    first = next(iter(kept.values())).shape
    if by_chain is None:
        by_chain = len(first) > 1 and all(array.shape[:2] == first[:2] for array in kept.values())
        if by_chain and first[0] > first[1]:
            raise Error(
                f"The first axis may be rows or chains: {shapes}. "
                "Give by_chain=False for (rows, elements), or by_chain=True for (chains, rows)."
            )
    axes = 2 if by_chain else 1
    if len(first) < axes or 0 in first or any(array.shape[:axes] != first[:axes] for array in kept.values()):
        raise Error(f"Each variable needs a value for each row, but {shapes}.")
    chains = [first[1]] * first[0] if by_chain else [first[0]]
    flat = {name: array.reshape(sum(chains), *array.shape[axes:]) for name, array in kept.items()}
    return Samples(chains, [column for name, array in flat.items() for column in elements(name, array, None)])


def _codes_or_numbers(name: str, values: Any) -> Array | None:
    """Text is used only where it names the chains."""
    if holds_numbers(values):
        return numbers(values, name)
    if name.lower().strip(".").removesuffix("_id") in ("chain", "walker"):
        codes: dict[Any, int] = {}
        return np.array([codes.setdefault(each, len(codes)) for each in values], dtype=float)
    if "weight" in name.lower():
        raise Error(f"The column {name} does not hold real numbers. Convert it, or remove it.")
    return None


def of_table(table: Any) -> Samples:
    """Takes a pandas or polars DataFrame, an Astropy table, or an array with named fields."""
    if _has_index(table):
        return _of_pandas(table)
    names = getattr(getattr(table, "dtype", None), "names", None) or table.columns
    has_chains = getattr(table, "ndim", 1) == 2 and isinstance(table, np.ndarray)
    return of_mapping({name: table[name] for name in names}, None if has_chains else False)


def _has_index(given: Any) -> bool:
    return hasattr(given, "iloc") and hasattr(getattr(given, "index", None), "equals")


def require_same_index(first: Any, second: Any, what: str) -> None:
    """pandas would match the rows by their index, and NumPy by their order. Neither is guessed."""
    if isinstance(first, Mapping):
        first = next(filter(_has_index, first.values()), None)
    if _has_index(first) and _has_index(second) and not first.index.equals(second.index):
        raise Error(
            f"{what} has another index than the samples. To match the rows by index, use .loc[samples.index]. "
            "To match them by order, use .to_numpy()."
        )


def _of_pandas(frame: Any) -> Samples:
    """anesthetic keeps labels in a level of the columns, and weights in a level of the index."""
    frame = frame.to_frame() if frame.ndim == 1 else frame
    levels = list(frame.columns.names)
    labels = list(frame.columns.get_level_values("labels")) if "labels" in levels else []
    heads = frame.columns.droplevel("labels") if labels and len(levels) > 1 else frame.columns
    names = [_column_name(head) for head in heads]
    if len(set(names)) < len(names):
        raise Error(f"More than one column is named {max(names, key=names.count)}. Rename or remove the others.")
    columns = {name: frame.iloc[:, index] for index, name in enumerate(names)}
    for level in frame.index.names:
        if level in ("chain", "walker") and level not in columns:
            columns[level] = frame.index.get_level_values(level)
    samples = of_mapping(columns, False)
    for name, label in zip(names, labels, strict=False):
        if isinstance(label, str) and label and name in samples.names():
            samples.describe(name, label=label)
    if "weights" in frame.index.names:
        samples.set_role("weight", frame.index.get_level_values("weights"), "weights")
        if "logL_birth" in names or "nlive" in names:
            samples.facts["sampler"] = "nested"
        for column in samples.columns:
            column.role = "log-likelihood" if column.name == "logL" else column.role
    return samples


def _column_name(head: Any) -> str:
    if isinstance(head, int | np.integer):
        return f"param{head + 1}"
    return "_".join(str(part) for part in head if part != "") if isinstance(head, tuple) else str(head)


def name_columns(samples: Samples, names: list[str]) -> None:
    """Names the parameters in order. Derived values that come after them, such as emcee's blobs, may be left out."""
    if "groups" in samples.facts:
        raise Error('ArviZ\'s variables have their names. To change one, use run.edit("rename OLD NEW").')
    columns = [column for column in samples.columns if column.role in (PARAMETER, None)]
    refuse_moved_names([column.name for column in columns], names)
    derived = {entry["name"] for entry in samples.parameters if entry.get("derived")}
    if len(names) > len(columns) or any(column.name not in derived for column in columns[len(names) :]):
        raise Error(
            f"There are {len(names)} names, but the samples have {len(columns)} parameters in "
            f"{sum(samples.chains)} rows. The last axis of an array must be the parameters."
        )
    if len(set(names)) < len(names) or "" in names:
        raise Error(f"Each parameter needs a name of its own, but the names are {names}.")
    # As in GetDist, a star at the end of a name marks a derived parameter.
    renamed = {column.name: name.removesuffix("*") for column, name in zip(columns, names, strict=False)}
    for entry in samples.parameters:
        entry["name"] = renamed.get(entry["name"], entry["name"])
    for column, name in zip(columns, names, strict=False):
        column.name = name.removesuffix("*")
        if name.endswith("*"):
            samples.describe(column.name, derived=True)


def refuse_moved_names(own: list[str], names: list[str]) -> None:
    """Whoever lists a column's name in another place means to choose columns, and would get the wrong values."""
    for place, name in enumerate(names):
        if name in own and own.index(name) != place:
            raise Error(
                f"names renames the columns in order, but the run already has a column named {name} in another place. "
                "Leave names out. To choose parameters or their order, list them in stats, triangle or table."
            )
