"""Figures, and the views that are saved of them."""

import json
from pathlib import Path
from typing import Any

from . import _json, _links, _specs
from ._errors import Error, warn
from ._json import Json, Names, PathLike
from ._runs import Run, require_current, server_of, spec_of
from ._server import Server
from ._tables import Table, table_of, write

_FORMATS = (".pdf", ".svg", ".png", ".csv", ".json")


class Figure:
    """A figure. A notebook shows it, `save` writes it, and `url` opens it in the browser."""

    def __init__(self, host: Server, spec: Json) -> None:
        self.server = host
        linked = host.api("POST", "figures/link", spec)
        self.url: str = linked["link"]
        self._spec: Json = linked["spec"]
        drawn = host._call("POST", "figures", spec, format="svg")  # This warns if its samples have changed.
        self._svg = drawn.body.decode()
        self.warnings = drawn.warnings
        warn(self.warnings)

    @property
    def spec(self) -> Json:
        """All that the figure shows, as the JSON of a figure spec."""
        return dict(_json.copied(self._spec))

    def save(self, path: PathLike) -> None:
        """Writes a .pdf, .svg or .png file, its curves as .csv, or its spec as .json."""
        file = Path(path)
        ending = file.suffix.lower()
        if ending not in _FORMATS:
            raise Error(f"{path} does not end in {', '.join(_FORMATS[:-1])} or {_FORMATS[-1]}.")
        if ending == ".json":
            write(file, (json.dumps(self._spec, indent=1, ensure_ascii=False) + "\n").encode())
        else:
            self._require_same_samples()
            drawn = self.server._call("POST", "figures", self._spec, format=ending[1:])
            warn(warning for warning in drawn.warnings if warning not in self.warnings)
            write(file, drawn.body)

    def with_options(self, params: Names = None, **fields: Any) -> "Figure":
        """Returns the figure with other parameters or other fields, such as `preset="one-column"`."""
        return Figure(self.server, self._changed(params, fields))

    def table(self, params: Names = None, **fields: Any) -> Table:
        """Returns the limits of its runs, with the same burn-ins and edits."""
        return table_of(self.server, self._changed(params, fields))

    def save_view(self, name: str, *, project: str | None = None, note: str = "") -> "View":
        """Saves it on the server with its samples. If a view of this name differs, this is its next version."""
        self._require_same_samples()
        old = self.server._named(self.server.views(), name, project)
        if old is None:
            into = project or self.server.project
            saved = self.server.api("POST", "views", self._spec, name=name, project=into, note=note)
        else:
            route = f"views/{old['id']}/versions"
            saved = self.server.api("GET", route)["versions"][0]
            if note or saved["hiddenRuns"] or self._without_sources(saved["spec"]) != self._without_sources(self._spec):
                saved = self.server.api("POST", route, self._spec, note=note)
        warn(saved["warnings"])
        return View(self.server, saved)

    def _without_sources(self, spec: Json) -> Json:
        """A view has its own copies of its runs, so only their fingerprints can be compared."""
        written = dict(self.server.api("POST", "figures/link", spec)["spec"])
        return written | {"datasets": [dataset | {"source": ""} for dataset in written["datasets"]]}

    def _changed(self, params: Names, fields: Json) -> Json:
        self._require_same_samples()
        changes: Json = _json.fields(fields) | ({} if params is None else {"parameters": _json.names(params)})
        changes["settings"] = self._spec.get("settings", {}) | _json.settings(changes.get("settings"))
        # As on the command line, a new preset replaces the old size.
        replaced = ("width", "fontSize") if "preset" in changes else ()
        return {name: value for name, value in self._spec.items() if name not in replaced} | changes

    def _require_same_samples(self) -> None:
        if self.server.api("POST", "figures/link", self._spec)["spec"] != self._spec:
            raise Error("A run of this figure has had new chains since the figure was made. Make it again.")

    def __repr__(self) -> str:
        return f"<Figure: {self._spec.get('kind', 'triangle')} of {len(self._spec['datasets'])} dataset(s)>"

    def _repr_svg_(self) -> str:
        return self._svg


