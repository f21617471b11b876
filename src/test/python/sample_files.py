"""Writes small seeded runs with the libraries that users save samples with, in src/test/resources/reference/files.

Run this from the root of the repository:

    micromamba create -n sample-files -c conda-forge python emcee h5py h5netcdf netcdf4 numpy pandas pytables xarray
    micromamba run -n sample-files python src/test/python/sample_files.py

The values that were written go to the folder `expected`, as tables in the layout of `isopleth export`.
`index.json` names the table, the format and the writing libraries of each file. Isopleth is not run.
"""

import gzip
import json
import shutil
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any, Literal

import emcee
import h5py
import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import NDArray

type Array = NDArray[Any]

OUTPUT = Path(__file__).parents[1] / "resources" / "reference" / "files"
SEED = 1910
ROWS = 30
CHAINS = 3
DRAWS = 10


@dataclass(frozen=True)
class Written:
    """A file, the format that Isopleth should report, its table of values, and the libraries that wrote it."""

    file: str
    format: str
    table: str
    libraries: list[str]


def save_table(name: str, columns: dict[str, Array], chain: Array | int = 1, weight: Array | int = 1) -> str:
    """Saves the values that a reader should find. Python prints each double so that it reads back exactly."""
    doubles = {column: np.ravel(values).astype(float) for column, values in columns.items()}
    table = pd.DataFrame({"chain": chain, "weight": weight} | doubles)
    table.to_csv(OUTPUT / "expected" / f"{name}.csv", index=False, na_rep="NaN", lineterminator="\n")
    return f"expected/{name}.csv"


def chain_numbers(chains: int, steps: int) -> Array:
    return np.repeat(np.arange(1, chains + 1), steps)


def numbered(matrix: Array) -> dict[str, Array]:
    """Names the entries along the last axis as Isopleth does when a file has no names."""
    return {f"param{index + 1}": matrix[..., index] for index in range(matrix.shape[-1])}


def write_numpy(random: np.random.Generator) -> list[Written]:
    matrix = random.normal(size=(ROWS, 3))
    np.save(OUTPUT / "numpy-matrix.npy", matrix)
    np.save(OUTPUT / "numpy-fortran-big-endian.npy", np.asfortranarray(matrix.astype(">f8")))
    matrix_table = save_table("matrix", numbered(matrix))

    walkers = random.normal(size=(DRAWS, CHAINS, 2)).astype(np.float32)
    np.save(OUTPUT / "numpy-walkers-float32.npy", walkers)
    walkers_table = save_table("walkers", numbered(walkers.swapaxes(0, 1)), chain_numbers(CHAINS, DRAWS))

    records = np.zeros(ROWS, dtype=[("mass", "f8"), ("radius", "f4"), ("count", "i2")])
    records["mass"], records["radius"] = random.lognormal(size=(2, ROWS))
    records["count"] = random.integers(-300, 300, ROWS)
    np.save(OUTPUT / "numpy-records.npy", records)
    with h5py.File(OUTPUT / "h5py-records.h5", "w") as file:
        file.create_dataset("samples", data=records)
    records_table = save_table("records", {name: records[name] for name in ("mass", "radius", "count")})

    return [
        Written("numpy-matrix.npy", "numpy", matrix_table, ["numpy"]),
        Written("numpy-fortran-big-endian.npy", "numpy", matrix_table, ["numpy"]),
        Written("numpy-walkers-float32.npy", "numpy", walkers_table, ["numpy"]),
        Written("numpy-records.npy", "numpy", records_table, ["numpy"]),
        Written("h5py-records.h5", "hdf5", records_table, ["h5py"]),
    ]


