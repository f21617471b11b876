"""Samples from the objects of GetDist, emcee and dynesty. They are known by their attributes, and never imported."""

from typing import Any

import numpy as np

from ._arrays import elements, of_rows
from ._errors import Error, warn
from ._samples import PARAMETER, Column, Samples, finite_or_none, holds_numbers, numbers


def is_getdist(given: Any) -> bool:
    return hasattr(given, "paramNames") and hasattr(given, "samples")


def of_getdist(given: Any) -> Samples:
    """Takes the rows as they are now, so any burn-in that GetDist has removed is gone."""
    rows = numbers(given.samples, "GetDist's samples")
    starts = getattr(given, "chain_offsets", None)
    chains = [len(rows)] if starts is None else [int(length) for length in np.diff(starts) if length > 0]
    if sum(chains) != len(rows):
        warn(
            [
                "GetDist's object was thinned or cut, and no longer knows where its chains end, so they count as one. "
                "For the convergence tests, load it again and cut it here."
            ]
        )
        chains = [len(rows)]
    samples = Samples(chains, name=given.name_tag, label=given.label)
    lower, upper = given.ranges.lower, given.ranges.upper
    periodic = getattr(given.ranges, "periodic", ())
    for parameter, values in zip(given.paramNames.names, rows.T, strict=True):
        name = parameter.name
        samples.columns.append(Column(name, values))
        samples.describe(
            name,
            label=parameter.label or "",
            derived=bool(parameter.isDerived),
            renames=list(parameter.renames),
            lower=finite_or_none(lower.get(name)),
            upper=finite_or_none(upper.get(name)),
            periodic=name in periodic,
        )
    varied = set(samples.names())
    fixed = {name: value for name, value in lower.items() if value == upper.get(name) and name not in varied}
    samples.facts["fixed"] = {name: finite_or_none(value) for name, value in fixed.items()}
    if given.weights is not None:
        samples.set_role("weight", given.weights, "weight")
    if given.loglikes is not None:
        samples.set_role("minus-log-posterior", given.loglikes, "minuslogpost")
    # GetDist says mcmc unless it is told otherwise, so only another word is a statement.
    if given.sampler in ("nested", "uncorrelated"):
        samples.facts["sampler"] = given.sampler
    properties = getattr(getattr(given, "properties", None), "params", {})
    if "temperature" in properties and "cooled" not in properties:
        samples.facts["temperature"] = finite_or_none(float(properties["temperature"]))
    return samples


def is_ensemble(given: Any) -> bool:
    return hasattr(given, "get_chain") and hasattr(given, "get_log_prob")


def of_ensemble(sampler: Any) -> Samples:
    """Takes a sampler of emcee or zeus, or one of emcee's backends. Each walker is a chain."""
    if getattr(sampler, "iteration", 1) == 0:
        raise Error("The sampler has not taken a step yet. Run it first.")
    chain = numbers(sampler.get_chain(), "The sampler's chain")
    if chain.ndim != 3:
        raise Error(f"The sampler's chain has the shape {chain.shape}, and not (steps, walkers, parameters).")
    steps, walkers, _ = chain.shape

    def by_walker(array: Any) -> Any:
        return array.swapaxes(0, 1).reshape(steps * walkers, *array.shape[2:])

    samples = of_rows(by_walker(chain), [steps] * walkers)
    for name, place in (getattr(sampler, "parameter_names", None) or {}).items():
        for number, index in enumerate(np.atleast_1d(place), 1):
            samples.columns[index].name = f"{name}[{number}]" if np.ndim(place) else name
    blobs = sampler.get_blobs() if hasattr(sampler, "get_blobs") else None
    if blobs is not None:
        _add_derived(samples, "blobs", by_walker(np.asarray(blobs)))
    samples.set_role("log-posterior", by_walker(np.asarray(sampler.get_log_prob())), "log_prob")
    samples.facts |= {"sampler": "mcmc", "ensemble": True}
    return samples


def _add_derived(samples: Samples, name: str, blobs: Any) -> None:
    fields = {field: blobs[field] for field in blobs.dtype.names} if blobs.dtype.names else {name: blobs}
    for field, values in fields.items():
        if not holds_numbers(values):
            warn([f"The sampler's {field} were skipped, because they are not real numbers."])
            continue
        for column in elements(field, numbers(values, field), PARAMETER):
            samples.columns.append(column)
            samples.describe(column.name, derived=True)


def nested_results(given: Any) -> Any:
    """Returns dynesty's results, from themselves, their dict or their sampler, or else None."""
    results = given.results if hasattr(given, "run_nested") else given
    keys = set(results.keys()) if hasattr(results, "keys") and not hasattr(results, "columns") else set()
    return results if {"samples", "logwt", "logl", "logz"} <= keys else None


def of_dynesty(results: Any) -> Samples:
    rows = numbers(results["samples"], "dynesty's samples")
    samples = of_rows(rows, [len(rows)])
    keys = set(results.keys())
    if "blob" in keys and any(blob is not None for blob in results["blob"]):
        _add_derived(samples, "blob", np.asarray(results["blob"]))
    samples.set_role("log-weight", results["logwt"], "logwt")
    samples.set_role("log-likelihood", results["logl"], "logl")
    for key in ("logvol", "samples_id", "samples_batch"):
        if key in keys:
            samples.columns.append(Column(key, numbers(results[key], key), "unused"))
    samples.facts |= {
        "sampler": "nested",
        "logEvidence": finite_or_none(results["logz"][-1]),
        "logEvidenceError": finite_or_none(results["logzerr"][-1]) if "logzerr" in keys else None,
    }
    return samples
