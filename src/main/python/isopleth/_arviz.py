"""Samples from ArviZ's InferenceData or DataTree, or an xarray Dataset. The server reads them as it does a file."""

from typing import Any

import numpy as np

from ._errors import Error
from ._json import Json
from ._samples import Samples, finite_or_none, holds_numbers, numbers

# The server reads a larger group of pointwise log-likelihoods only on request, so it is sent only then.
_MAX_UNASKED_LIKELIHOODS = 10_000_000
_ATTRIBUTES = (
    "inference_library",
    "arviz_version",
    "log_marginal_likelihood",
    "log_marginal_likelihood_err",
    "log_evidence",
    "log_evidence_err",
    "logz",
    "logzerr",
)


def is_arviz(given: Any) -> bool:
    return hasattr(given, "groups") or hasattr(given, "data_vars") or hasattr(given, "to_dataset")


def of_arviz(given: Any, wants_likelihoods: bool) -> Samples:
    if hasattr(given, "children") and given.children:
        groups = dict(given.children)
    elif callable(getattr(given, "groups", None)):
        groups = {name: given[name] for name in given.groups()}
    elif hasattr(given, "data_vars"):
        groups = {"posterior": given}
    else:
        groups = {"posterior": given.to_dataset(name=given.name or "x")}
    if "posterior" not in groups:
        raise Error(f"ArviZ's object has no group named posterior, only {', '.join(groups)}. Give it after sampling.")
    if not {"draw", "sample"} & set(groups["posterior"].dims):
        raise Error(f"The posterior needs the axes chain and draw, but it has {list(groups['posterior'].dims)}.")
    samples = Samples()
    described: Json = {"": {"attributes": _attributes(given)}}
    for name in ("posterior", "sample_stats", "log_likelihood"):
        if name in groups:
            size = sum(variable.size for variable in groups[name].data_vars.values())
            is_sent = name != "log_likelihood" or wants_likelihoods or size <= _MAX_UNASKED_LIKELIHOODS
            described[name] = _group(groups[name], samples, is_sent)
    if not any("member" in variable for variable in described["posterior"]["variables"]):
        raise Error(f"The posterior has no variable of numbers. It has {list(groups['posterior'].data_vars)}.")
    samples.facts["groups"] = described
    if "warmup_posterior" in groups:
        samples.facts["warmUpDraws"] = groups["warmup_posterior"].sizes.get("draw", 0)
    return samples


def _group(group: Any, samples: Samples, is_sent: bool) -> Json:
    # ArviZ's extract joins the chains into one axis, named sample.
    renamed = {} if "draw" in group.dims else {"sample": "draw"}
    variables = []
    for name, variable in group.data_vars.items():
        entry = {"name": str(name), "shape": variable.shape, "axes": [renamed.get(d, str(d)) for d in variable.dims]}
        if is_sent and variable.ndim > 0 and holds_numbers(variable.values):
            member = entry["member"] = f"array{len(samples.arrays) + 1}.npy"
            samples.arrays[member] = numbers(variable.values, str(name))
        variables.append(entry)
    axes = [axis for axis in group.dims if axis in group.coords and axis not in ("chain", "draw", *renamed)]
    coordinates = {str(axis): _coordinates(group.coords[axis].values) for axis in axes}
    return {"attributes": _attributes(group), "variables": variables, "coordinates": coordinates}


def _coordinates(values: Any) -> Json:
    if values.dtype.kind == "M":
        return {"values": values.astype("datetime64[ms]").astype(np.int64), "units": "milliseconds since 1970-01-01"}
    if values.dtype.kind in "iuf":
        return {"values": [finite_or_none(value) for value in values]}
    return {"values": [value.decode(errors="replace") if isinstance(value, bytes) else str(value) for value in values]}


def _attributes(holder: Any) -> Json:
    """Others, such as the time of sampling, are left out, so that the same samples give the same file."""
    attributes = getattr(holder, "attrs", {})
    return {name: str(attributes[name]) for name in _ATTRIBUTES if name in attributes}
