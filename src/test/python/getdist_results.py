"""Stores what GetDist gives for Isopleth's built-in examples, in src/test/resources/reference/getdist.

Build the jar, then run this from the root of the repository:

    micromamba create -n reference -c conda-forge python getdist=1.7.7
    micromamba run -n reference python src/test/python/getdist_results.py

Isopleth only exports the samples. Every stored result comes from GetDist's public calls.
"""

import argparse
import hashlib
import json
import re
import shlex
import shutil
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import getdist
import numpy as np
from numpy.typing import ArrayLike

type Json = dict[str, Any]

OUTPUT = Path(__file__).parents[1] / "resources" / "reference" / "getdist"
LIMIT_KINDS = {"two": "two-tail", ">": "upper", "<": "lower", "none": "none"}
POINTS_1D = 64
POINTS_2D = 20


@dataclass(frozen=True)
class Case:
    """Settings that both programs are given, and the densities to store: `x` in 1D, and `x:y` in 2D."""

    settings: dict[str, str]
    densities: str
    covariance: bool = False
    convergence: bool = False


@dataclass(frozen=True)
class Run:
    """An example, the edits that Isopleth makes before it exports the samples, and the cases for those samples.

    The first case has the limits of every parameter. The others have only those in their densities, to save time.
    """

    example: str
    cases: list[Case]
    edits: list[str] = field(default_factory=list)


RUNS = {
    "cosmology": Run(
        "example:cosmology",
        [
            Case({"ignore_rows": "0.1"}, "omegam sigma8 H0 mnu omegam:sigma8 H0:mnu S8:AIA", convergence=True),
            Case({"ignore_rows": "3000", "contours": "0.5 0.9 0.98"}, "omegam mnu omegam:H0", convergence=True),
            Case({"ignore_rows": "0.1", "cool": "1.5"}, "omegam mnu", covariance=True),
        ],
    ),
    "cmb": Run(
        "example:cmb",
        [
            Case({"ignore_rows": "0.3"}, "omegam ns mnu omegam:H0 mnu:sigma8", covariance=True, convergence=True),
            Case({"ignore_rows": "0.3", "limits[mnu]": "N N"}, "mnu mnu:sigma8"),
            Case({"ignore_rows": "0.3", "smooth_scale_1D": "0.3", "smooth_scale_2D": "0.3"}, "ns mnu mnu:sigma8"),
            Case({"ignore_rows": "0.3", "mult_bias_correction_order": "0"}, "ns mnu mnu:sigma8"),
            Case({"ignore_rows": "0.3", "boundary_correction_order": "0"}, "mnu mnu:sigma8"),
        ],
    ),
    "bao-edited": Run(
        "example:bao",
        [Case({}, "H0 mnu sigma8 H0:mnu", covariance=True)],
        edits=["cut H0 < 68", "prior sigma8 = 0.8 +- 0.04"],
    ),
    "orbit": Run(
        "example:orbit",
        [
            Case({}, "period ecc omega mass period:ecc period:mass"),
            Case({"limits[omega]": "0 360"}, "omega"),
        ],
    ),
}


def rounded(values: ArrayLike, figures: int) -> list[float]:
    return [float(f"{value:.{figures}g}") for value in np.ravel(values)]


def export(isopleth: list[str], run: Run, target: Path) -> None:
    """Exports every row, so that GetDist removes the burn-in itself."""
    edits = [word for edit in run.edits for word in ("--edit", edit)]
    command = [*isopleth, "export", run.example, "--set", "ignore_rows=0", *edits, "-o", str(target)]
    subprocess.run(command, check=True)


def checksum(root: Path) -> str:
    """Returns the SHA-256 of the exported numbers as big-endian doubles, so that their printed form does not count."""
    digest = hashlib.sha256()
    for chain in sorted(root.parent.glob(f"{root.name}_*.txt")):
        digest.update(np.loadtxt(chain).astype(">f8").tobytes())
    return digest.hexdigest()


def load(root: Path, settings: dict[str, str]) -> getdist.MCSamples:
    """Loads a copy of a run. GetDist takes bounds from the ranges file, cooling by a call, and the rest as settings."""
    plain = {name: value for name, value in settings.items() if name != "cool" and not name.startswith("limits[")}
    ranges = dict(line.split(maxsplit=1) for line in root.with_suffix(".ranges").read_text().splitlines())
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(root.parent, folder, dirs_exist_ok=True)
        copy = Path(folder) / root.name
        lines = [f"{name} {settings.get(f'limits[{name}]', bounds)}\n" for name, bounds in ranges.items()]
        copy.with_suffix(".ranges").write_text("".join(lines))
        samples = getdist.loadMCSamples(str(copy), no_cache=True, settings=plain)
    if "cool" in settings:
        samples.cool(float(settings["cool"]))
        samples.updateBaseStatistics()
    return samples


