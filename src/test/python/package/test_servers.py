import os
import signal
import socket
import subprocess
import sys
import time
import urllib.parse
from pathlib import Path

import numpy as np
import pytest
from conftest import means, skip

import isopleth

# A forked child, as of a pool of workers, outlives this Python.
KILLED = """
import os, sys, time, numpy, isopleth
run = isopleth.run(numpy.random.default_rng(99).normal(size=(500, 2)), ["a", "b"], name="theirs")
print(isopleth.triangle(run, titles=True).url, flush=True)
time.sleep(0.1)
if os.fork() == 0:
    sys.stdin.read()
    os._exit(0)
print("forked", flush=True)
time.sleep(300)
"""


def is_listening(url):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", urllib.parse.urlsplit(url).port)) == 0


@pytest.mark.skipif(os.name != "posix", reason="It forks")
def test_a_killed_python_leaves_no_server_and_no_files_but_its_link_still_opens(tmp_path):
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    # The variables of a group's server must not reach the private one.
    variables = {"JAVA_TOOL_OPTIONS": f"-Djava.io.tmpdir={scratch}", "ISOPLETH_DATA": "data", "ISOPLETH_PORT": "bad"}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", KILLED], env=os.environ | variables, **pipes) as python:
        link = python.stdout.readline()
        assert python.stdout.readline() == "forked\n"
        assert is_listening(link)
        assert [folder.stat().st_mode & 0o77 for folder in scratch.glob("isopleth-*")] == [0]
        python.send_signal(signal.SIGKILL)
        deadline = time.monotonic() + 120
        while (is_listening(link) or any(scratch.iterdir())) and time.monotonic() < deadline:
            time.sleep(0.1)
        assert (is_listening(link), list(scratch.iterdir()), Path("data").exists()) == (False, [], False)

    with pytest.raises(isopleth.Error, match="Load the same samples first"):
        isopleth.view(link)
    run = isopleth.run(np.random.default_rng(99).normal(size=(500, 2)), ["a", "b"], name="ours")
    assert isopleth.view(link).spec["datasets"][0]["source"] == run.spec["source"]


def test_a_private_server_answers_only_at_its_secret_address(private, monkeypatch):
    origin, secret = private.url.rsplit("/", 1)
    assert len(secret) >= 32
    for wrong in (origin, f"{origin}/{secret[:-1]}"):
        with pytest.raises(isopleth.Error) as refusal:
            isopleth.connect(wrong)
        assert refusal.value.status == 404
    monkeypatch.setenv("http_proxy", "http://127.0.0.1:1")
    assert isopleth.connect(private.url).projects()


def test_without_java_it_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    with pytest.raises(isopleth.Error, match=r"Java 17 or later, but none was found.*conda install"):
        isopleth.start(memory="1g")
    (tmp_path / "java").write_text("#!/bin/sh\necho 'openjdk version \"1.8.0_1\"' >&2\n")
    (tmp_path / "java").chmod(0o755)
    with pytest.raises(isopleth.Error, match="is Java 8"):
        isopleth.start(memory="1g")


def test_a_server_that_cannot_start_says_why():
    with pytest.raises(isopleth.Error, match="--port needs a number"):
        isopleth.start(port=99_999)


@pytest.fixture
def group():
    """The address of a server with accounts, and the tokens of an owner and a viewer of its project Lensing."""
    if "ISOPLETH_TEST_GROUP" not in os.environ:
        skip("there is no server with accounts; PythonIT starts one")
    return os.environ["ISOPLETH_TEST_GROUP"].split()


def test_a_groups_server_stores_the_same_samples_once(group, rng):
    url, owner, viewer = group
    server = isopleth.connect(url + "/", owner, project="Lensing")
    x = rng.normal(size=(500, 2))
    run = isopleth.run(x, ["a", "b"], name="from Python")
    used = server.me()["usedBytes"]
    assert isopleth.run(x.copy(), ["a", "b"], name="again").spec == run.spec
    assert server.me()["usedBytes"] == used
    assert isopleth.run(x, ["a", "b"], project=server.projects()[0]["id"]).spec != run.spec
    x[499, 1] += 1
    assert means(isopleth.run(x, ["a", "b"], name="changed"))["b"] == pytest.approx(x[:, 1].mean())

    isopleth.triangle(run).save_view("From Python")
    isopleth.triangle(run).save_view("From Python")
    view = isopleth.triangle(run, titles=True).save_view("From Python")
    guests_link = view.share()

    isopleth.connect(url, viewer, project="Lensing")
    assert means(isopleth.stored_run("from Python")) == means(run)
    assert (view.version, isopleth.view(guests_link).spec["titles"]) == (2, True)
    with pytest.raises(isopleth.Error, match="editor") as refusal:
        isopleth.run(rng.normal(size=(200_000, 5)))
    assert refusal.value.status == 403


def test_the_environments_token_goes_only_to_its_own_server(group, monkeypatch):
    url, owner, _ = group
    monkeypatch.setenv("ISOPLETH_TOKEN", owner)
    monkeypatch.setenv("ISOPLETH_URL", url)
    isopleth.connect().close()
    assert isopleth.server().url == url
    monkeypatch.setenv("ISOPLETH_URL", url + "-other")
    with pytest.raises(isopleth.Error, match="needs a token"):
        isopleth.connect(url)


def test_pip_installs_a_servers_own_client(group):
    url, owner, _ = group
    name = next(Path(isopleth.__file__).parents[1].glob("isopleth-*.dist-info")).stem + "-py3-none-any.whl"
    pip = [sys.executable, "-m", "pip", "install", "-q", "--no-index", "--no-deps", "--target", "client"]
    subprocess.run([*pip, f"{url}/api/v1/python/{name}"], check=True)
    script = "import isopleth; print(isopleth.run('example:cmb').name); isopleth.start()"
    variables = {"PYTHONPATH": "client", "ISOPLETH_URL": url, "ISOPLETH_TOKEN": owner}
    ended = subprocess.run([sys.executable, "-c", script], env=os.environ | variables, capture_output=True, text=True)
    assert ended.stdout == "Toy CMB\n"
    assert "only a client" in ended.stderr


def test_it_imports_only_numpy():
    script = "import sys, numpy; old = set(sys.modules); import isopleth; print(*set(sys.modules) - old)"
    imported = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {name.split(".")[0] for name in imported} - set(sys.stdlib_module_names) <= {"isopleth", "numpy"}
