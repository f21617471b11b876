import numpy as np
import pytest
from conftest import means, need

import isopleth


def test_weights_and_a_bound_give_the_weighted_mean_and_an_upper_limit(rng):
    x = np.column_stack([rng.normal(3, 2, 8000), abs(rng.normal(0, 0.1, 8000))])
    weights = rng.uniform(0.5, 1, 8000) * (1 + (x[:, 0] > 3))
    stats = isopleth.run(x, ["a", "m"], ["A", r"m_\nu"], weights, {"m": (0, None)}).stats()
    assert stats.parameter("a")["mean"] == pytest.approx(np.average(x[:, 0], weights=weights), abs=1e-12)
    assert stats.parameter("m")["label"] == r"m_\nu"
    assert stats.limit("m", 0.95)["kind"] == "upper"
    assert stats.limit("m", 0.95)["upper"] == pytest.approx(0.196, abs=0.006)


@pytest.mark.parametrize("convert", [np.asfortranarray, lambda x: x.astype(">f8"), lambda x: x.astype(int), list])
def test_every_layout_of_an_array_gives_back_its_values(rng, convert):
    x = rng.integers(-(2**40), 2**40, (300, 3)).astype(float)
    rows = isopleth.run(convert(x), ["weight", "chain", "é b"]).samples()
    assert np.array_equal(np.column_stack(list(rows.values())[2:]), x)


def test_a_burn_in_cuts_the_start_of_each_chain(rng):
    x, weights = rng.normal(size=(3, 400, 2)).cumsum(axis=1), rng.integers(1, 4, (3, 400))
    expected = np.average(x[:, 100:, 1], weights=weights[:, 100:])
    cut = {"settings": {"ignore_rows": 100}}
    for run in (
        isopleth.run(x, ["a", "b"], weights=weights, **cut),
        isopleth.run(list(x), ["a", "b"], weights=list(weights), **cut),
        isopleth.run({"a": x[..., 0], "b": x[..., 1]}, weights=weights.ravel(), **cut),
    ):
        assert (run.stats()["chains"], means(run)["b"]) == (3, pytest.approx(expected))


def test_a_column_of_weights_counts_once_however_it_is_given(rng):
    frame = need("pandas").DataFrame({"a": rng.normal(size=500), "note": "text"})
    frame["weight"] = np.exp(frame["a"])
    expected = {"a": pytest.approx(np.average(frame["a"], weights=frame["weight"]))}
    with pytest.warns(isopleth.IsoplethWarning, match="taken as the weight"):
        assert means(isopleth.run(frame)) == expected
    assert means(isopleth.run(frame, weights=frame["weight"])) == expected
    assert means(isopleth.run(frame.rename(columns={"weight": "k"}), weights="k")) == expected
    with pytest.warns(isopleth.IsoplethWarning, match="not used, because another weight"):
        assert means(isopleth.run(frame, weights=np.ones(500))) == {"a": pytest.approx(frame["a"].mean())}


def test_a_frame_keeps_the_chains_weights_and_labels_of_its_indexes(rng):
    pandas = need("pandas")
    a, weights = rng.normal(size=400), rng.uniform(size=400)
    by_chain = pandas.MultiIndex.from_product([range(200), ["x", "y"]], names=["draw", "chain"])
    assert isopleth.run(pandas.DataFrame({"a": a}, index=by_chain)).stats()["chains"] == 2

    # This is the layout of anesthetic's samples.
    index = pandas.MultiIndex.from_arrays([range(400), weights], names=[None, "weights"])
    columns = pandas.MultiIndex.from_tuples([("a", r"$\alpha$"), ("logL", "")], names=[None, "labels"])
    (entry,) = isopleth.run(pandas.DataFrame(np.c_[a, -(a**2)], index, columns)).stats()["parameters"]
    assert (entry["label"], entry["mean"]) == (r"\alpha", pytest.approx(np.average(a, weights=weights)))


def test_the_elements_of_a_variable_count_from_one_and_share_its_bounds(rng):
    sigma = abs(rng.normal(size=(600, 2)))
    stats = isopleth.run({"mu": rng.normal(size=600), "sigma": sigma}, bounds={"sigma": (0, None)}).stats()
    assert [entry["lowerBound"] for entry in stats["parameters"]] == [None, 0, 0]
    assert stats.parameter("sigma[2]")["mean"] == pytest.approx(sigma[:, 1].mean())


