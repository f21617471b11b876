"""Finds Java and Isopleth's jar."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from ._errors import Error

_LEAST_VERSION = 17
_HOW_TO_INSTALL = (
    "Install it with `conda install -c conda-forge openjdk`, `sudo apt install default-jre` or "
    "`brew install --cask temurin`, or set JAVA_HOME. "
    "To use your group's server, which needs no Java here, call isopleth.connect(url, token)."
)


def java_command(*options: str) -> list[str]:
    """Returns the command that runs the jar with these options for Java."""
    jar = _jar()
    return [str(_java()), *options, "-jar", str(jar)]


def _jar() -> Path:
    named = os.environ.get("ISOPLETH_JAR")
    jar = Path(named).expanduser().absolute() if named else Path(__file__).with_name("isopleth.jar")
    if jar.is_file():
        return jar
    if named:
        raise Error(f"ISOPLETH_JAR names {jar}, but there is no such file.")
    raise Error(
        "This copy of the package is only a client, so it cannot start a server. Call isopleth.connect(url, token), "
        "or install the wheel that `mvn package` makes, or set ISOPLETH_JAR to the path of isopleth.jar."
    )


def _java() -> Path:
    # A notebook's kernel often runs in a conda environment that is not on the PATH.
    homes = [os.environ.get("JAVA_HOME"), sys.prefix, str(Path(sys.prefix, "Library"))]
    places = [*(str(Path(home, "bin")) for home in homes if home), None]
    too_old = ""
    for found in filter(None, (shutil.which("java", path=place) for place in places)):
        version = _version(Path(found))
        if version >= _LEAST_VERSION:
            return Path(found)
        if version:
            too_old = f"{found} is Java {version}"
    raise Error(f"Isopleth needs Java {_LEAST_VERSION} or later, but {too_old or 'none was found'}. {_HOW_TO_INSTALL}")


def _version(java: Path) -> int:
    """Returns the major version, or 0 if this Java does not run. A JDK's own record saves starting it."""
    release = java.resolve().parent.parent / "release"
    try:
        if release.is_file():
            text = release.read_text(errors="replace")
        else:
            text = subprocess.run([java, "-version"], capture_output=True, text=True, errors="replace").stderr
    except OSError:
        return 0
    found = re.search(r'(?:JAVA_VERSION=|version )"(?:1\.)?(\d+)', text)
    return int(found[1]) if found else 0
