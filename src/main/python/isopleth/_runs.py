"""A run, and the reports on one run."""

import csv
import dataclasses
import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from . import _axes, _json
from ._errors import Error, warn
from ._json import Json, Names
from ._reports import Report, Stats, for_notebook
from ._samples import Array
from ._server import Server, server

# These settings hold for a whole figure, so that all its limits are of one kind.
_COMMON_SETTINGS = ("contours", "interval")
_MAX_RUNS_ASKED_SINGLY = 8


@dataclasses.dataclass(frozen=True, eq=False)
class Run:
    """Samples on a server, with settings, edits and a style. It never changes: its methods return new runs."""

    server: Server
    _spec: Json
    name: str
    revision: int | None
    _folder: str = ""
    _parameters: Sequence[Json] = ()

    @classmethod
    def _of_dataset(cls, server: Server, dataset: Json, settings: Mapping[str, str], name: str) -> "Run":
        return cls(server, {"source": dataset["source"], "settings": settings}, name, dataset["revision"])

    @property
    def spec(self) -> Json:
        """Its entry among the `datasets` of a figure spec."""
        return dict(_json.copied(self._spec))

    @property
    def url(self) -> str:
        """The address at which it opens in the browser."""
        return str(self.server.api("POST", "figures/link", spec_of([self]))["link"])

    def __repr__(self) -> str:
        settings = (f"{name}={value}" for name, value in self._spec.get("settings", {}).items())
        edits = (step if isinstance(step, str) else step["do"] for step in self._spec.get("edits", []))
        return f"<Run {'; '.join([self.name, *settings, *edits])}>"

    def _with(self, **changes: Any) -> "Run":
        return dataclasses.replace(self, _spec=_json.copied(self._spec | changes))

    def with_settings(self, settings: Mapping[str, Any] | None = None, /, **more: Any) -> "Run":
        """Returns the run with these settings too, as in `with_settings(ignore_rows=0.3)`. None changes nothing."""
        given = _json.settings({**(settings or {}), **more})
        replaced = {name.lower() for name in given if "[" not in name}
        kept = {name: value for name, value in self._spec.get("settings", {}).items() if name.lower() not in replaced}
        return self._with(settings=kept | given)

    def with_style(self, **fields: Any) -> "Run":
        """Returns the run with these fields of a dataset, such as `label`, `color`, `style` or `line`."""
        return self._with(**_json.fields(fields))

    def edit(self, *steps: str | Json) -> "Run":
        """Returns the run after these steps, such as "derive h = H0/100", "cut mnu > 0.06" or "prior H0 = 70 +- 3"."""
        edited = self._with(edits=[*self._spec.get("edits", []), *steps])
        self.server.api("POST", "figures/link", spec_of([edited]))  # A wrong step fails here, and not in a later cell.
        return edited

    def combine(self, other: "Run") -> "Run":
        """Returns the run with the samples of another pooled in. The other keeps its own burn-in."""
        if other._spec.get("edits"):
            raise Error("The other run has edits. Combine the two first, and then edit the result.")
        require_current([self, other])
        own_burn_in = {"ignore_rows": other._report("stats", quiet=True)["burnIn"]}
        settings = _json.settings(own_burn_in) | other._spec.get("settings", {})
        return self.edit({"do": "combine", "source": other._spec["source"], **settings})

    def stats(self, params: Names = None) -> Stats:
        """Returns the means and limits of these parameters, or of all."""
        report = self._report("stats", params=_json.joined(params))

        def markdown() -> str:
            spec = spec_of([self]) | ({"parameters": _json.names(params)} if params else {"tableOfAll": True})
            return for_notebook(self.server._call("POST", "tables", spec, format="markdown").body.decode())

        return Stats(report, report.text, markdown)

    def converge(self) -> Report:
        """Returns the verdict on convergence, with its advice and all the tests."""
        return self._report("converge")

    def density(self, x: str, y: str | None = None) -> Report:
        """Returns the density of one parameter or two, on a grid. In 2D, `values[j][i]` is at `x[i]`, `y[j]`."""
        report = self._report("density", params=x if y is None else f"{x}:{y}")
        densities = report.pop("densities")
        if len(densities) != 1:
            raise Error(f"That names {len(densities)} densities. Ask for one at a time.")
        return Report(densities[0] | report, report.text)

    def info(self) -> Report:
        """Returns how the samples were understood, column by column."""
        return self._with(edits=[])._report("info")

    def correlations(self, params: Names = None) -> Report:
        return self._report("correlations", params=_json.joined(params))

    def pca(self, params: Names, *, log: bool = False) -> Report:
        """Returns the principal components: sums, or with `log` power laws."""
        return self._report("pca", params=_json.joined(params), log=log)

    def likelihood(self, params: Names = None) -> Report:
        """Returns the likelihood statistics and the best sample."""
        return self._report("likelihood", params=_json.joined(params))

    def band(self, formula: str, over: str | None = None, *, points: int | None = None, log: bool = False) -> Report:
        """Returns the limits of a formula over a variable, as in `band("w + wa*z/(1 + z)", over="z=0:3")`."""
        return self._report("band", formula=formula, over=over, points=points, log=log)

    def samples(self) -> dict[str, Array]:
        """Returns the rows after burn-in and edits, by column. Each row counts by its value of `weight`."""
        answer = self.server._call("POST", "samples", spec_of([self]))
        warn(answer.warnings)
        text = io.StringIO(answer.body.decode())
        names = next(csv.reader(text))
        return dict(zip(names, np.loadtxt(text, delimiter=",", ndmin=2).T, strict=True))

    def draw(self, ax: Any, x: str, y: str | None = None, *, filled: bool | None = None, **style: Any) -> list[Any]:
        """Draws the contours of two parameters, or the curve of one, on matplotlib's axes, and returns the artists.

        `style` is for matplotlib, such as `color`, `label`, `alpha` or `linestyle`. A curve has a peak of 1,
        unless `unit_area=True`. Contours are filled unless `filled=False`. Make an axis logarithmic before you draw.
        """
        spec = spec_of([self])
        if filled is None and y is not None and "style" in self._spec:
            filled = self._spec["style"] == "filled"
        return _axes.draw(self.server, spec, ax, x, y, filled, _axes.style_of({"label": self.name} | self._spec, style))

    def latest(self) -> "Run":
        """Returns the run with the newest chains of its dataset."""
        revision = self.server.api("GET", f"datasets/{self._dataset_id()}")["revision"]
        return dataclasses.replace(self, revision=revision)

    def delete(self) -> None:
        """Puts its dataset in the server's trash."""
        self.server.api("DELETE", f"datasets/{self._dataset_id()}")

    def _dataset_id(self) -> str:
        if self.revision is None:
            raise Error(f"{self.name} is built in, and is no stored dataset.")
        return str(self._spec["source"]).removeprefix("library:")

    def _report(self, name: str, /, quiet: bool = False, **query: Any) -> Report:
        answer = self.server.api("POST", f"reports/{name}", spec_of([self]), **query)
        if not quiet:
            warn(answer["warnings"])
        return Report(answer["report"], answer["text"])


