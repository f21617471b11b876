"""Stores toy runs with a released Isopleth, and keeps its backup for the migration tests.

Run this from the root of the repository, with the jar of that release and the name of the backup:

    python src/test/python/released_data.py isopleth-e656798.jar e656798.zip

Later releases read most of these runs differently. Each is stored with a saved view of the parameters named here.
"""

import io
import json
import random
import socket
import subprocess
import sys
import tempfile
import time
import urllib.parse
import urllib.request
import zipfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

OUTPUT = Path(__file__).parents[1] / "resources" / "released"
ROWS = 200
RANDOM = random.Random(1910)
DRAWS = [(RANDOM.gauss(0, 1), RANDOM.gauss(0, 1)) for _ in range(ROWS)]


def text(rows: Iterable[Iterable[float]], delimiter: str) -> str:
    return "".join(delimiter.join(f"{value:.5g}" for value in row) + "\n" for row in rows)


def runs() -> dict[str, tuple[dict[str, str], list[str]]]:
    """Returns the files of each run, and the parameters of its view."""
    fits = [(x, y, -(x * x + y * y) / 2) for x, y in DRAWS]
    log_param = (
        "data.parameters['a'] = [0, -9, 9, 1, 1, 'cosmo']\n"
        "data.parameters['d'] = [0, None, None, 0, 1, 'derived']\n"
        "data.parameters['b'] = [0, -9, 9, 1, 1, 'nuisance']\n"
    )
    return {
        "plain": ({"plain.csv": "x,y\n" + text(DRAWS, ",")}, ["x", "y"]),
        "turing": (
            {"turing.csv": "x,y,lp,tree_depth\n" + text(((*fit, RANDOM.randint(2, 4)) for fit in fits), ",")},
            ["x", "lp", "tree_depth"],
        ),
        "sorted": ({"sorted.csv": "x,y,logl\n" + text(sorted(fits, key=lambda fit: fit[2]), ",")}, ["x", "y"]),
        "swapped": (
            {
                "swapped/log.param": log_param,
                "swapped/chain_NS__accepted.txt": text(((1, -fit, x, 100 + x, y) for x, y, fit in fits), " "),
            },
            ["a", "b"],
        ),
        "folder": (
            {
                "folder/1.txt": "# weight minuslogpost x y\n" + text(((1, -fit, x, y) for x, y, fit in fits), " "),
                "folder/updated.yaml": "params: {x: {prior: [-9, 9]}, y: {prior: [-9, 9]}}\n",
            },
            ["x", "y"],
        ),
        "hypercube": (
            {"hypercube.txt": "#p--x\tp--y\tpost\n#sampler=latinhypercube\n#n_varied=2\n" + text(fits, "\t")},
            ["p--x", "p--y"],
        ),
        "ptmcmc": (
            {
                "ptmcmc/pars.txt": "x\ny\n",
                "ptmcmc/chain_1.txt": text(((9 + x, y, fit, fit, 0.3, 1) for x, y, fit in fits), "\t"),
            },
            ["param1", "param2"],
        ),
    }


def post(address: str, query: dict[str, str], body: bytes, kind: str) -> dict[str, Any]:
    request = urllib.request.Request(f"{address}?{urllib.parse.urlencode(query)}", body, {"Content-Type": kind})
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as answer:
        return json.load(answer)


def store(api: str) -> None:
    for name, (files, parameters) in runs().items():
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w") as packed:
            for path, content in files.items():
                packed.writestr(path, content)
        sent = post(f"{api}/datasets", {"name": f"{name}.zip"}, archive.getvalue(), "application/octet-stream")
        spec = {"version": 1, "datasets": [{"source": sent["datasets"][0]["source"]}], "parameters": parameters}
        post(f"{api}/views", {"name": name}, json.dumps(spec).encode(), "application/json")


def wait_for(port: int) -> None:
    for _ in range(240):
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.5)
    raise TimeoutError("The server did not start.")


def main() -> None:
    jar, backup = sys.argv[1:]
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    OUTPUT.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as data:
        with subprocess.Popen(["java", "-jar", jar, "serve", "--port", str(port), "--data", data]) as server:
            try:
                wait_for(port)
                store(f"http://127.0.0.1:{port}/api/v1")
            finally:
                server.terminate()
        subprocess.run(["java", "-jar", jar, "backup", str(OUTPUT / backup), "--data", data], check=True)


if __name__ == "__main__":
    main()