def marginal_statistics(samples: getdist.MCSamples, names: list[str]) -> list[Json]:
    statistics = samples.getMargeStats()
    parameters = []
    for parameter in map(statistics.parWithName, names):
        limits = []
        for level, limit in zip(samples.contours, parameter.limits, strict=True):
            kind = LIMIT_KINDS[limit.limitTag()]
            lower, upper = rounded([limit.lower, limit.upper], 8)
            limits.append(
                {"level": float(level), "kind": kind}
                | ({"lower": lower} if kind in ("two-tail", "lower") else {})
                | ({"upper": upper} if kind in ("two-tail", "upper") else {})
            )
        mean, sd = rounded([parameter.mean, parameter.err], 13)
        parameters.append({"name": parameter.name, "mean": mean, "sd": sd, "limits": limits})
    return parameters


def spread_indices(length: int, count: int) -> np.ndarray:
    """Returns evenly spaced indices that include both ends, where the boundary correction acts."""
    return np.linspace(0, length - 1, count).round().astype(int)


def density_1d(samples: getdist.MCSamples, name: str) -> Json:
    density = samples.get1DDensityGridData(name)
    values = density.P / np.trapezoid(density.P, density.x)
    kept = spread_indices(len(density.x), POINTS_1D)
    return {"name": name, "x": rounded(density.x[kept], 7), "values": rounded(values[kept], 5)}


def density_2d(samples: getdist.MCSamples, pair: str) -> Json:
    density = samples.get2DDensityGridData(*pair.split(":"), num_plot_contours=len(samples.contours))
    integral = np.trapezoid(np.trapezoid(density.P, density.x), density.y)
    # The far tails are stored as 0, which saves space and is far below any tolerance.
    values = np.where(density.P.max() * 1e-5 < density.P, density.P / integral, 0)
    columns, rows = spread_indices(len(density.x), POINTS_2D), spread_indices(len(density.y), POINTS_2D)
    return {
        "name": pair,
        "x": rounded(density.x[columns], 7),
        "y": rounded(density.y[rows], 7),
        "values": [rounded(values[row, columns], 4) for row in rows],
        "contourLevels": rounded(np.array(density.contours) / integral, 5),
    }


def printed_rows(samples: getdist.MCSamples, test: str, name: str) -> list[list[str]]:
    """Returns the cells that follow a parameter's name in the table of a convergence test."""
    rows = (line.split() for line in samples.getConvergeTests(what=(test,)).splitlines())
    return [row[1:] for row in rows if row and row[0] == name]


def convergence(samples: getdist.MCSamples) -> Json:
    parameters = []
    for name in samples.getParamNames().list():
        [lengths] = printed_rows(samples, "CorrLengths", name)
        [mean_variance] = printed_rows(samples, "MeanVar", name)
        splits = {end: [float(cell) for cell in cells] for *cells, end in printed_rows(samples, "SplitTest", name)}
        parameters.append(
            {
                "name": name,
                "correlationLength": float(lengths[0]),
                "correlationRows": float(lengths[1]),
                "effectiveSamples": int(lengths[2]),
                "meanVariance": float(mean_variance[0]),
                "splitTests": splits,
            }
        )
    return {"rMinus1": rounded(samples.getGelmanRubin(), 10)[0], "parameters": parameters}


def results(root: Path, case: Case, all_parameters: bool) -> Json:
    samples = load(root, case.settings)
    in_densities = re.split("[ :]", case.densities)
    names = [name for name in samples.getParamNames().list() if all_parameters or name in in_densities]
    stored: Json = {
        "settings": case.settings,
        "rows": int(samples.numrows),
        "parameters": marginal_statistics(samples, names),
        "densities": [(density_2d if ":" in name else density_1d)(samples, name) for name in case.densities.split()],
    }
    if case.covariance:
        stored["covariance"] = [rounded(row, 11) for row in samples.getCov()]
    if case.convergence:
        stored["convergence"] = convergence(samples)
    return stored


def compact_json(document: Json) -> str:
    """Returns indented JSON in which each innermost list or object takes one line."""
    indented = json.dumps(document, indent=1, allow_nan=False)
    return re.sub(r"\[[^\[\]{}]*\]|\{[^\[\]{}]*\}", lambda match: re.sub(r"\n *", "", match[0]), indented) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description="Stores what GetDist gives for Isopleth's built-in examples.")
    parser.add_argument("--isopleth", default="java -jar target/isopleth.jar", help="the command that runs Isopleth")
    isopleth = shlex.split(parser.parse_args().isopleth)
    OUTPUT.mkdir(parents=True, exist_ok=True)
    for name, run in RUNS.items():
        with tempfile.TemporaryDirectory() as folder:
            root = Path(folder) / name
            export(isopleth, run, root)
            document = {
                "source": f"GetDist {getdist.__version__}, run by src/test/python/{Path(__file__).name}",
                "example": run.example,
                "edits": run.edits,
                "samplesSha256": checksum(root),
                "cases": [results(root, case, all_parameters=index == 0) for index, case in enumerate(run.cases)],
            }
        (OUTPUT / f"{name}.json").write_text(compact_json(document), encoding="utf-8")


if __name__ == "__main__":
    main()
