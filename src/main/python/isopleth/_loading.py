"""Makes runs of samples, by sending them to the server unless it has them."""

import contextlib
import dataclasses
import hashlib
import os
import re
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import IO, Any

from . import _arrays, _arviz, _json, _samplers
from ._errors import Error, note_own_file, warn, warn_on_loading
from ._files import Files, digest_of, files_at
from ._json import Json, Names, PathLike
from ._runs import Run
from ._samples import Samples, bounds_of, by_name, latex
from ._server import Server, server

_CORRECTION = re.compile(r"(?i)format|sampler|chains|walkers|part|transposed|burn_removed|column\[.*]")


def run(
    samples: Any,
    names: Names = None,
    labels: Any = None,
    weights: Any = None,
    bounds: Any = None,
    *,
    name: str | None = None,
    label: str | None = None,
    settings: Mapping[str, Any] | None = None,
    log_posterior: Any = None,
    log_likelihood: Any = None,
    log_prior: Any = None,
    derived: Names = None,
    by_chain: bool | None = None,
    project: str | None = None,
    revise: bool | Run = False,
) -> Run:
    """Returns the run of some samples.

    `samples` is an array, a dict of arrays, a DataFrame, the object of GetDist, ArviZ, emcee or dynesty, a path, or an
    example such as "example:cosmology". An array is (rows, parameters) or (chains, rows, parameters).

    `labels` are LaTeX, and `bounds` are the hard limits of the prior, such as `{"m": (0, None)}`. Each is a dict by
    name, or a list in order. `weights` and the three logarithms each have a number for each row, or name a column.
    `name` is the run's name on the server, and `label` its legend. `settings` are GetDist's, such as `ignore_rows`.
    With `revise`, the samples become the next revision of that run, or with True of the stored run of this name.
    A revision of a `Run` keeps its labels, bounds, settings, edits and style.
    """
    old = revise if isinstance(revise, Run) else None
    host = old.server if old else server()
    given = _json.settings(settings)
    roles = {
        ("weight", "weights"): weights,
        ("log-posterior", "log_posterior"): log_posterior,
        ("log-likelihood", "log_likelihood"): log_likelihood,
        ("log-prior", "log_prior"): log_prior,
    }
    roles = {role: values for role, values in roles.items() if values is not None}
    if isinstance(samples, str | os.PathLike):
        if derived is not None or not all(isinstance(values, str) for values in roles.values()):
            raise Error("With a path, weights and logarithms can only name a column, and derived cannot be given.")
        given |= {f"column[{column}]": role for (role, _), column in roles.items()}
        loaded, said = _at(host, samples, given, project, revise)
    else:
        found = _samples_of(samples, names is not None, by_chain, "log_likelihood" in given.get("part", ""))
        for (role, keyword), values in roles.items():
            _arrays.require_same_index(samples, values, keyword)
            found.set_role(role, values, keyword)
        _describe(found, names, labels, bounds, derived)
        if old:
            found.inherit(old._parameters)
        name, label = name or (old.name if old else found.name) or "samples", label or found.label
        loaded, said = _sent(host, found, name, given, project, revise)
    if old:
        loaded = _in_place_of(old, loaded)
    info = loaded._report("info", quiet=True)  # A wrong setting fails here, and not in a later cell.
    warn_on_loading(said, info["warnings"])
    loaded = dataclasses.replace(loaded, name=name or (old or loaded).name or info["name"])
    if isinstance(samples, str | os.PathLike):
        loaded = _described_by_edits(loaded, info, names, labels, bounds)
    return loaded if label is None else loaded.with_style(label=label)


def _sent(
    host: Server, samples: Samples, name: str, settings: dict[str, str], project: str | None, revise: bool | Run
) -> tuple[Run, list[str]]:
    file_name = re.sub(r"[/\\\0-\x1f]|^\.", "_", name) + ".npz"
    note_own_file(file_name, name)
    with tempfile.TemporaryFile() as file:
        samples.write(file)
        datasets, said = _store(host, _Upload(file_name, file, digest_of(file), None), settings, project, revise)
    loaded = Run._of_dataset(host, datasets[0], settings, name)
    return dataclasses.replace(loaded, _parameters=samples.parameters), said