def server_of(datasets: Iterable[Run | Json]) -> Server:
    """Returns the server of the first run, or else the one in use."""
    return next((each.server for each in datasets if isinstance(each, Run)), None) or server()


def spec_of(datasets: Sequence[Run | Json], settings: Mapping[str, Any] | None = None) -> Json:
    """Returns the spec of these datasets. Where there are several, each run has its name as a label if it has none."""
    require_current([each for each in datasets if isinstance(each, Run)])
    common = _json.settings(settings)
    lifted: dict[str, str] = {}
    entries = []
    for dataset in datasets:
        entry = dataset.spec if isinstance(dataset, Run) else _json.copied(dataset)
        for name in [name for name in entry.get("settings", {}) if name.lower() in _COMMON_SETTINGS]:
            value = _json.words(entry["settings"].pop(name))
            if lifted.setdefault(name.lower(), value) != value and name.lower() not in common:
                raise Error(f"The runs differ in the setting {name}. Give one for all, as settings={{{name!r}: …}}.")
        entries.append(entry)
    names = [each.name if isinstance(each, Run) else None for each in datasets]
    titles = [
        (f"{each._folder}/{name}" if names.count(name) > 1 else name) if isinstance(each, Run) else None
        for each, name in zip(datasets, names, strict=True)
    ]
    for entry, title in zip(entries, titles, strict=True):
        if len(entries) > 1 and title is not None and titles.count(title) == 1:
            entry.setdefault("label", title.removeprefix("/"))
    return {"version": 1, "datasets": entries, "settings": lifted | common}


def require_current(runs: Sequence[Run]) -> None:
    """Refuses a run whose dataset has had new chains since. It would give their numbers in place of its own."""
    if any(run.server.url != runs[0].server.url for run in runs):
        raise Error("These runs are on different servers. Load them all after isopleth.connect or isopleth.start.")
    stored = [run for run in runs if run.revision is not None]
    listed = stored[0].server.datasets() if len(stored) > _MAX_RUNS_ASKED_SINGLY else []
    known = {dataset["id"]: dataset for dataset in listed}
    for run in stored:
        dataset = known.get(run._dataset_id()) or run.server.api("GET", f"datasets/{run._dataset_id()}")
        if dataset["revision"] != run.revision:
            raise Error(
                f"{run.name} has had new chains since this run was loaded. "
                "run.latest() gives the new ones, and isopleth.run stores the old samples again."
            )