def test_a_masked_value_is_left_out():
    values = np.ma.masked_greater(np.r_[np.random.default_rng(1).normal(size=300), 1e9], 1e8)
    assert means(isopleth.run(values, ["a"]))["a"] == pytest.approx(values.mean())


def test_an_array_in_emcees_order_warns(rng):
    with pytest.warns(isopleth.IsoplethWarning, match="read as 60 chains of 8 rows") as caught:
        isopleth.run(rng.normal(size=(60, 8, 2)))
    assert caught[0].filename == __file__


def test_thinned_walkers_in_one_flat_array_are_separated(rng):
    chain = rng.normal(size=(200, 32, 2))
    for step in range(1, 200):
        chain[step] = 0.5 * chain[step - 1] + np.sqrt(0.75) * chain[step]
    with pytest.warns(isopleth.IsoplethWarning, match=r"read as 32 walkers.*with_settings\(chains=1\)"):
        flat = isopleth.run(chain.reshape(-1, 2))
    assert flat.converge()["parameters"] == isopleth.run(chain.swapaxes(0, 1)).converge()["parameters"]
    assert flat.with_settings(chains=1).stats()["chains"] == 1
    assert isopleth.run(chain.swapaxes(0, 1).reshape(-1, 2)).stats()["warnings"] == []


def test_names_and_weights_never_go_to_the_wrong_column_or_row(rng):
    frame = need("pandas").DataFrame(rng.normal(size=(100, 2)), columns=["a", "b"])
    with pytest.raises(isopleth.Error, match="already has a column named b"):
        isopleth.run(frame, ["b", "a"])
    with pytest.raises(isopleth.Error, match="another index"):
        isopleth.run(frame[::-1], weights=np.exp(frame["a"]))
    with pytest.raises(isopleth.Error, match="another index"):
        isopleth.run({"a": frame["a"], "b": frame["b"][::-1]})


def test_an_astropy_table_is_read(rng):
    a = rng.normal(size=100)
    table = need("astropy.table").QTable({"a": a * need("astropy.units").km, "note": ["x"] * 100})
    assert means(isopleth.run(table)) == {"a": pytest.approx(a.mean())}


def test_a_label_may_mix_text_and_maths(rng):
    run = isopleth.run(rng.normal(size=(500, 3)), labels=[r"Mass_1 [$M_\odot$]", "$x$", "Stellar age"])
    labels = [entry["label"] for entry in run.stats()["parameters"]]
    assert labels == [r"\mbox{Mass\_1 [}M_\odot\mbox{]}", "x", r"\mbox{Stellar age}"]
    assert isopleth.triangle(run).warnings == []


X = np.random.default_rng(2).normal(size=(50, 2))


@pytest.mark.parametrize(
    ("samples", "keywords", "words"),
    [
        (X.T, {}, "give its transpose"),
        (X, {"names": ["a"]}, "1 names, but the samples have 2"),
        (X, {"names": ["a", "a"]}, "a name of its own"),
        (X, {"labels": ["a"]}, "labels has 1 entries"),
        (X, {"weights": np.ones(49)}, "each of the 50 rows"),
        (X, {"weights": -np.ones(50)}, "row 1 .* must be finite and 0 or more"),
        (X.reshape(2, 25, 2), {"weights": np.ones((25, 2))}, "in 2 chains"),
        (X, {"names": ["a", "b"], "bounds": {"c": (0, 1)}}, "no parameter of that name"),
        (X, {"bounds": {"param1": (1, 0)}}, "must be below"),
        (X, {"bounds": {"param1": 0}}, "must be a pair"),
        (X, {"settings": {"ignore_row": 0.3}}, "ignore_row"),
        (X, {"labels": ["\theta", "b"]}, "raw string"),
        (X + 1j, {}, "real numbers"),
        ([[1, 2], [3]], {}, "rows of one length"),
        (X[:0], {}, "shape"),
        ({"theta": X}, {}, "by_chain"),
        ({"a": X[:, 0], "b": X[:9, 1]}, {}, "a value for each row"),
        (object(), {}, "does not know"),
        ("no/such/root", {}, "no file, folder or chain root"),
    ],
)
def test_bad_input_says_what_is_wrong(samples, keywords, words):
    with pytest.raises(isopleth.Error, match=words):
        isopleth.run(samples, **keywords)
