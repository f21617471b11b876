"""Runs the commands and snippets of the manual, in order, in an empty folder for each page.

A block with a title is written to that file. A text block is part of the output of the block before it.
"""

import os
import re
import shutil
import subprocess
import sys
import urllib.request
from pathlib import Path

import pytest
from conftest import PROJECT, need, skip

FENCE = re.compile(r'^```(\w*)(?: title="(.+?)")?\n(.*?)^```$', re.M | re.S)
PAGES = {
    "README.md": ([], ["ab.pdf", "triangle.pdf", "limits.tex", "installed/isopleth/isopleth.jar"]),
    "docs/start/tutorial.md": (["pdflatex"], ["traces.pdf", "figure.pdf", "limits.tex", "paper.pdf"]),
    "docs/start/from-getdist.md": (["getdist", "matplotlib"], ["triangle.pdf", "own.pdf", "results/raw.margestats"]),
    "docs/start/from-arviz.md": (["arviz"], []),
    "docs/start/from-anesthetic.md": ([], ["triangle.pdf"]),
    "docs/use/python.md": (["matplotlib"], ["styled.pdf", "own.pdf", "figures/numbers.tex"]),
}
# These two commands of the README have built the jar, and are running this test.
BUILD, TEST = "mvn -q package -DskipTests && ", "mvn verify\n"


def run_shell(script):
    if script == TEST:
        return ""
    if script.startswith(BUILD):
        return serve(script.removeprefix(BUILD))
    variables = {"PIP_NO_INDEX": "1", "PIP_NO_DEPS": "1", "PIP_TARGET": "installed"}
    prelude = f'shopt -s expand_aliases\npip() {{ "{sys.executable}" -m pip "$@"; }}\n'
    ended = subprocess.run(
        ["bash", "-ec", prelude + script], env=os.environ | variables, capture_output=True, text=True
    )
    assert ended.returncode == 0, script + ended.stdout[-2000:] + ended.stderr
    return ended.stdout + ended.stderr


def serve(command):
    variables = {"ISOPLETH_PORT": "0", "JAVA_TOOL_OPTIONS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"}
    with subprocess.Popen(command.split(), env=os.environ | variables, stdout=subprocess.PIPE, text=True) as server:
        try:
            started = server.stdout.readline()
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert direct.open(re.search(r"http\S+", started)[0]).status == 200
        finally:
            server.terminate()
    assert Path("isopleth-data").is_dir()
    return started


@pytest.mark.parametrize("page", PAGES)
def test_every_block_of_a_page_runs(page, capsys):
    tools, files = PAGES[page]
    for tool in tools:
        if tool != "pdflatex":
            need(tool)
        elif not shutil.which(tool):
            skip("pdflatex is not on the PATH")
    Path("target").symlink_to(PROJECT / "target")
    text = (PROJECT / page).read_text(encoding="utf-8")
    blocks, names, output = FENCE.findall(text), {}, ""
    assert 2 * len(blocks) == text.count("```") > 0
    for language, title, content in blocks:
        if title:
            Path(title).write_text(content, encoding="utf-8")
        elif language == "sh":
            output = run_shell(content)
        elif language == "python":
            exec(compile(content, page, "exec"), names)
            output = capsys.readouterr().out
        else:
            assert language == "text"
            assert [line for line in content.splitlines() if line != "..." and line not in output] == [], output
    assert [file for file in files if not Path(file).is_file()] == []


def test_the_example_notebook_shows_figures_and_typeset_tables(private, monkeypatch):
    for package in ("emcee", "matplotlib", "ipykernel"):
        need(package)
    monkeypatch.setenv("ISOPLETH_URL", private.url)
    monkeypatch.delenv("MPLBACKEND")
    notebook = need("nbformat").read(PROJECT / "docs/start/notebook.ipynb", 4)
    need("nbclient").NotebookClient(notebook, timeout=240).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output for output in outputs if output.output_type == "error"] == []
    shown = [output.data for output in outputs if "data" in output]
    assert {"image/svg+xml", "image/png"} <= {kind for data in shown for kind in data}
    stats, table = (data["text/markdown"] for data in shown if "text/markdown" in data)
    assert re.search(r"sigma_\{\\rm int}\$ \| \$\\lt ", stats)
    assert "With a prior on $b$" in table
    assert "".join(output.get("text", "") for output in outputs).count("Each walker counts") == 1
    assert "have not converged" in "".join(output.get("text", "") for output in outputs)
