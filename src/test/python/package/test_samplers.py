"""Real objects of other packages give what those packages, or their saved files, give."""

import numpy as np
import pytest
from conftest import means, need

import isopleth


def test_getdist_keeps_its_chains_ranges_and_burn_in(rng):
    chains = [np.c_[rng.normal(size=rows), rng.vonmises(3, 4, rows), abs(rng.normal(size=rows))] for rows in (900, 700)]
    samples = need("getdist").MCSamples(
        samples=chains,
        weights=[rng.integers(1, 4, len(chain)) for chain in chains],
        loglikes=[chain[:, 0] ** 2 / 2 for chain in chains],
        names=["a", "phi", "m*"],
        labels=["A", r"\phi", "M"],
        ranges={"phi": (-np.pi, np.pi, True), "m": (0, None), "w": (-1, -1)},
        settings={"ignore_rows": 0.2},
        label="Mine",
    )
    run = isopleth.run(samples)
    stats = run.stats()
    assert (stats["chains"], stats["rows"], stats["fixed"], run.spec["label"]) == (2, 1280, {"w": -1}, "Mine")
    assert [(each["periodic"], each["derived"]) for each in stats["parameters"]] == [(0, 0), (1, 0), (0, 1)]
    assert stats.parameter("a")["mean"] == pytest.approx(samples.mean("a"))
    assert stats.limit("m", 0.95)["upper"] == pytest.approx(
        samples.getMargeStats().parWithName("m").limits[1].upper, 0.01
    )
    assert run.likelihood()["bestMinusLogPosterior"] == pytest.approx(samples.loglikes.min())

    samples.thin(3)
    with pytest.warns(isopleth.IsoplethWarning, match="no longer knows where its chains end"):
        assert means(isopleth.run(samples))["a"] == pytest.approx(samples.mean("a"))


def test_emcee_has_a_chain_for_each_walker_and_its_blobs(rng):
    sampler = need("emcee").EnsembleSampler(8, 2, lambda p: (-p @ p / 2, p.sum()), blobs_dtype=[("total", float)])
    with pytest.raises(isopleth.Error, match="not taken a step"):
        isopleth.run(sampler)
    sampler.run_mcmc(rng.normal(30, 1, (8, 2)), 300)
    with pytest.warns(isopleth.IsoplethWarning, match="Walkers are not independent"):
        run = isopleth.run(sampler, ["a", "b"], ["A", "B"], settings={"ignore_rows": 100})
    kept = sampler.get_chain(discard=100, flat=True)
    assert means(run) == pytest.approx({"a": kept[:, 0].mean(), "b": kept[:, 1].mean(), "total": kept.sum(1).mean()})
    assert run.stats()["chains"] == 8
    assert run.stats().parameter("total")["derived"]
    assert run.likelihood()["bestMinusLogPosterior"] == pytest.approx(-sampler.get_log_prob(discard=100).max())


def test_dynesty_has_its_weights_and_evidence_and_no_burn_in(rng):
    sampler = need("dynesty").NestedSampler(lambda p: -p @ p / 2, lambda u: 10 * u - 5, 2, nlive=80, rstate=rng)
    sampler.run_nested(print_progress=False)
    results = sampler.results
    for given in (sampler, results, results.asdict()):
        stats = isopleth.run(given, ["a", "b"], settings={"ignore_rows": 0.3}).stats()
        assert (stats["sampler"], stats["logEvidence"]) == ("nested", pytest.approx(results["logz"][-1]))
        assert stats.parameter("a")["mean"] == pytest.approx(results.importance_weights() @ results["samples"][:, 0])
    assert results["logz"][-1] == pytest.approx(np.log(2 * np.pi / 100), abs=0.6)
    assert "D_KL" in isopleth.evidence(isopleth.run(results)).text


def test_arviz_gives_what_its_file_gives(rng):
    arviz = need("arviz")
    need("h5netcdf")
    theta = rng.normal(size=(3, 200, 2))
    groups = {
        "posterior": {"tau": abs(theta[..., 0]), "theta": theta, "y": theta + 1},
        "sample_stats": {"lp": -(theta**2).sum(2), "diverging": theta[..., 0] > 2.5, "energy": (theta**2).sum(2) + 1},
        "log_likelihood": {"seen": -0.1 * (theta[..., :1] - np.arange(5)) ** 2},
    }
    axes = {"dims": {"theta": ["town"], "y": ["year"]}, "coords": {"town": ["Zürich", "Oslo"], "year": [2020, 2021]}}
    is_tree = int(arviz.__version__.split(".")[0]) >= 1
    data = arviz.from_dict(groups, **axes) if is_tree else arviz.from_dict(**groups, **axes)
    data.to_netcdf("fit.nc", engine="h5netcdf")
    sent, saved = isopleth.run(data, name="fit"), isopleth.run("fit.nc")

    by_name = {entry["name"]: entry for entry in saved.stats()["parameters"]}
    assert {entry["name"]: entry for entry in sent.stats()["parameters"]} == by_name
    assert by_name["theta[2]"]["mean"] == pytest.approx(theta[..., 1].mean())
    assert sent.converge()["hamiltonian"] == saved.converge()["hamiltonian"]
    assert sent.stats()["divergences"] == (theta[..., 0] > 2.5).sum() > 0
    assert isopleth.loo(sent).table.csv == isopleth.loo(saved).table.csv
    assert isopleth.evidence(sent).table.csv == isopleth.evidence(saved).table.csv

    assert isopleth.run(data, bounds={"tau": (0, None)}).stats().limit("tau", 0.95)["kind"] == "upper"
    for part in (data.posterior["theta"].transpose("town", "draw", "chain"), arviz.extract(data)):
        assert means(isopleth.run(part))["theta[2]"] == pytest.approx(theta[..., 1].mean())