def _in_place_of(old: Run, new: Run) -> Run:
    """Returns the new run with the settings, edits and style of the old. The server says which corrections fit."""
    stored = _stored_settings(new.server.api("GET", f"datasets/{new._dataset_id()}"))
    before = old.spec.get("settings", {})
    kept = {name: value for name, value in stored.items() if _CORRECTION.fullmatch(name)} | {
        name: value for name, value in before.items() if not _CORRECTION.fullmatch(name) or name.lower() == "part"
    }
    revised = new._with(**old.spec | {"settings": kept}).with_settings(new.spec["settings"])
    now = {name.lower() for name in revised.spec["settings"]}
    if lost := [f"{name}={value}" for name, value in before.items() if name.lower() not in now]:
        warn([f"The revision does not keep {', '.join(lost)}. If that holds for the new samples too, set it again."])
    return revised


def _stored_settings(dataset: Json) -> dict[str, str]:
    return dict(dataset["spec"]["datasets"][0].get("settings", {}))


def runs(
    folder: PathLike, *, settings: Mapping[str, Any] | None = None, project: str | None = None, revise: bool = False
) -> dict[str, Run]:
    """Returns every run in a folder or an archive, by its path there."""
    host, given = server(), _json.settings(settings)
    with _reading_files():
        files = files_at(Path(folder))
        datasets, said = _store(host, _Upload(files.name, files, files.digest(), "*"), given, project, revise)
    warn(said)
    paths = [dataset["path"].split("/") for dataset in datasets]
    shared = len(os.path.commonprefix([path[:-1] for path in paths]))
    named = sorted(zip(("/".join(path[shared:]) for path in paths), datasets, strict=True), key=lambda pair: pair[0])
    return {path: Run._of_dataset(host, dataset, given, path) for path, dataset in named}


def stored_run(name: str, *, project: str | None = None) -> Run:
    """Returns a run that the server has, by its name or id, with its stored burn-in and corrections."""
    host = server()
    found = [each for each in host.datasets(project) if name in (each["name"], each["id"], each["source"])]
    if len(found) != 1:
        ids = ", ".join(each["id"] for each in found)
        raise Error(
            f"{len(found)} runs are named {name}. Give a project, or one of these ids: {ids}."
            if found
            else f"The server has no run named {name}. isopleth.server().datasets() lists them."
        )
    return Run._of_dataset(host, found[0], _stored_settings(found[0]), found[0]["name"])


def _samples_of(given: Any, has_names: bool, by_chain: bool | None, wants_likelihoods: bool) -> Samples:
    if isinstance(given, Run):
        raise Error("That is a run already. Change it with its methods edit, with_settings and with_style.")
    if hasattr(given, "iloc") or getattr(getattr(given, "dtype", None), "names", None) or hasattr(given, "columns"):
        return _arrays.of_table(given)
    if _samplers.is_getdist(given):
        return _samplers.of_getdist(given)
    if _samplers.is_ensemble(given):
        return _samplers.of_ensemble(given)
    if _arviz.is_arviz(given):
        return _arviz.of_arviz(given, wants_likelihoods)
    if (results := _samplers.nested_results(given)) is not None:
        return _samplers.of_dynesty(results)
    if isinstance(given, Mapping):
        return _arrays.of_mapping(given, by_chain)
    if isinstance(given, list | tuple) or hasattr(given, "__array__"):
        return _arrays.of_array(given, has_names)
    raise Error(
        f"Isopleth does not know the samples of a {type(given).__name__}. Give an array, a dict of arrays, a DataFrame,"
        " the object of GetDist, ArviZ, emcee or dynesty, or the path of the files that your sampler saved."
    )


def _describe(samples: Samples, names: Names, labels: Any, bounds: Any, derived: Names) -> None:
    named = _json.names(names)
    if names is not None:
        _arrays.name_columns(samples, named)
    in_order = samples.names()[: len(named) or None]
    for name, label in by_name(labels, in_order, "labels").items():
        samples.describe(name, label=latex(label))
    for name, ends in by_name(bounds, in_order, "bounds").items():
        samples.describe(name, **bounds_of(name, ends))
    for name in _json.names(derived):
        samples.describe(name, derived=True)


