"""The reports on several runs. Each run keeps its own settings and edits."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _json, _specs
from ._errors import warn
from ._json import Json, Names
from ._reports import Report
from ._runs import server_of, spec_of
from ._tables import Table


class Comparison(Report):
    """A report that also has tables for a paper."""

    def __init__(self, content: Json, text: str, table: Table) -> None:
        super().__init__(content, text)
        self.table = table


def compare(first: Any, second: Any, params: Names = None, *, joint: Any = None) -> Comparison:
    """Returns the shifts between two runs, and their tension. `joint` is the run on both their data sets."""
    return _report("compare", [first, second], {"joint": joint}, params=_json.joined(params))


def tension(runs: Any, params: Names = None) -> Comparison:
    """Returns the tension between every two of several runs."""
    return _report("tension", _specs.listed(runs), {}, params=_json.joined(params))


def evidence(runs: Any, *, at: Mapping[str, float] | None = None, prior: Any = None) -> Comparison:
    """Returns the evidence of one run or more, with Bayes factors, AIC and DIC.

    `at`, such as `{"w": -1}`, is the point of a Savage-Dickey ratio, and `prior` a run of samples of the prior for it.
    """
    point = ",".join(f"{name}={value}" for name, value in at.items()) if isinstance(at, Mapping) else at
    return _report("evidence", _specs.listed(runs), {"prior": prior}, at=point)


def loo(runs: Any, *, array: Names = None) -> Comparison:
    """Returns the leave-one-out cross-validation of one run or more. `array` names the pointwise log-likelihoods."""
    return _report("loo", _specs.listed(runs), {}, array=_json.joined(array))


def _report(name: str, main: list[Any], further: Json, **query: Any) -> Comparison:
    given = list(main)
    for field, run in further.items():
        if run is not None:
            given.append(run)
            query[field] = len(given)
    datasets = [_specs.dataset_of(each, Path(), {}) for each in given]
    host = server_of(datasets)

    def ask(kind: str) -> Any:
        return host.api("POST", f"reports/{name}", spec_of(datasets), format=kind, **query)

    answer = ask("markdown")
    warn(answer["warnings"])
    table = Table(lambda kind: str(ask(kind)["tables"]), answer["tables"], spec_of(datasets))
    return Comparison(answer["report"], answer["text"], table)