def write_named_arrays(random: np.random.Generator) -> list[Written]:
    """Writes one weighted run as a matrix with names beside it, in each container and with each filter."""
    names = ["H0", "θ", "amplitude"]
    samples = random.normal([70, 0, 2e-9], [2, 1, 3e-11], size=(ROWS, 3))
    weights, log_prob = random.uniform(0.1, 2, ROWS), -random.chisquare(3, ROWS) / 2
    table = save_table("named", {"minuslogpost": -log_prob} | dict(zip(names, samples.T, strict=True)), weight=weights)

    np.savez(OUTPUT / "numpy-named.npz", samples=samples, names=names, weights=weights, log_prob=log_prob)
    np.savez_compressed(OUTPUT / "numpy-deflated.npz", samples=samples, names=names, weights=weights, log_prob=log_prob)
    written = [Written(file, "numpy", table, ["numpy"]) for file in ("numpy-named.npz", "numpy-deflated.npz")]

    # The chunks do not divide the matrix, so the last ones are partly empty.
    layouts: dict[str, tuple[str, dict[str, Any]]] = {
        "h5py-contiguous.h5": ("earliest", {}),
        "h5py-gzip.h5": ("earliest", {"chunks": (8, 2), "compression": "gzip", "shuffle": True, "fletcher32": True}),
        "h5py-lzf.h5": ("earliest", {"chunks": (16, 2), "compression": "lzf", "shuffle": True}),
        "h5py-v114-gzip.h5": ("v114", {"chunks": (8, 2), "compression": "gzip"}),
        "h5py-v200-resizable.h5": ("v200", {"chunks": (8, 2), "maxshape": (None, 3)}),
        "h5py-v200-gzip.h5": ("v200", {"chunks": (8, 2), "compression": "gzip"}),
    }
    for name, (file_version, layout) in layouts.items():
        with h5py.File(OUTPUT / name, "w", libver=(file_version, "latest")) as file:
            file.create_dataset("samples", data=samples, **layout)
            file.create_dataset("names", data=names, dtype=h5py.string_dtype())
            file.create_dataset("weights", data=weights)
            file.create_dataset("log_prob", data=log_prob)
        written.append(Written(name, "hdf5", table, ["h5py"]))
    return written


def gzip_in_place(name: str) -> str:
    """Compresses a whole file and returns its new name. Even emcee's smallest files have 100 kB, mostly of zeros."""
    (OUTPUT / f"{name}.gz").write_bytes(gzip.compress((OUTPUT / name).read_bytes(), mtime=0))
    (OUTPUT / name).unlink()
    return f"{name}.gz"


def log_probability_and_blobs(point: Array) -> tuple[float, float, float]:
    return -float(point @ point) / 2, float(point.sum()), float(np.hypot(*point))


def write_emcee(random: np.random.Generator) -> list[Written]:
    """Samples a Gaussian twice with the same seed. The second run is stopped early, which leaves room in its file."""
    walkers, steps = 4, 12
    start = emcee.State(random.normal(size=(walkers, 2)), random_state=np.random.RandomState(SEED).get_state())
    written = []
    for name, planned, compression in (("emcee.h5", steps, None), ("emcee-stopped.h5", 2 * steps, "gzip")):
        backend = emcee.backends.HDFBackend(OUTPUT / name, compression=compression)
        blob_types = [("total", float), ("radius", float)]
        sampler = emcee.EnsembleSampler(walkers, 2, log_probability_and_blobs, backend=backend, blobs_dtype=blob_types)
        for _ in sampler.sample(start, iterations=planned):
            if sampler.iteration == steps:
                break
        blobs = sampler.get_blobs().T
        columns = {"minuslogpost": -sampler.get_log_prob().T} | numbered(sampler.get_chain().swapaxes(0, 1))
        columns |= {"total": blobs["total"], "radius": blobs["radius"]}
        table = save_table(Path(name).stem, columns, chain_numbers(walkers, steps))
        written.append(Written(gzip_in_place(name), "emcee", table, ["emcee", "h5py"]))
    return written


