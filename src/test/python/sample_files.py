"""Writes small seeded runs with the libraries that users save samples with, in src/test/resources/reference/files.

Run this from the root of the repository:

    micromamba create -n sample-files -c conda-forge "hdf5>=2" emcee h5py h5netcdf netcdf4 numpy pandas \\
        astropy-base bilby dynesty fastparquet nautilus-sampler polars pyarrow pytables xarray zeus-mcmc
    micromamba run -n sample-files python src/test/python/sample_files.py

The values that were written go to the folder `expected`, as tables in the layout of `isopleth export`.
`index.json` names the table, the format and the writing libraries of each file. For the results of samplers it has
their own means and evidences. Isopleth is not run.
"""

import gzip
import json
import lzma
import shutil
import tempfile
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any, Literal

import bilby
import dynesty
import emcee
import h5py
import nautilus
import numpy as np
import pandas as pd
import polars as pl
import xarray as xr
import zeus
from astropy.io import fits
from astropy.table import Table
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
        *write_containers(frame, table),
    ]


def write_containers(frame: pd.DataFrame, table: str) -> list[Written]:
    """Writes one frame in Parquet, FITS and JSON, in the ways that their writers differ."""
    written = []

    def path(name: str, format_id: str, library: str) -> Path:
        written.append(Written(name, format_id, table, [library]))
        return OUTPUT / name

    shuffled_index = frame.set_axis(pd.Index(np.arange(ROWS)[::-1] * 7, name="id"))
    shuffled_index.to_parquet(path("pyarrow-snappy.parquet", "parquet", "pyarrow"), row_group_size=16)
    frame.assign(chain=frame["chain"].map("abc".__getitem__)).to_parquet(
        path("pyarrow-gzip-v2.parquet", "parquet", "pyarrow"),
        compression="gzip",
        data_page_version="2.0",
        use_dictionary=False,
        write_page_checksum=True,
        column_encoding={"slope": "BYTE_STREAM_SPLIT", "count": "DELTA_BINARY_PACKED", "chain": "DELTA_BYTE_ARRAY"},
    )
    frame.to_parquet(path("pyarrow-plain.parquet", "parquet", "pyarrow"), compression=None)
    frame.to_parquet(path("fastparquet-lz4.parquet", "parquet", "fastparquet"), engine="fastparquet", compression="lz4")
    pl.from_pandas(frame).write_parquet(path("polars-zstd.parquet", "parquet", "polars"))
    pl.from_pandas(frame).write_ndjson(path("polars-draws.jsonl", "json", "polars"))
    return written


