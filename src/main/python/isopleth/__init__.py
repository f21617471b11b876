"""Figures, limits and convergence tests from Monte Carlo samples.

Every number and every figure comes from Isopleth's server. With none named, the first call starts a private one.

    run = isopleth.run(samples, names=["a", "m"], bounds={"m": (0, None)})
    run.stats()
    isopleth.triangle([run]).save("triangle.pdf")

The manual is on the server, under Help. `isopleth.server().url` is its address.
"""

import importlib.metadata as _metadata

from ._comparisons import Comparison, compare, evidence, loo, tension
from ._errors import Error, IsoplethWarning
from ._figures import Figure, View, figure, triangle, view
from ._loading import run, runs, stored_run
from ._papers import Paper, paper, stored_paper
from ._reports import Report, Stats
from ._runs import Run
from ._server import Server, connect, server, start
from ._tables import Table, table

try:
    __version__ = _metadata.version("isopleth")
except _metadata.PackageNotFoundError:
    __version__ = "not installed"

__all__ = [
    "Comparison",
    "Error",
    "Figure",
    "IsoplethWarning",
    "Paper",
    "Report",
    "Run",
    "Server",
    "Stats",
    "Table",
    "View",
    "compare",
    "connect",
    "evidence",
    "figure",
    "loo",
    "paper",
    "run",
    "runs",
    "server",
    "start",
    "stored_paper",
    "stored_run",
    "table",
    "tension",
    "triangle",
    "view",
]
