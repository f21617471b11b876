"""Tables of limits, and the tables of comparisons."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from . import _json, _specs
from ._errors import Error, warn
from ._json import Json, Names, PathLike
from ._reports import for_notebook
from ._server import Server

_FORMATS = {".tex": "latex", ".md": "markdown", ".csv": "csv"}


class Table:
    """A table. A notebook shows it typeset, and `save` writes it for a paper."""

    def __init__(self, written_as: Callable[[str], str], markdown: str, spec: Json) -> None:
        self._written_as = written_as
        self._spec = spec
        self.markdown = markdown

    @property
    def spec(self) -> Json:
        return dict(_json.copied(self._spec))

    @property
    def latex(self) -> str:
        """A tabular, which needs no package."""
        return self._written_as("latex")

    @property
    def csv(self) -> str:
        return self._written_as("csv")

    def save(self, path: PathLike, *, document: bool = False) -> None:
        """Writes a .tex, .md or .csv file. With `document`, the LaTeX compiles by itself."""
        file = Path(path)
        if file.suffix.lower() not in _FORMATS:
            raise Error(f"{path} does not end in .tex, .md or .csv.")
        chosen = _FORMATS[file.suffix.lower()]
        write(file, self._written_as("document" if document and chosen == "latex" else chosen).encode())

    def __repr__(self) -> str:
        return for_notebook(self.markdown).rstrip()

    def _repr_markdown_(self) -> str:
        return for_notebook(self.markdown)


def write(file: Path, content: bytes) -> None:
    try:
        file = file.expanduser()
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(content)
    except OSError as fault:
        raise Error(f"{file} cannot be written: {fault.strerror}.") from None


def table(runs: Any, params: Names = None, **fields: Any) -> Table:
    """Returns the limits of some parameters, or of all, with the runs side by side.

    `runs` and `fields` are as for `figure`, such as `table_best_fit=True` or `table_layout="runs"`.
    """
    host, spec = _specs.made_of(runs, params, fields)
    return table_of(host, spec if "parameters" in spec else {"tableOfAll": True} | spec)


def table_of(host: Server, spec: Json) -> Table:
    first = host._call("POST", "tables", spec, format="markdown")
    warn(first.warnings)

    def written_as(kind: str) -> str:
        if host._call("POST", "tables", spec, format="markdown").body != first.body:
            raise Error("A run of this table has had new chains since the table was made. Make it again.")
        return host._call("POST", "tables", spec, format=kind).body.decode()

    return Table(written_as, first.body.decode(), spec)