def write_vectors(random: np.random.Generator) -> list[Written]:
    """Writes columns that are vectors, scaled or partly missing. The first FITS table is not the samples."""
    time = np.round(random.normal(1126259462.4, 0.01, ROWS), 6)
    theta = random.normal(size=(ROWS, 2)).astype(np.float32)
    count = np.ma.masked_array(random.integers(0, 9, ROWS), mask=np.arange(ROWS) == 3)
    large = random.integers(40000, 60000, ROWS).astype(np.uint16)
    columns = {"time": time, "theta[1]": theta[:, 0], "theta[2]": theta[:, 1]}
    table = save_table("vectors", columns | {"count": count.astype(float).filled(np.nan), "large": large})

    samples = fits.table_to_hdu(Table({"time": time, "theta": theta, "count": count, "large": large}))
    summary = fits.BinTableHDU(Table({"mean": [1.0, 2.0]}), name="SUMMARY")
    fits.HDUList([fits.PrimaryHDU(np.zeros((2, 2))), summary, samples]).writeto(OUTPUT / "astropy-binary.fits")
    written_column = fits.Column("time", "F20.6", array=time, ascii=True)
    fits.TableHDU.from_columns([written_column]).writeto(OUTPUT / "astropy-ascii.fits")
    lists = pl.DataFrame({"time": time, "theta": theta, "count": count.tolist(), "large": large})
    lists.write_parquet(OUTPUT / "polars-lists.parquet", compression="lz4")
    return [
        Written("astropy-binary.fits", "fits", table, ["astropy"]),
        Written("astropy-ascii.fits", "fits", save_table("time", {"time": time}), ["astropy"]),
        Written("polars-lists.parquet", "parquet", table, ["polars"]),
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


def xz_in_place(name: str) -> str:
    (OUTPUT / f"{name}.xz").write_bytes(lzma.compress((OUTPUT / name).read_bytes(), preset=1))
    (OUTPUT / name).unlink()
    return f"{name}.xz"


def result(file: str, format_id: str, means: dict[str, float], rows: int, **more: object) -> dict[str, object]:
    """Describes what a sampler says of its own run."""
    return {"file": file, "format": format_id, "rows": rows, "chains": 1, "means": means} | more


def means_of(points: Array, weights: Array | None = None) -> dict[str, float]:
    return {name: float(np.average(values, weights=weights)) for name, values in numbered(points).items()}


def log_likelihood(point: Array) -> float:
    """Returns a Gaussian inside the unit square."""
    return -float(np.sum(((point - [0.3, 0.6]) / 0.15) ** 2)) / 2


def run_samplers(random: np.random.Generator) -> list[dict[str, object]]:
    nested = dynesty.NestedSampler(log_likelihood, lambda cube: 2 * cube - 0.5, 2, nlive=20, rstate=random)
    nested.run_nested(dlogz=1, print_progress=False)
    found = nested.results
    names = ("samples_u", "samples", "logwt", "logl", "logvol", "logz", "logzerr", "ncall")
    np.savez_compressed(OUTPUT / "dynesty.npz", **{name: found[name] for name in names})
    means = means_of(found.samples, found.importance_weights())
    results = [result("dynesty.npz", "numpy", means, len(found.samples), logEvidence=found.logz[-1])]

    options = {"n_dim": 2, "n_live": 60, "n_batch": 20, "n_networks": 0, "seed": SEED}
    with tempfile.TemporaryDirectory() as folder:
        checkpoint = Path(folder) / "checkpoint.h5"
        shells = nautilus.Sampler(lambda cube: cube, log_likelihood, filepath=checkpoint, **options)
        shells.run(f_live=0.3, n_eff=60, discard_exploration=True)
        # The other groups describe the bounds. They are large, and are not read.
        with h5py.File(checkpoint) as whole, h5py.File(OUTPUT / "nautilus.h5", "w") as file:
            whole.copy("sampler", file)
    points, log_w, _ = shells.posterior()
    means = means_of(points, np.exp(log_w))
    results.append(result(xz_in_place("nautilus.h5"), "nautilus", means, len(points), logEvidence=shells.log_z))

    # There are more walkers than steps, so the shape alone would mislead.
    ensemble = zeus.EnsembleSampler(8, 2, log_likelihood, verbose=False)
    save = zeus.callbacks.SaveProgressCallback(str(OUTPUT / "zeus.h5"), ncheck=3)
    ensemble.run_mcmc(random.random((8, 2)), 6, callbacks=save, progress=False)
    results.append(result(xz_in_place("zeus.h5"), "hdf5", means_of(ensemble.get_chain(flat=True)), 48, chains=8))
    return [*results, *reweight_with_bilby(found)]


def reweight_with_bilby(found: dynesty.results.Results) -> list[dict[str, object]]:
    """Draws a posterior from nested samples. Their weights stay in it, and must not be applied again."""
    priors = bilby.core.prior.PriorDict({name: bilby.core.prior.Uniform(-0.5, 1.5) for name in "ab"})
    columns = {"a": found.samples[:, 0], "b": found.samples[:, 1], "weights": found.importance_weights()}
    nested = pd.DataFrame(columns | {"log_likelihood": found.logl, "log_prior": -np.log(4)})
    run = bilby.core.result.Result(
        outdir="/results",
        sampler="dynesty",
        search_parameter_keys=["a", "b"],
        priors=priors,
        nested_samples=nested,
        posterior=nested,
        log_evidence=found.logz[-1],
        meta_data={},
    )
    bilby.core.utils.random.seed(SEED)
    drawn = bilby.core.result.reweight(run, use_nested_samples=True)
    means = drawn.posterior[["a", "b"]].mean().to_dict()
    results = []
    with tempfile.TemporaryDirectory() as folder:
        for extension in ("json", "hdf5"):
            name = f"bilby_result.{extension}"
            drawn.save_to_file(name, outdir=folder, extension=extension)
            shutil.copy(Path(folder) / name, OUTPUT / name)
            results.append(result(xz_in_place(name), "bilby", means, len(drawn.posterior)))
    return results


def write_wave_catalogues(random: np.random.Generator) -> list[dict[str, object]]:
    """Writes the layouts of PESummary and LALInference with h5py, since their arrays have named fields."""

    def records(rows: int, mass: float) -> Array:
        columns = [random.normal(mass, 1, rows), random.uniform(0, 0.5, rows), random.normal(-9, 2, rows)]
        return np.rec.fromarrays(columns, names="mass,spin,logw")

    def means(rows: Array) -> dict[str, float]:
        return {name: float(rows[name].mean()) for name in ("mass", "spin")}

    first, second, chains = records(ROWS, 30), records(ROWS, 40), [records(DRAWS + more, 50) for more in range(3)]
    with h5py.File(OUTPUT / "pesummary.h5", "w") as file:
        file["C01:A/posterior_samples"], file["C01:Mixed/posterior_samples"] = first, second
        file["C01:Mixed/priors/samples/mass"] = random.uniform(5, 90, 2 * ROWS)
        file["C01:A/priors/analytic/spin"] = [b"Uniform(minimum=0, maximum=0.99, latex_label='$a_1$')"]
        file["C01:Mixed/priors/analytic/spin"] = h5py.SoftLink("/C01:A/priors/analytic/spin")
        file["C01:Mixed/priors/analytic/mass"] = [b"Uniform(minimum=5, maximum=35)"]
        file["C01:Mixed/meta_data/sampler/ln_evidence"] = [-12.5]
        for number, chain in enumerate(chains):
            file[f"walk/mcmc_chains/walk_mcmc_chain_{number}"] = chain
        file["version/pesummary"] = [b"1.0"]
    with h5py.File(OUTPUT / "catalogue.h5", "w") as file:
        for name, rows in {"prior": records(ROWS, 60), "Overall_posterior": first, "SEOBNR_posterior": second}.items():
            file[name] = np.rec.fromarrays([rows["mass"], rows["spin"]], names="mass,spin")
    with h5py.File(OUTPUT / "lalinference.h5", "w") as file:
        file["lalinference/lalinference_nest/posterior_samples"] = first
        file["lalinference/lalinference_nest"].attrs["log_evidence"] = -7.25

    # With L = exp(-x) and a prior that is uniform from 0 to 20, x has the mean 1. The points have no scatter.
    live = 100
    volumes = np.cumprod([min(live, left) / (min(live, left) + 1) for left in range(10 * live, 0, -1)])
    with h5py.File(OUTPUT / "lalinference-nested.h5", "w") as file:
        points = np.rec.fromarrays([20 * volumes, -20 * volumes], dtype=[("x", "f4"), ("logL", "f4")])
        file["lalinference/lalinference_nest/nested_samples"] = points
        file["lalinference/lalinference_nest"].attrs["number_live_points"] = live

    summary = xz_in_place("pesummary.h5")
    return [
        result(summary, "pesummary", means(first), ROWS),
        result(summary, "pesummary", means(second), ROWS, part="C01:Mixed/posterior_samples", logEvidence=-12.5),
        result(summary, "pesummary", means(np.concatenate(chains)), 3 * DRAWS + 3, part="walk", chains=3),
        result(xz_in_place("catalogue.h5"), "hdf5", means(first), ROWS),
        result(xz_in_place("lalinference.h5"), "lalinference", means(first), ROWS, logEvidence=-7.25),
        result(xz_in_place("lalinference-nested.h5"), "lalinference", {"x": 1}, 10 * live, tolerance=1e-3),
    ]


def write_labelled_axes(random: np.random.Generator) -> list[dict[str, object]]:
    """Writes a run of sequential Monte Carlo whose axes are in another order, with numbers and dates as coordinates."""
    y, z = random.normal(size=(2, DRAWS, 2)), random.normal(size=(DRAWS, 2, 2))
    days = pd.to_datetime(["2020-03-01", "2020-04-15"])
    variables = {"y": (("year", "draw", "chain"), y), "z": (("draw", "day", "chain"), z)}
    posterior = xr.Dataset(variables, {"chain": [0, 1], "draw": np.arange(DRAWS), "year": [2, 1], "day": days})
    stages = {
        "beta": (("chain", "stage"), [[0.1, 0.5, 1], [0.2, 1, np.nan]]),
        "log_marginal_likelihood": (("chain", "stage"), [[np.nan, np.nan, -4], [-1, -5, np.nan]]),
    }
    posterior.to_netcdf(OUTPUT / "xarray-smc.nc", group="posterior", engine="h5netcdf")
    xr.Dataset(stages).to_netcdf(OUTPUT / "xarray-smc.nc", mode="a", group="sample_stats", engine="h5netcdf")
    means = {f"y[{at + 1}]": y[at].mean() for at in range(2)} | {f"z[{at + 1}]": z[:, at].mean() for at in range(2)}
    evidence = np.log(np.mean(np.exp([-4, -5])))
    return [result(xz_in_place("xarray-smc.nc"), "arviz", means, 2 * DRAWS, chains=2, logEvidence=evidence)]


def main() -> None:
    shutil.rmtree(OUTPUT, ignore_errors=True)
    (OUTPUT / "expected").mkdir(parents=True)
    writers = (write_numpy, write_named_arrays, write_emcee, write_pandas, write_xarray, write_vectors)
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
    runs = (run_samplers, write_wave_catalogues, write_labelled_axes)
    index["results"] = [found for run in runs for found in run(np.random.default_rng(SEED))]
    (OUTPUT / "index.json").write_text(json.dumps(index, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
