"""The tests share one private server. PythonIT runs them on the installed wheel."""

import importlib
import os
from pathlib import Path

import numpy as np
import pytest

import isopleth

PROJECT = Path(__file__).parents[4]


def skip(reason):
    """CI has every tool, so nothing may be skipped there."""
    (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)


def need(package):
    try:
        return importlib.import_module(package)
    except ImportError:
        skip(f"{package} is not installed")


@pytest.fixture(autouse=True)
def private(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "Agg")
    return isopleth.start()


@pytest.fixture
def rng():
    return np.random.default_rng(7)


def means(run):
    return {entry["name"]: entry["mean"] for entry in run.stats()["parameters"]}
