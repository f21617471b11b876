"""Makes the spec of a figure or a table from the arguments of a call."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from . import _json, _loading
from ._errors import Error
from ._json import Json, Names
from ._runs import Run, server_of, spec_of
from ._server import Server

_ON_SERVER = ("example:", "library:")


def made_of(given: Any, params: Names, fields: Mapping[str, Any]) -> tuple[Server, Json]:
    """Takes one run, several, a spec, or the path of a spec. A path among the datasets is loaded."""
    folder, spec = Path(), {}
    if isinstance(given, str | os.PathLike) and Path(given).suffix == ".json" and _is_spec(Path(given)):
        folder, spec = Path(given).parent, _json.read(Path(given))
    elif isinstance(given, Mapping) and "datasets" in given:
        spec = dict(given)
    else:
        spec = {"datasets": given}
    changes = _json.fields(fields)
    settings = {**spec.get("settings", {}), **changes.pop("settings", {})}
    spec |= changes | ({} if params is None else {"parameters": _json.names(params)})
    datasets = [dataset_of(each, folder, settings) for each in listed(spec["datasets"])]
    if "extends" in spec:
        spec["extends"] = style_of(spec["extends"], folder)
    return server_of(datasets), spec | spec_of(datasets, settings) | {"version": spec.get("version", 1)}


def _is_spec(path: Path) -> bool:
    """Samples may be JSON too."""
    if not path.is_file():
        return True
    with path.open("rb") as file:
        return b'"datasets"' in file.read(1 << 21)


def listed(given: Any) -> list[Any]:
    """Returns the datasets of a list, of a dict of runs by their labels, or of one dataset."""
    if isinstance(given, Mapping) and given and all(isinstance(each, Run) for each in given.values()):
        return [run if "label" in run.spec else run.with_style(label=str(label)) for label, run in given.items()]
    is_list = isinstance(given, Iterable) and not isinstance(given, str | Mapping) and not hasattr(given, "shape")
    return list(given) if is_list else [given]


def dataset_of(given: Any, folder: Path, settings: Mapping[str, Any]) -> Run | Json:
    if isinstance(given, Run):
        return given
    if isinstance(given, str | os.PathLike):
        given = {"source": given}
    if not isinstance(given, Mapping) or not {"source", "gaussians", "values"} & set(given):
        raise Error(f"A dataset is a run, a path or a dict of a spec, not a {type(given).__name__}. Use isopleth.run.")
    entry = dict(given)
    if "settings" in entry:
        entry["settings"] = _json.settings(entry["settings"])
    source = entry.get("source")
    if source is None or (isinstance(source, str) and source.startswith(_ON_SERVER)):
        return entry
    if not isinstance(source, Run):
        loaded = _loading.run(folder / source, settings={**settings, **entry.get("settings", {})})
        source = loaded._with(settings={})
    del entry["source"]
    return source.with_settings(entry.pop("settings", {}))._with(
        edits=[*source.spec.get("edits", []), *entry.pop("edits", [])], **entry
    )


def style_of(given: Any, folder: Path, depth: int = 0) -> Any:
    """Returns a house style written out, since the server cannot read a file of the caller's."""
    if depth > 10:
        raise Error(f"The style {given} extends itself.")
    if isinstance(given, str | os.PathLike):
        folder, given = (folder / given).parent, _json.read(folder / given)
    if isinstance(given, Mapping) and "extends" in given:
        return {**given, "extends": style_of(given["extends"], folder, depth + 1)}
    return given
