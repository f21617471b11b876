import shutil
from pathlib import Path

import numpy as np
import pytest
from conftest import means

import isopleth
from isopleth._files import files_at


def write_run(root, rng, centre):
    Path(root).parent.mkdir(parents=True, exist_ok=True)
    chains = abs(rng.normal(centre, 1, (2, 300)))
    for number, chain in enumerate(chains, 1):
        np.savetxt(f"{root}_{number}.txt", np.c_[np.ones(300), chain**2, chain])
    Path(f"{root}.paramnames").write_text("m M\n")
    Path(f"{root}.ranges").write_text("m 0 N\n")
    return {"m": pytest.approx(chains.mean())}


def test_a_root_a_file_a_folder_and_an_archive_name_the_same_run(rng):
    expected = write_run("grid/lcdm/base", rng, 0)
    write_run("grid/wcdm/base", rng, 5)
    shutil.make_archive("all", "zip", "grid")
    for path in (
        "grid/lcdm/base",
        Path("grid/lcdm/base_2.txt"),
        "grid/lcdm/base.ranges",
        "grid/lcdm",
        "all.zip/lcdm/base",
    ):
        run = isopleth.run(path)
        assert (run.name, means(run), run.stats().parameter("m")["lowerBound"]) == ("base", expected, 0)
    with pytest.raises(isopleth.Error, match=r"2 runs.*lcdm/base.*wcdm/base"):
        isopleth.run("grid")
    both = isopleth.table(["grid/lcdm/base", "grid/wcdm/base"])
    assert [each["label"] for each in both.spec["datasets"]] == ["lcdm/base", "wcdm/base"]

    grid = isopleth.runs("grid")
    assert (list(grid), means(grid["lcdm/base"])) == (["lcdm/base", "wcdm/base"], expected)
    grid["wcdm/base"].delete()
    assert list(isopleth.runs("grid")) == ["lcdm/base", "wcdm/base"]


def test_any_file_of_ultranest_stands_for_its_weighted_samples(rng):
    Path("out/chains").mkdir(parents=True)
    Path("out/info").mkdir()
    a, weights = rng.normal(size=200), rng.dirichlet(np.ones(200))
    np.savetxt("out/chains/weighted_post.txt", np.c_[weights, -(a**2), a], header="weight logl a", comments="")
    np.savetxt("out/chains/equal_weighted_post.txt", a[:50], header="a", comments="")
    Path("out/info/results.json").write_text('{"logz": -3.5, "logzerr": 0.1, "paramnames": ["a"]}')
    for path in ("out", "out/chains", "out/chains/equal_weighted_post.txt", "out/info/results.json"):
        run = isopleth.run(path)
        assert (means(run), run.stats()["logEvidence"]) == ({"a": pytest.approx(weights @ a)}, -3.5)


def test_a_revision_reads_new_files_with_the_corrections_that_still_fit(rng):
    def write(header):
        a, k = rng.normal(size=300), rng.uniform(size=300)
        np.savetxt("t.csv", np.c_[a, k], delimiter=",", header=header, comments="")
        return {"a": pytest.approx(np.average(a, weights=k))}

    write("a,k")
    old = isopleth.run("t.csv", weights="k")
    expected = write("a,k")
    new = isopleth.run("t.csv", revise=old)
    assert means(new) == expected
    write("a,b")
    with pytest.warns(isopleth.IsoplethWarning, match=r"does not keep.*column\[k]"):
        assert list(means(isopleth.run("t.csv", revise=new))) == ["a", "b"]


def test_changed_files_are_read_again_and_can_be_described(rng):
    write_run("base", rng, 0)
    first = isopleth.run("base")
    expected = write_run("base", rng, 5)
    assert means(isopleth.run("base")) == expected != means(first)
    (entry,) = isopleth.run("base", ["x"], [r"\xi"], bounds={"x": (0, 20)}).stats()["parameters"]
    assert (entry["name"], entry["label"], entry["upperBound"]) == ("x", r"\xi", 20)


@pytest.mark.parametrize(
    ("named", "own", "others"),
    [
        ("base", "base_1.txt base_12.txt base.ranges base.minimum", "base_bao_1.txt base_bao.ranges notes.txt base.py"),
        ("a.1.txt", "a.1.txt a.2.txt.gz a.updated.yaml", "a.post.bao.1.txt a.post.bao.updated.yaml .a.key"),
        ("run_dead-birth.txt", "run.txt run.stats run_dead-birth.txt run_phys_live-birth.txt", "data.txt"),
        ("2020_5__1.txt", "2020_5__1.txt 2021_100__3.txt log.param", "plot.pdf"),
        ("fit_chain1_x.csv", "fit_chain1_x.csv fit_chain2_x.csv", "data.csv"),
        ("table.csv", "table.csv table.isopleth.json", "secrets.json"),
    ],
)
def test_only_the_files_of_the_run_are_sent(named, own, others):
    for name in f"{own} {others}".split():
        Path(name).write_text("1")
    assert {path.name for path in files_at(Path(named)).members.values()} == set(own.split())
