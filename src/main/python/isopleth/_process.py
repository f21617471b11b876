"""The Java process of a private server."""

import atexit
import contextlib
import os
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Sequence

from ._errors import Error
from ._java import java_command

_READY = "Isopleth is at "
_LINES_KEPT = 20
_SECONDS_TO_END = 10


class ServerProcess:
    """A server that ends when its input is closed. The system closes that with Python, even after a kill."""

    def __init__(self, java_options: Sequence[str], arguments: Sequence[str]) -> None:
        self.url = ""
        self._last_lines: deque[str] = deque(maxlen=_LINES_KEPT)
        self._has_answered = threading.Event()
        self._owner = os.getpid()
        # In a group of its own it does not get the Ctrl-C that interrupts a cell.
        if sys.platform == "win32":
            flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
        else:
            flags = 0
            os.register_at_fork(after_in_child=self._close_input)
        self._process = subprocess.Popen(
            [*java_command(*java_options), "serve", "--private", *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            start_new_session=True,
            creationflags=flags,
        )
        atexit.register(self.stop)
        threading.Thread(target=self._read_output, name="isopleth-server", daemon=True).start()

    def wait_until_ready(self) -> str:
        """Returns the server's address, which holds its secret."""
        self._has_answered.wait()
        if not self.url:
            raise Error(f"The private server could not start.\n{self.output()}")
        return self.url

    def is_running(self) -> bool:
        # A process that was forked from the owner cannot ask, and may go on calling the server.
        return os.getpid() != self._owner or self._process.poll() is None

    def output(self) -> str:
        return "".join(self._last_lines).strip()

    def stop(self) -> None:
        self._close_input()
        if os.getpid() == self._owner:
            try:
                self._process.wait(_SECONDS_TO_END)
            except subprocess.TimeoutExpired:
                self._process.kill()

    def _close_input(self) -> None:
        """A forked child closes its copy too, so that it cannot keep the server alive."""
        with contextlib.suppress(AttributeError, OSError):
            if self._process.stdin is not None:
                self._process.stdin.close()

    def _read_output(self) -> None:
        """Reads to the end, since a full pipe would stop the server."""
        if self._process.stdout is not None:
            with self._process.stdout as output:
                for raw in output:
                    line = raw.decode(errors="replace")
                    if line.startswith(_READY) and not self.url:
                        self.url = line.removeprefix(_READY).strip()
                        self._has_answered.set()
                    else:
                        self._last_lines.append(line)
        self._has_answered.set()