def _at(
    host: Server, place: PathLike, settings: dict[str, str], project: str | None, revise: bool | Run
) -> tuple[Run, list[str]]:
    if isinstance(place, str) and place.startswith("library:"):
        return stored_run(place).with_settings(settings), []
    if isinstance(place, str) and place.startswith("example:"):
        return Run(host, {"source": place, "settings": settings}, "", None), []
    with _reading_files():
        files = files_at(Path(place))
        datasets, said = _store(host, _Upload(files.name, files, files.digest(), files.run), settings, project, revise)
    return dataclasses.replace(Run._of_dataset(host, datasets[0], settings, ""), _folder=Path(place).parent.name), said


def _described_by_edits(loaded: Run, info: Json, names: Names, labels: Any, bounds: Any) -> Run:
    """Files are stored as they are, so what the caller says of their parameters becomes edits."""
    if names is None and labels is None and bounds is None:
        return loaded
    own = [column["name"] for column in info["columns"] if column["role"] == "parameter"]
    renamed = by_name(None if names is None else _json.names(names), own, "names")
    _arrays.refuse_moved_names(own, _json.names(names))
    steps: list[Json] = [{"do": "rename", "name": old, "to": new} for old, new in renamed.items() if old != new]
    in_order = [renamed.get(name, name) for name in own]
    for name, label in by_name(labels, in_order, "labels").items():
        steps.append({"do": "relabel", "name": name, "label": latex(label)})
    for name, given in by_name(bounds, in_order, "bounds").items():
        ends = bounds_of(name, given)
        words = _json.words([ends["lower"], ends["upper"]]) + (" periodic" if ends["periodic"] else "")
        steps.append({"do": "bounds", "name": name, "bounds": words})
    return loaded.edit(*steps)


@dataclasses.dataclass(frozen=True)
class _Upload:
    name: str
    content: IO[bytes] | Files
    digest: str
    run: str | None

    @contextlib.contextmanager
    def opened(self, compress: bool) -> Iterator[IO[bytes]]:
        if not isinstance(self.content, Files):
            yield self.content
        elif self.content.is_archive:
            with self.content.members[self.name].open("rb") as archive:
                yield archive
        else:
            with tempfile.TemporaryFile() as file:
                self.content.write(file, compress)
                yield file


@contextlib.contextmanager
def _reading_files() -> Iterator[None]:
    try:
        yield
    except OSError as fault:
        raise Error(f"{fault.filename or 'The files'} cannot be read: {fault.strerror}.") from None


def _store(
    host: Server, upload: _Upload, settings: dict[str, str], project: str | None, revise: bool | Run
) -> tuple[list[Json], list[str]]:
    """Returns the datasets of an upload, and its warnings. It is sent only if the project does not have it."""
    corrections = sorted(f"{name}={value}" for name, value in settings.items() if _CORRECTION.fullmatch(name))
    # One stored file serves for all its analyses, since each run names its own part.
    reading = [each for each in corrections if not each.lower().startswith("part=")]
    # Space matters only on a group's server. A private one stores each name, so that messages use the right one.
    key = hashlib.sha256(
        _json.encode([upload.digest, upload.run, reading, host.is_private and upload.name])
    ).hexdigest()
    place = {"project": project or host.project}
    if revise is False and (found := host.api("GET", "datasets", key=key, **place)["datasets"]):
        has_other_name = upload.run is None and found[0]["path"] != upload.name
        note = f"The project has these samples already, as {found[0]['name']}. Messages will use that name."
        return list(found), [note] if has_other_name else []
    route = "datasets"
    if isinstance(revise, Run):
        route, place = f"datasets/{revise._dataset_id()}/revisions", {}
    with upload.opened(compress=not host.is_private) as body:
        sent = host.api(
            "POST",
            route,
            body,
            name=upload.name,
            run=upload.run,
            set=corrections,
            key=key,
            verdict=False,
            revise=True if revise is True else None,
            **place,
        )
    return list(sent["datasets"]), list(sent["warnings"])