class View(Figure):
    """One version of a figure that is saved on the server. It keeps the samples that it was saved with."""

    def __init__(self, host: Server, saved: Json) -> None:
        super().__init__(host, saved["spec"])
        self.id: str = saved["view"]
        self.version: int = saved["version"]
        self.url = saved["link"]

    def versions(self) -> list[Json]:
        return list(self.server.api("GET", f"views/{self.id}/versions")["versions"])

    def what_would_move(self) -> Json:
        """Returns the `runs` of the latest version that have new chains, and the `changes` of its limits."""
        preview = dict(self.server.api("GET", f"views/{self.id}/update"))
        warn(preview["warnings"])
        return preview

    def update(self) -> "View":
        """Saves and returns the next version, with the new chains of its runs."""
        saved = self.server.api("POST", f"views/{self.id}/update")
        warn(saved["warnings"])
        return View(self.server, saved)

    def share(self, *, follow: bool = True, downloads: bool = False) -> str:
        """Returns a new link for guests. It shows the latest version, or with `follow=False` always this one."""
        return str(share(self.server, f"views/{self.id}", None if follow else self.version, downloads)["link"])

    def delete(self) -> None:
        """Puts the view in the server's trash."""
        self.server.api("DELETE", f"views/{self.id}")


def share(host: Server, route: str, version: int | None, downloads: bool) -> Json:
    if host.is_private:
        raise Error("Nobody else can reach a private server. To share, connect to your group's, or send the files.")
    return dict(host.api("POST", f"{route}/links", version=version, downloads=downloads))


def figure(runs: Any, params: Names = None, **fields: Any) -> Figure:
    """Returns a figure of any kind.

    `runs` is a run, a list of runs, a dict of runs by label, a whole spec, or the path of one.
    `fields` are those of the spec, such as `kind="curves"`, `titles=True` or `color_by="H0"`.
    """
    return Figure(*_specs.made_of(runs, params, fields))


def triangle(runs: Any, params: Names = None, **fields: Any) -> Figure:
    """Returns a triangle plot. The arguments are those of `figure`."""
    return figure(runs, params, **{"kind": "triangle"} | fields)


def view(link: str, runs: Any = None) -> Figure:
    """Returns the figure at an address that you copied from the browser. For a saved view it is a `View`.

    With `runs`, those take the places of the link's own, in order, and the figure keeps its style.
    """
    given: list[Run] = [] if runs is None else _specs.listed(runs)
    if not all(isinstance(each, Run) for each in given):
        raise Error("The runs of a view must come from isopleth.run.")
    host = server_of(given)
    target = _links.read(host, link)
    saved = None if target.spec else _saved_version(host, target)
    spec = target.spec or (saved or {})["spec"]
    if given:
        return Figure(host, _with_runs(spec, given))
    try:
        return Figure(host, spec) if saved is None else View(host, saved)
    except Error as error:
        if error.status == 404:
            advice = "Load the same samples first, or give the runs in order, as isopleth.view(link, [run, …])."
            raise Error(f"{error} {advice}", error.status) from None
        raise


def _saved_version(host: Server, target: _links.Link) -> Json:
    for saved in host.api("GET", f"views/{target.saved}/versions")["versions"]:
        if target.version in (None, saved["version"]):
            if "datasets" not in saved["spec"]:
                raise Error("That link is to a paper. Open it with isopleth.stored_paper.")
            return dict(saved)
    raise Error(f"That view has no version {target.version}.")


def _with_runs(spec: Json, runs: list[Run]) -> Json:
    """A run's own settings and edits win, since they are the later word. The user is told what they replace."""
    sampled = [dataset for dataset in spec["datasets"] if "source" in dataset]
    if len(sampled) != len(runs):
        raise Error(f"The figure at that link has {len(sampled)} run(s), but {len(runs)} were given.")
    require_current(runs)
    for dataset, run in zip(sampled, runs, strict=True):
        own = run.server.api("POST", "figures/link", spec_of([run]))["spec"]["datasets"][0]
        dataset.pop("fingerprint", None)
        dataset["source"] = own["source"]
        in_link = dataset.get("settings", {})
        changed = [
            name for name, value in own.get("settings", {}).items() if str(in_link.get(name, value)) != str(value)
        ]
        dataset["settings"] = in_link | own.get("settings", {})
        edits = own.get("edits", [])
        if edits != dataset.get("edits", [])[: len(edits)]:
            changed += ["edits"] if dataset.get("edits") else []
            dataset["edits"] = edits
        if changed:
            warn([f"{run.name} differs from the link in {', '.join(changed)}. The figure uses the run's."])
    return spec
