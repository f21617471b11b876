import copy
import json
import re
import zipfile
from pathlib import Path

import numpy as np
import pytest
from conftest import means, need

import isopleth


def normal(seed, centre=0.0, **keywords):
    return isopleth.run(np.random.default_rng(seed).normal(centre, 1, (6000, 2)), ["a", "b"], **keywords)


def test_each_run_of_a_comparison_has_its_own_burn_in_and_edits(rng):
    chain = rng.normal(size=(2, 1000, 1)).cumsum(axis=1)
    run = isopleth.run(chain, ["a"])
    first, second = run.with_settings(ignore_rows=0.5), run.with_settings(ignore_rows=0.1).edit("drop-chains 1")
    comparison = isopleth.compare(first, second)
    assert comparison["parameters"][0]["means"] == pytest.approx([chain[:, 500:].mean(), chain[1, 100:].mean()])
    assert "tabular" in comparison.table.latex
    assert run.stats()["rows"] == 2000
    other = isopleth.run(chain[:, ::-1] + 1, ["a"])
    assert first.combine(other).stats()["rows"] == 1000 + 2000


def test_a_chains_evidence_is_the_exact_one(rng):
    x = rng.normal(size=(4, 2000, 2))
    run = isopleth.run(x, log_posterior=-(x**2).sum(2) / 2, settings={"log_posterior": "normalised"})
    (model,) = isopleth.evidence(run)["runs"]
    assert model["logEvidence"] == pytest.approx(np.log(2 * np.pi), abs=0.03)


def test_a_result_is_json_that_prints_as_text_and_shows_typeset():
    run = normal(1, name="<b>*x*", settings={"contours": [0.5, 0.9]})
    stats = run.stats(["b"])
    assert json.loads(json.dumps(stats)) == copy.deepcopy(stats)
    assert stats.limit("b", 0.9)["upper"] == pytest.approx(1.645, abs=0.08)
    assert "sampling error" in repr(stats)
    shown = stats._repr_markdown_()
    assert f"| $b$ | ${stats.limit('b', 0.5)['latex']}$ |" in shown
    assert "<b>" not in shown
    density = run.density("a")
    assert np.sum(density["values"]) * (density["x"][1] - density["x"][0]) == pytest.approx(1, abs=1e-3)
    with pytest.raises(isopleth.Error, match="nothing"):
        run.edit("derive c = nothing + 1")


def test_a_figure_is_saved_in_each_format_and_comes_back_from_its_spec():
    figure = isopleth.triangle([normal(1), normal(2, 1)], color_map="greys", settings={"contours": 0.9})
    for name, start in {"f.pdf": b"%PDF", "f.png": b"\x89PNG", "deep/f.csv": b"run,what", "f.json": b"{"}.items():
        figure.save(name)
        assert Path(name).read_bytes().startswith(start)
    assert isopleth.figure("f.json").spec == isopleth.view(figure.url).spec == figure.spec
    assert "90%" in figure.table().markdown
    with pytest.raises(isopleth.Error, match="titels"):
        figure.with_options(titels=True)
    with pytest.raises(isopleth.Error, match="damaged"):
        isopleth.view(figure.url[:-30])


def test_a_link_gives_its_style_to_other_runs():
    link = isopleth.triangle(normal(1).with_style(color="#112233").edit("cut a > 0"), titles=True).url
    other = normal(2, 1)
    figure = isopleth.view(link, other)
    assert (figure.spec["titles"], figure.spec["datasets"][0]["color"]) == (True, "#112233")
    assert figure.table().csv == isopleth.table(other.edit("cut a > 0"), ["a", "b"]).csv


def test_contours_on_matplotlibs_axes_hold_their_probability_and_leave_a_hole_empty(rng):
    figure = need("matplotlib.figure").Figure()
    canvas = need("matplotlib.backends.backend_agg").FigureCanvasAgg(figure)
    angle, radius = rng.uniform(0, 2 * np.pi, 20_000), rng.normal(3, 0.4, 20_000)
    points = np.c_[radius * np.cos(angle), 10 + radius * np.sin(angle)]
    ax = figure.add_subplot()
    isopleth.run(points, ["x", "y"], name="Ring").draw(ax, "x", "y", color="black", alpha=1)
    canvas.draw()
    pixels = np.asarray(canvas.buffer_rgba())[::-1, :, 0]

    def shades(places):
        across, up = ax.transData.transform(places).astype(int).T
        return pixels[up.clip(0, len(pixels) - 1), across]

    assert (shades(points) < 64).mean() == pytest.approx(0.68, abs=0.03)
    assert (shades(points) < 200).mean() == pytest.approx(0.95, abs=0.015)
    assert shades([(0, 10)]) == 255
    assert ax.get_legend_handles_labels()[1] == ["Ring"]


