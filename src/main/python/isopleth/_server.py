"""The server that calls go to."""

import json
import os
import re
import threading
from pathlib import Path
from typing import IO, Any

from . import _http, _json
from ._errors import Error
from ._json import Json, Names, PathLike
from ._process import ServerProcess


class Server:
    """One of Isopleth's servers. Get it from `connect`, `start` or `server`."""

    def __init__(self, place: str | ServerProcess, token: str | None = None, project: str | None = None) -> None:
        self._place = place
        self._token = token
        self.project = project

    @property
    def url(self) -> str:
        """The address of its home page."""
        return self._place if isinstance(self._place, str) else self._place.wait_until_ready()

    @property
    def is_private(self) -> bool:
        return isinstance(self._place, ServerProcess)

    def api(self, method: str, path: str, body: Any = None, **query: Any) -> Any:
        """Calls any route of the HTTP API, such as `api("GET", "projects")`, and returns its JSON."""
        content = self._call(method, path, body, **query).body
        try:
            return json.loads(content) if content else None
        except ValueError:
            raise Error(f"{self.url}/api/v1/{path} did not answer with JSON. Check the address.") from None

    def me(self) -> Json:
        """Returns your account and its quota."""
        return dict(self.api("GET", "me"))

    def projects(self) -> list[Json]:
        return list(self.api("GET", "projects")["projects"])

    def datasets(self, project: str | None = None) -> list[Json]:
        return list(self.api("GET", "datasets", project=project)["datasets"])

    def views(self) -> list[Json]:
        return list(self.api("GET", "views")["views"])

    def papers(self) -> list[Json]:
        return list(self.api("GET", "papers")["papers"])

    def grid(self, params: Names = None, *, filter: str | None = None, project: str | None = None) -> list[Json]:
        """Returns the verdict, the size and the limits of each stored run."""
        wanted = _json.joined(params)
        return list(self.api("GET", "runs", params=wanted, filter=filter, project=project)["runs"])

    def close(self) -> None:
        """Ends a private server. After this, calls that name no server choose one anew."""
        global _current
        with _lock:
            if _current is self:
                _current = None
        if isinstance(self._place, ServerProcess):
            self._place.stop()

    def __enter__(self) -> "Server":
        return self

    def __exit__(self, *fault: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Isopleth at {self.url}>"

    def _call(self, method: str, path: str, body: Any = None, /, **query: Any) -> _http.Answer:
        url = self.url
        if isinstance(self._place, ServerProcess) and not self._place.is_running():
            raise Error(f"This private server has ended. Load your runs again.\n{self._place.output()}".strip())
        content: bytes | IO[bytes] | None = body if body is None or hasattr(body, "seek") else _json.encode(body)
        return _http.call(url, self._token, method, path, query, content)

    def _has_ended(self) -> bool:
        return isinstance(self._place, ServerProcess) and not self._place.is_running()

    def _named(self, items: list[Json], name: str, project: str | None) -> Json | None:
        """Returns the view or paper of this name, in the project in which a new one would be stored."""
        wanted = project or self.project
        projects = self.projects()  # The private one is first.
        ids = [
            each["id"]
            for each in projects
            if (wanted or projects[0]["id"]).lower() in (each["id"], each["name"].lower())
        ]
        found = [item for item in items if item["name"] == name.strip() and item["project"] in ids]
        if len(found) > 1:
            raise Error(f"The project has {len(found)} of the name {name}. Open one by its link, or choose a new name.")
        return found[0] if found else None


_lock = threading.RLock()
_current: Server | None = None


def connect(url: str | None = None, token: str | None = None, *, project: str | None = None) -> Server:
    """Sends later calls to a group's server. ISOPLETH_URL and ISOPLETH_TOKEN are the defaults.

    New runs, views and papers go in `project`, or else in your private one.
    """
    global _current
    usual_url = os.environ.get("ISOPLETH_URL", "").strip().rstrip("/")
    url = (url or usual_url).strip().rstrip("/")
    if not re.fullmatch(r"https?://[^\s?#]+", url):
        raise Error(f"connect needs an address such as https://example.org/isopleth, not {url!r}.")
    # The environment's token is never sent to another server than the one that it is for.
    token = (token or (os.environ.get("ISOPLETH_TOKEN", "") if usual_url in ("", url) else "")).strip()
    if not re.fullmatch(r"[!-~]*", token):
        raise Error("A token is one word. Copy it again from the server's Account page.")
    connected = Server(url, token, project)
    connected.api("GET", "datasets" if project else "me", project=project)
    with _lock:
        _current = connected
    return connected


def start(*, data: PathLike | None = None, port: int | None = None, memory: str | None = None) -> Server:
    """Starts a private server, which ends with Python, and sends later calls to it.

    It keeps runs, views and papers only if `data` names a folder. `memory`, such as "16g", is Java's heap.
    A server that is already running with the same arguments is used again.
    """
    started = _private_server(data, port, memory)
    started.url  # noqa: B018 - This waits for it, and raises if it cannot start.
    return started


_private_servers: dict[tuple[str, ...], Server] = {}


def _private_server(data: PathLike | None, port: int | None, memory: str | None) -> Server:
    global _current
    if memory is not None and not re.fullmatch(r"(?i)\d+[mg]", str(memory)):
        raise Error(f'memory needs a size such as "16g" or "800m", not {memory!r}.')
    options = [] if memory is None else [f"-Xmx{memory}"]
    arguments = [] if data is None else ["--data", str(Path(data).expanduser().absolute())]
    arguments += [] if port is None else ["--port", str(port)]
    key = (*options, *arguments)
    with _lock:
        if key not in _private_servers or _private_servers[key]._has_ended():
            _private_servers[key] = Server(ServerProcess(options, arguments))
        _current = _private_servers[key]
        return _current


def server() -> Server:
    """Returns the server in use. If there is none, it is that of ISOPLETH_URL, or else a new private one."""
    with _lock:
        if _current is not None and not _current._has_ended():
            return _current
        return connect() if os.environ.get("ISOPLETH_URL", "").strip() else _private_server(None, None, None)
