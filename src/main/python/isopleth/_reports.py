"""The results of the engine's reports."""

import html
import re
from collections.abc import Callable
from typing import Any

from ._errors import Error, in_python_terms
from ._json import Json

_BLOCK = '<pre style="white-space: {}; word-break: normal; overflow-x: auto; margin: 0 0 1em">{}</pre>'
_COLUMNS = r"\S {3,}\S"


class Report(dict[str, Any]):
    """The JSON of the command line's report of the same name. It prints as that command's text."""

    def __init__(self, content: Json, text: str) -> None:
        super().__init__(content)
        self.text = in_python_terms(text)

    def __repr__(self) -> str:
        return self.text.rstrip()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))

    def _repr_html_(self) -> str | None:
        """Sentences wrap, and a wide table scrolls."""
        blocks = self.text.strip().split("\n\n")
        return "".join(_BLOCK.format("pre" if re.search(_COLUMNS, b) else "pre-wrap", html.escape(b)) for b in blocks)

    def __reduce__(self) -> tuple[Any, ...]:
        # A copy needs no server.
        return Report, (dict(self), self.text)


class Stats(Report):
    """Means and limits. A notebook shows them as a typeset table."""

    def __init__(self, content: Json, text: str, markdown: Callable[[], str]) -> None:
        super().__init__(content, text)
        self._markdown = markdown

    def parameter(self, name: str) -> Json:
        """Returns the entry of one parameter."""
        for entry in self["parameters"]:
            if entry["name"] == name:
                return dict(entry)
        if name in self["fixed"]:
            raise Error(f"{name} is fixed at {self['fixed'][name]}, so it has no limits.")
        raise Error(f"There is no parameter {name} here, only {', '.join(e['name'] for e in self['parameters'])}.")

    def limit(self, name: str, level: float = 0.68) -> Json:
        """Returns the limit of one parameter at one level, with its `kind`, `lower`, `upper` and `latex`."""
        limits = self.parameter(name)["limits"]
        for limit in limits:
            if abs(limit["level"] - level) < 1e-9:
                return dict(limit)
        levels = [limit["level"] for limit in limits]
        raise Error(f"{name} has limits at the levels {levels}, but not at {level}. The setting contours gives others.")

    def _repr_html_(self) -> None:
        return None  # A notebook would prefer it to the typeset table.

    def _repr_markdown_(self) -> str | None:
        try:
            overview = re.sub(r"[!-/:-@\[-`{-~]", lambda sign: f"&#{ord(sign[0])};", self.text.splitlines()[0])
            return f"{overview}\n\n{self._markdown()}"
        except Error:
            return None  # The notebook then shows the text.


def for_notebook(markdown: str) -> str:
    """Returns the server's Markdown, whose maths is marked as GitHub does it, with maths as Jupyter does."""
    return re.sub(r"(?<!\\)\$`(.*?)`\$|\\\$", lambda m: f"${m[1].strip()}$" if m[1] else "<span>$</span>", markdown)