def test_the_axes_end_at_a_bound_and_no_line_is_drawn_along_it(rng):
    left, right = need("matplotlib.figure").Figure().subplots(1, 2)
    run = isopleth.run({"a": rng.normal(size=9000), "m": abs(rng.normal(size=9000))}, bounds={"m": (0, None)})
    for line in run.draw(left, "a", "m", filled=False):
        heights = line.get_ydata()
        assert not np.any((heights[:-1] == 0) & (heights[1:] == 0))
    run.draw(right, "m")
    assert (left.get_ylim()[0], right.get_xlim()[0]) == (0, 0)


def test_a_curve_on_a_log_axis_is_the_density_of_the_logarithm(rng):
    ax = need("matplotlib.figure").Figure().add_subplot(xscale="log")
    (line,) = isopleth.run(100 * rng.lognormal(size=20_000), ["x"]).draw(ax, "x")
    x, y = line.get_data()
    assert y == pytest.approx(np.exp(-(np.log(x / 100) ** 2) / 2), abs=0.05)


def test_new_chains_move_a_view_and_a_paper_and_never_pass_for_the_old_ones():
    old = normal(11, name="revised")
    figure, table = isopleth.triangle(old), isopleth.table(old)
    view = figure.save_view("Before")
    paper = isopleth.paper(name="Letter", runs={"fit": old}, figures={"all": figure}, tables={"limits": table})
    new = normal(12, 2, revise=old)

    assert (new.revision, means(old.latest())) == (2, means(new))
    for stale in (old.stats, lambda: figure.save("f.pdf"), lambda: table.latex):
        with pytest.raises(isopleth.Error, match="new chains"):
            stale()
    with pytest.warns(isopleth.IsoplethWarning, match="samples"):
        isopleth.view(figure.url)
    assert isopleth.view(view.url).table().markdown == table.markdown
    assert view.what_would_move()["changes"][0]["sigmas"] == pytest.approx(2, abs=0.1)
    assert view.update().table().csv == isopleth.table(new).csv

    rebuilt = paper.rebuild()
    assert rebuilt.changes[0]["sigmas"] == pytest.approx(2, abs=0.1)
    rebuilt.save("out")
    assert sorted(path.name for path in Path("out").iterdir()) == ["all.pdf", "limits.tex", "numbers.tex"]
    assert new.stats().limit("a", 0.68)["latex"] in Path("out/numbers.tex").read_text()
    assert isopleth.stored_paper("Letter").version == isopleth.stored_paper(paper.url).version == 2

    Path("letter.zip").write_bytes(rebuilt.read("paper-with-samples.zip"))
    assert isopleth.paper("letter.zip", name="Copy").read("numbers.tex") == rebuilt.read("numbers.tex")
    with zipfile.ZipFile("letter.zip") as archive:
        (name,) = (name for name in archive.namelist() if name.endswith(".npz"))
        assert np.load(archive.extract(name))["columns"][0].mean() == pytest.approx(means(new)["a"])


def test_a_revision_keeps_all_that_was_said_of_the_run(rng):
    old = isopleth.run({"m": abs(rng.normal(size=900))}, labels=["M"], bounds={"m": (0, None)}, name="kept")
    old = old.with_settings(ignore_rows=100).edit("cut m < 1").with_style(color="#112233")
    m = abs(rng.normal(size=900))
    new = isopleth.run({"m": m}, revise=old)
    (entry,) = new.stats()["parameters"]
    assert (new.name, new.spec, entry["label"], entry["lowerBound"]) == ("kept", old.spec, "M", 0)
    assert entry["mean"] == pytest.approx(m[100:][m[100:] < 1].mean())


def test_advice_is_python_that_works_and_each_result_warns_once():
    names = {"run": isopleth.run("example:tutorial")}
    with pytest.warns(isopleth.IsoplethWarning, match="not converged") as caught:
        report = names["run"].converge()
    assert len(caught) == 1
    exec(re.search(r"run = run\..*", report.text)[0], names)
    verdict = names["run"].converge()["verdict"]
    assert verdict["converged"]
    assert names["run"].with_settings(ignore_rows=verdict["suggestedBurnIn"]).spec == names["run"].spec


def test_a_paper_refuses_a_figure_whose_run_has_other_numbers():
    run = normal(1)
    with pytest.raises(isopleth.Error, match="another burn-in or other edits"):
        isopleth.paper(runs={"fit": run}, figures={"cut": isopleth.triangle(run.edit("cut a > 0"))})