def write_pandas(random: np.random.Generator) -> list[Written]:
    """Writes a frame whose chains take turns row by row, and whose columns have several types."""
    frame = pd.DataFrame(
        {
            "chain": np.tile(np.arange(CHAINS), DRAWS),
            "weight": random.uniform(0.1, 2, ROWS),
            "log_prob": -random.chisquare(3, ROWS) / 2,
            "slope": random.normal(size=ROWS),
            "θ": random.normal(2e-9, 3e-11, ROWS),
            "count": random.integers(0, 9, ROWS),
        }
    )
    frame.loc[4, "slope"] = np.nan
    frame.to_csv(OUTPUT / "pandas.csv", lineterminator="\n")
    frame.to_hdf(OUTPUT / "pandas-fixed.h5", key="samples")
    frame.to_hdf(OUTPUT / "pandas-fixed-zlib.h5", key="samples", complib="zlib", complevel=5)
    frame.to_hdf(OUTPUT / "pandas-table.h5", key="samples", format="table", index=False, complevel=5)

    ordered = frame.sort_values("chain", kind="stable")
    columns = {"minuslogpost": -ordered["log_prob"].to_numpy()}
    columns |= {name: ordered[name].to_numpy() for name in ("slope", "θ", "count")}
    table = save_table("frame", columns, chain_numbers(CHAINS, DRAWS), ordered["weight"].to_numpy())
    return [
        Written("pandas.csv", "table", table, ["pandas"]),
        Written("pandas-fixed.h5", "hdf5", table, ["pandas", "tables"]),
        Written("pandas-fixed-zlib.h5", "hdf5", table, ["pandas", "tables"]),
        Written("pandas-table.h5", "hdf5", table, ["pandas", "tables"]),
    ]


def write_xarray(random: np.random.Generator) -> list[Written]:
    """Writes ArviZ's groups with both netCDF engines. The schools are variable-length strings."""
    axes = ("chain", "draw")
    coordinates = {"chain": np.arange(CHAINS), "draw": np.arange(DRAWS)}
    mu, tau, lp = random.normal(size=(3, CHAINS, DRAWS))
    theta = random.normal(size=(CHAINS, DRAWS, 2))
    b = random.normal(size=(CHAINS, DRAWS, 2, 3)).astype(np.float32)
    diverging = np.zeros((CHAINS, DRAWS), dtype=bool)
    diverging[0, 3] = diverging[2, 7] = True
    # With its axes this group has over eight members, so HDF5 indexes them in a heap, as in most real runs.
    posterior = {
        "mu": (axes, mu),
        "tau": (axes, tau),
        "theta": ((*axes, "school"), theta),
        "b": ((*axes, "row", "column"), b),
    }
    groups = {
        "posterior": xr.Dataset(posterior, coordinates | {"school": ["Choate", "Zürich"]}),
        "sample_stats": xr.Dataset({"lp": (axes, lp), "diverging": (axes, diverging)}, coordinates),
        "warmup_posterior": xr.Dataset({"mu": (axes, mu[:, :4] + 9)}, coordinates | {"draw": np.arange(4)}),
    }
    columns = {"minuslogpost": -lp, "mu": mu, "tau": tau, "theta[1]": theta[..., 0], "theta[2]": theta[..., 1]}
    columns |= {f"b[{row + 1},{column + 1}]": b[..., row, column] for row, column in np.ndindex(2, 3)}
    table = save_table("arviz", columns, chain_numbers(CHAINS, DRAWS))

    written = []
    engines: tuple[Literal["h5netcdf", "netcdf4"], ...] = ("h5netcdf", "netcdf4")
    for engine in engines:
        name = f"xarray-{engine}.nc"
        for group, dataset in groups.items():
            # The variable mu stays contiguous. The others are chunked and compressed.
            encoding = {
                variable: {"zlib": True, "chunksizes": (2, 4, *values.shape[2:])}
                for variable, values in dataset.data_vars.items()
                if variable != "mu"
            }
            mode: Literal["w", "a"] = "w" if group == "posterior" else "a"
            dataset.to_netcdf(OUTPUT / name, mode=mode, group=group, engine=engine, encoding=encoding)
        written.append(Written(name, "arviz", table, ["xarray", engine]))
    return written


def main() -> None:
    shutil.rmtree(OUTPUT, ignore_errors=True)
    (OUTPUT / "expected").mkdir(parents=True)
    writers = (write_numpy, write_named_arrays, write_emcee, write_pandas, write_xarray)
    files = [
        {
            "file": written.file,
            "format": written.format,
            "expected": written.table,
            "writtenBy": ", ".join(f"{library} {version(library)}" for library in written.libraries),
        }
        for number, write in enumerate(writers)
        for written in write(np.random.default_rng([SEED, number]))
    ]
    index = {"source": f"src/test/python/{Path(__file__).name}", "hdf5": h5py.version.hdf5_version, "files": files}
    (OUTPUT / "index.json").write_text(json.dumps(index, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
