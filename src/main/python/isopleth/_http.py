"""Calls of the HTTP API."""

import contextlib
import http.client
import json
import os
import ssl
import time
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Mapping
from dataclasses import dataclass
from typing import IO, Any

from ._errors import Error

_BUSY = 429
_TRIES_WHEN_BUSY = 5
_BLOCK_BYTES = 1 << 20
_LOOPBACK = ("127.0.0.1", "localhost", "::1")


@dataclass(frozen=True)
class Answer:
    body: bytes
    warnings: list[str]


class _HttpConnection(http.client.HTTPConnection):
    def request(self, *arguments: Any, **options: Any) -> None:
        self.connect()
        # A server that refuses an upload closes the connection early. Its reason can still be read.
        with contextlib.suppress(BrokenPipeError, ConnectionResetError, ssl.SSLEOFError):
            super().request(*arguments, **options)


class _HttpsConnection(_HttpConnection, http.client.HTTPSConnection):
    pass


class _Handler(urllib.request.HTTPHandler, urllib.request.HTTPSHandler):
    def http_open(self, req: urllib.request.Request) -> http.client.HTTPResponse:
        return self.do_open(_HttpConnection, req, blocksize=_BLOCK_BYTES)

    def https_open(self, req: urllib.request.Request) -> http.client.HTTPResponse:
        return self.do_open(_HttpsConnection, req, blocksize=_BLOCK_BYTES)


def call(
    url: str, token: str | None, method: str, path: str, query: Mapping[str, Any], body: bytes | IO[bytes] | None
) -> Answer:
    """Makes one call. A body of bytes is JSON, and a file is sent whole. Redirects are not followed."""
    fields = [(name, _text(each)) for name, value in query.items() for each in _values(value)]
    address = f"{url}/api/v1/{urllib.parse.quote(path, safe='/:')}?{urllib.parse.urlencode(fields)}"
    headers = {"Authorization": f"Bearer {token}"} if token else {}
    if isinstance(body, bytes):
        headers["Content-Type"] = "application/json"
    elif body is not None:
        headers |= {"Content-Type": "application/octet-stream", "Content-Length": str(body.seek(0, os.SEEK_END))}
    opener = urllib.request.OpenerDirector()
    opener.add_handler(_Handler())
    if urllib.parse.urlsplit(url).hostname not in _LOOPBACK:
        opener.add_handler(urllib.request.ProxyHandler())
    tries = 0
    while True:
        if body is not None and not isinstance(body, bytes):
            body.seek(0)
        try:
            with opener.open(urllib.request.Request(address, body, headers, method=method)) as response:
                content = response.read()
        except (OSError, http.client.HTTPException) as fault:
            reason = fault.reason if isinstance(fault, urllib.error.URLError) else fault
            raise Error(f"The server at {url} did not answer: {reason}") from None
        tries += 1
        if response.status == _BUSY and tries < _TRIES_WHEN_BUSY:
            wait = response.headers.get("Retry-After", "")
            time.sleep(int(wait) if wait.isdigit() else 1)
        elif response.status >= 300:
            raise Error(_reason(url, response, content), response.status)
        else:
            return Answer(content, json.loads(response.headers.get("Isopleth-Warnings", "[]")))


def _values(value: Any) -> list[Any]:
    return [] if value is None else list(value) if isinstance(value, list | tuple) else [value]


def _text(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def _reason(url: str, response: http.client.HTTPResponse, content: bytes) -> str:
    if response.status == 401:
        return (
            f"The server at {url} needs a token that has not been revoked. Make one on its Account page, "
            "and give it to isopleth.connect or put it in ISOPLETH_TOKEN."
        )
    if "Location" in response.headers:
        return f"{url} sends its callers on to {response.headers['Location']}. Connect to the server's own address."
    try:
        return str(json.loads(content)["detail"])
    except (ValueError, KeyError, TypeError):
        return f"{url} answered {response.status} {response.reason}. Check that this is Isopleth's whole address."
