"""Reads the links that users copy from the browser."""

import base64
import json
import urllib.parse
import zlib
from dataclasses import dataclass

from ._errors import Error
from ._json import Json
from ._server import Server

_MAX_SPEC_BYTES = 1 << 21


@dataclass(frozen=True)
class Link:
    """A link holds a whole spec, or names something saved. Without a version it means the latest."""

    spec: Json | None
    saved: str
    version: int | None


def read(host: Server, link: str) -> Link:
    parts = urllib.parse.urlsplit(link.strip())
    query = dict(urllib.parse.parse_qsl(parts.query))
    if "figure" in query:
        return Link(_unpacked(query["figure"]), "", None)
    version = int(query["version"]) if query.get("version", "").isdecimal() else None
    if "view" not in query and "link" not in query:
        raise Error("That link names no figure. Open the figure in the browser, and copy the whole address.")
    try:
        if "link" in query:
            target = host.api("GET", f"links/{query['link']}")
            return Link(None, target["view"], version or target["version"])
        host.api("GET", f"views/{query['view']}/versions")
    except Error as error:
        if error.status == 404 and not link.strip().startswith(host.url + "/"):
            raise Error(
                f"That link is to something saved on another server than {host.url}. Connect to that server. "
                "A private server keeps what was saved only if isopleth.start gave it a folder for its data.",
                error.status,
            ) from None
        raise
    return Link(None, query["view"], version)


def _unpacked(packed: str) -> Json:
    try:
        return dict(
            json.loads(zlib.decompressobj().decompress(base64.urlsafe_b64decode(packed + "=="), _MAX_SPEC_BYTES))
        )
    except (ValueError, TypeError, zlib.error):
        raise Error("That link is damaged. Check that all of it was copied.") from None
