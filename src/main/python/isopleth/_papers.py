"""Papers: all the figures, tables and numbers of a manuscript, built together."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _json, _links, _specs
from ._errors import Error, warn
from ._figures import Figure, share
from ._json import Json, PathLike
from ._runs import Run, require_current, server_of
from ._server import Server, server
from ._tables import Table, write

_SAMPLES_OF_A_RUN = ("source", "gaussians", "values", "settings", "edits", "fingerprint")


class Paper:
    """One version of a paper on the server. `changes` are the limits that moved since the version before."""

    def __init__(self, host: Server, built: Json) -> None:
        self.server = host
        self.id: str = built["id"]
        self.name: str = built["name"]
        self.version: int = built["version"]
        self.url: str = built["link"]
        self.spec: Json = built["paper"]
        self.files: list[str] = built["files"]
        self.changes: list[Json] = built["changes"]
        self.unconverged: list[str] = built["unconverged"]
        self.new_chains: list[str] = built["newChains"]
        warn(built["warnings"])
        if self.unconverged:
            warn([f"These runs of the paper have not converged: {', '.join(self.unconverged)}."])

    def read(self, name: str) -> bytes:
        """Returns one of its `files`, or else paper.json, paper.zip or paper-with-samples.zip."""
        return self.server._call("GET", f"papers/{self.id}/files/{name}", version=self.version).body

    def save(self, folder: PathLike) -> None:
        """Writes its figures, its tables and numbers.tex in a folder."""
        for name, content in [(name, self.read(name)) for name in self.files]:
            write(Path(folder) / Path(name).name, content)

    def rebuild(self, note: str = "") -> "Paper":
        """Builds the latest version with the newest chains of its runs. If nothing differs, no version is added."""
        return Paper(self.server, self.server.api("POST", f"papers/{self.id}/rebuild", note=note))

    def changes_since(self, version: int) -> list[Json]:
        """Returns the limits that moved since an earlier version, such as the one that you submitted."""
        return list(self.server.api("GET", f"papers/{self.id}", version=self.version, since=version)["changes"])

    def share(self, *, follow: bool = True, downloads: bool = False) -> Json:
        """Makes a `link` for guests. `files` is the start of each file's lasting address, as for Overleaf."""
        return share(self.server, f"papers/{self.id}", None if follow else self.version, downloads)

    def delete(self) -> None:
        """Puts the paper in the server's trash."""
        self.server.api("DELETE", f"papers/{self.id}")

    def __repr__(self) -> str:
        moved = [
            f"\n  {each['run']}, {each['parameter']}: {each['was']} is now {each['now']}" for each in self.changes[:20]
        ]
        more = f"\n  … and {len(self.changes) - len(moved)} more" if len(self.changes) > len(moved) else ""
        return f"{self.name}, version {self.version}: {', '.join(self.files)}{''.join(moved)}{more}"


def paper(
    description: Mapping[str, Any] | PathLike | None = None,
    *,
    name: str = "paper",
    project: str | None = None,
    note: str = "",
    **fields: Any,
) -> Paper:
    """Builds a paper. If the project has a paper of this name, it is the next version.

    Give its `runs`, `figures`, `tables`, `style` and `numbers` as keywords, as a dict, or as the path of a paper.json
    or of a paper's zip. A run may be a `Run`, a figure a `Figure`, and a table a `Table`.
    """
    folder = Path()
    if isinstance(description, str | os.PathLike):
        path = Path(description)
        if path.suffix.lower() == ".zip":
            return _of_archive(path, name, project)
        folder, description = path.parent, _json.read(path)
    whole = {"version": 1, **(description or {}), **fields}
    if not isinstance(whole.get("runs"), Mapping):
        raise Error('A paper needs its runs by name, as in runs={"cmb": run}.')
    if "style" in whole:
        whole["style"] = _specs.style_of(whole["style"], folder)
    common = whole.get("style", {}).get("settings", {})
    datasets = {key: _specs.dataset_of(each, folder, common) for key, each in whole["runs"].items()}
    runs = [each for each in datasets.values() if isinstance(each, Run)]
    require_current(runs)
    host = server_of(runs)
    whole["runs"] = {key: each.spec if isinstance(each, Run) else each for key, each in datasets.items()}
    for part in {"figures", "tables"} & set(whole):
        whole[part] = {file: _item(host, file, item, datasets) for file, item in whole[part].items()}
    old = host._named(host.papers(), name, project)
    if old is None:
        return Paper(host, host.api("POST", "papers", whole, name=name, project=project or host.project, note=note))
    return Paper(host, host.api("POST", f"papers/{old['id']}/versions", whole, note=note))


def _of_archive(path: Path, name: str, project: str | None) -> Paper:
    if not path.is_file():
        raise Error(f"There is no file {path}.")
    host = server()
    with path.open("rb") as archive:
        return Paper(host, host.api("POST", "papers/archives", archive, name=name, project=project or host.project))


def _item(host: Server, file: str, item: Any, given: Mapping[str, Run | Json]) -> Any:
    """Returns a figure or a table as a paper has it, with the names of the paper's runs in place of its datasets."""
    if not isinstance(item, Figure | Table):
        return item
    spec = {name: value for name, value in item.spec.items() if name != "version"}
    settings = spec.pop("settings", {})
    common = {name: settings.pop(name) for name in ("contours", "interval") if name in settings}
    runs = {key: each.spec if isinstance(each, Run) else each for key, each in given.items()}
    known = {key: _identity(host, run, {}) for key, run in runs.items()}
    datasets = []
    for number, dataset in enumerate(spec["datasets"], 1):
        identity = _identity(host, dataset, settings)
        same = [key for key in known if known[key] == identity]
        if not same:
            raise Error(
                f"Dataset {number} of {file} is none of the paper's runs, or has another burn-in or other edits. "
                "A paper gives each run one set of numbers, so list it in runs as this figure has it."
            )
        own = {name: value for name, value in dataset.items() if name not in _SAMPLES_OF_A_RUN}
        run = given[same[0]]
        if isinstance(run, Run) and str(own.get("label")).removeprefix(f"{run._folder}/") == run.name:
            del own["label"]  # It was only the run's name.
        # The paper's label and colour hold in all its figures.
        datasets.append({"run": same[0]} | {name: value for name, value in own.items() if name not in runs[same[0]]})
    return spec | {"datasets": datasets} | ({"settings": common} if common else {})


def _identity(host: Server, dataset: Json, common_settings: Json) -> Json:
    """Returns what decides a dataset's numbers, as the server writes it. Its fingerprint stands for its source."""
    entry = {name: dataset[name] for name in _SAMPLES_OF_A_RUN if name in dataset}
    if "source" in entry:
        entry["settings"] = common_settings | entry.get("settings", {})
    written = host.api("POST", "figures/link", {"version": 1, "datasets": [entry]})["spec"]["datasets"][0]
    return {name: value for name, value in written.items() if name != "source"}


def stored_paper(name_or_link: str, *, version: int | None = None, project: str | None = None) -> Paper:
    """Returns a paper that the server has, by its name or by an address that you copied from the browser."""
    host = server()
    if name_or_link.startswith(("http://", "https://")):
        target = _links.read(host, name_or_link)
        return Paper(host, host.api("GET", f"papers/{target.saved}", version=version or target.version))
    found = host._named(host.papers(), name_or_link, project)
    if found is None:
        raise Error(f"The project has no paper named {name_or_link}. isopleth.server().papers() lists them all.")
    return Paper(host, host.api("GET", f"papers/{found['id']}", version=version))
