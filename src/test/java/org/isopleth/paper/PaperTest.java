package org.isopleth.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.BadInputException;
import org.isopleth.edits.Edit;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperTest {
    private static final String JSON = """
            {"version": 1, "style": {"preset": "one-column", "settings": {"ignore_rows": "0.2"}}, "numbers": ["omega*"],
             "runs": {"a": {"source": "grid/a", "label": "A", "settings": {"ignore_rows": "0.3"}},
                      "b": {"source": "grid/b", "edits": [{"do": "thin", "every": "2"}]},
                      "c": {"source": "grid/c", "color": "#1b66b1"}},
             "figures": {"one": {"datasets": ["b", {"run": "a", "style": "lines"}, {"values": {"H0": "73 +- 1"}}], "kind": "panels",
                                 "panels": [{"parameters": ["H0"], "datasets": [2]}]},
                         "two.png": {"datasets": ["c", "a"], "preset": "slide", "extends": {"font": "sans"}}},
             "tables": {"all.csv": {}}}""";
    private static final Paper PAPER = PaperJson.read(JSON, "paper.json");

    private static PaperAddition adding(FigureSpec figure) {
        return new PaperAddition(
                PAPER,
                figure,
                figure.datasets(),
                source -> new PaperAddition.Origin("Run " + source, source.replace("@2", ""), source));
    }

    @Test
    void itsJsonReadsBackAsTheSamePaper() {
        assertThat(PaperJson.write(PaperJson.read(PaperJson.write(PAPER), "again")))
                .isEqualTo(PaperJson.write(PAPER));
        assertThat(PaperJson.read(PaperJson.write(PAPER), "again")).isEqualTo(PAPER);
    }

    @Test
    void aRunHasOneLabelColourAndBurnInInEveryFigure() {
        var specs = new PaperSpecs(PAPER);
        FigureSpec one = specs.figure("one");
        FigureSpec two = specs.figure("two.png");
        assertThat(one.colorOf(1)).isEqualTo(two.colorOf(1)).isNotIn(two.colorOf(0), one.colorOf(0));
        assertThat(one.datasets()).extracting(dataset -> dataset.titleOr("")).containsExactly("b", "A", "");
        assertThat(List.of(
                        one.settingsOf(0),
                        one.settingsOf(1),
                        specs.run("a").settingsOf(0),
                        specs.run("b").settingsOf(0)))
                .extracting(settings -> settings.text(Setting.IGNORE_ROWS))
                .containsExactly("0.2", "0.3", "0.3", "0.2");
        assertThat(one.panels().get(0).datasets()).contains(List.of(1));
        assertThat(one.options().text(FigureOptions.PRESET)).isEqualTo("one-column");
        assertThat(two.options().given()).containsEntry("preset", "slide").containsEntry("font", "sans");
        assertThat(specs.table("all.csv").datasets())
                .extracting(DatasetSpec::source)
                .containsExactly("grid/a", "grid/b", "grid/c");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "one":      | "../one":                    | cannot be the name of a figure
            "one":      | "/tmp/one":                  | cannot be the name of a figure
            "one":      | ".hidden":                   | cannot be the name of a figure
            "one":      | "TWO.png":                   | Two things would be written to two.png
            "all.csv":  | "Numbers":                   | Two things would be written to Numbers.tex
            "c": {      | "c}\\\\input{x": {           | cannot be the name of a run
            "c": {      | "c^^5c": {                   | cannot be the name of a run
            ["c", "a"]  | ["d"]                        | The figure two.png uses the run "d", which is not among the paper's runs: a, b, c
            ["c", "a"]  | [{"source": "grid/c"}]       | the figure two.png: each of datasets is the name of a run
            "style": "lines" | "settings": {"cool": 2} | The figure one gives a settings or edits of its own
            "slide"     | "poster"                     | the figure two.png: preset
            "numbers"   | "number"                     | there is no field named number in a paper
            "label": "A", | "label": "A"               | line 2
            """)
    void aFaultIsNamed(String part, String replacement, String message) {
        assertThatThrownBy(() -> PaperJson.read(JSON.replace(part, replacement), "paper.json"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("paper.json")
                .hasMessageContaining(message);
    }

    @Test
    void aFigureThatIsOpenedAndPutBackChangesNothing() {
        PaperAddition addition = adding(new PaperSpecs(PAPER).figure("one"));
        assertThat(addition.differences()).isEmpty();
        for (PaperAddition.Choice choice : PaperAddition.Choice.values()) {
            assertThat(PaperJson.write(addition.asFigure("one", choice))).isEqualTo(PaperJson.write(PAPER));
        }
    }

    @Test
    void aRunWithAnotherBurnInIsUsedChangedOrKeptBesideAsTheUserChooses() {
        assertThat(adding(FigureSpec.of(List.of("grid/a")).withSetting("ignore_rows", "30%"))
                        .differences())
                .isEmpty();
        PaperAddition addition =
                adding(FigureSpec.of(List.of("grid/a", "grid/new")).withSetting("ignore_rows", "0.5"));
        assertThat(addition.differences())
                .singleElement()
                .extracting(PaperAddition.Difference::aspects)
                .isEqualTo(List.of("burn-in 0.5 here, 0.3 in the paper"));
        Map<PaperAddition.Choice, List<String>> expected = Map.of(
                PaperAddition.Choice.USE_THE_PAPERS, List.of("0.3", "0.3"),
                PaperAddition.Choice.CHANGE_THE_PAPERS, List.of("0.5", "0.5"),
                PaperAddition.Choice.KEEP_BOTH, List.of("0.5", "0.3"));
        expected.forEach((choice, burnIns) -> {
            var specs = new PaperSpecs(addition.asFigure("three", choice));
            assertThat(List.of(
                            specs.figure("three").settingsOf(0), specs.run("a").settingsOf(0)))
                    .extracting(settings -> settings.text(Setting.IGNORE_ROWS))
                    .isEqualTo(burnIns);
            assertThat(specs.run("Run-grid-new").settingsOf(0).text(Setting.IGNORE_ROWS))
                    .isEqualTo("0.5");
        });
    }

    @Test
    void twoVariantsOfARunInOneFigureStayTwoRuns() {
        FigureSpec figure = FigureSpec.of(List.of("grid/c@2", "grid/c", "grid/b", "grid/b"))
                .withDataset(3, run -> run.withEdit(new Edit(Edit.Kind.CUT, Map.of(Edit.CONDITION, "H0 > 60"))));
        for (PaperAddition.Choice choice : PaperAddition.Choice.values()) {
            Paper added = adding(figure).asFigure("three", choice);
            assertThat(added.figures().get("three").datasets())
                    .extracting(DatasetSpec::source)
                    .doesNotHaveDuplicates();
            List<DatasetSpec> shown = new PaperSpecs(added).figure("three").datasets();
            assertThat(shown).extracting(DatasetSpec::source).containsExactly("grid/c@2", "grid/c", "grid/b", "grid/b");
            assertThat(shown.get(3).edits()).isEqualTo(figure.datasets().get(3).edits());
        }
    }

    @Test
    void aRenamedRunStaysInItsFiguresAndOneInUseCannotGo() {
        Paper renamed = PAPER.withRunRenamed("a", "planck");
        assertThat(new PaperSpecs(renamed).figure("one")).isEqualTo(new PaperSpecs(PAPER).figure("one"));
        assertThatThrownBy(() -> renamed.withoutRun("planck")).hasMessageContaining("one.pdf, two.png, all.csv");
        assertThatThrownBy(() -> PAPER.withRunRenamed("a", "b")).hasMessageContaining("already has");
    }

    @Test
    void aRunUnderAHeadingKeepsItsShortLabelOnlyInThatTable() {
        FigureSpec table = FigureSpec.of(List.of("grid/a", "grid/new"));
        PaperAddition addition = adding(table.withDatasets(table.datasets().stream()
                .map(run -> run.with(DatasetOptions.GROUP, "wcdm")
                        .with(DatasetOptions.LABEL, "bao")
                        .withSetting("ignore_rows", "0.3"))
                .toList()));
        assertThat(addition.differences()).isEmpty();
        var specs = new PaperSpecs(addition.asTable("grid", PaperAddition.Choice.USE_THE_PAPERS));
        assertThat(specs.table("grid").datasets())
                .extracting(run -> run.titleOr(""))
                .containsExactly("bao", "bao");
        assertThat(specs.paper().runs().get("wcdm-bao").titleOr("")).isEqualTo("wcdm/bao");
    }
}
