package org.isopleth.spec.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.inference.Evidences;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.diagnostics.RankTests;
import org.isopleth.lessons.BuiltInRuns;
import org.isopleth.report.table.LimitTable;
import org.isopleth.report.table.TableFormat;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.ToyRun;
import org.isopleth.samples.Trials;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.SpecFile;
import org.isopleth.spec.SpecJson;
import org.isopleth.summary.PublishedValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableSpecTest {
    private static final double[] X = Draws.of(1, 2000, random -> random.nextGaussian());
    private static final double[] Y = Draws.of(2, 2000, random -> random.nextGaussian());
    private static final Parameter MASS = new Parameter("m", "m", false, new Bounds(0, 50), false);

    private static final Map<String, Run> RUNS = Map.of(
            "free",
                    toy(Draws.map(Y, Math::abs))
                            .with(Parameter.named("H0").asDerived(), Draws.map(X, x -> 68 + x))
                            .run(),
            "found",
                    toy(Draws.map(Y, y -> 9 + y))
                            .with(Parameter.named("h").asDerived(), Draws.map(X, x -> 0.7 + x / 100))
                            .run(),
            "tiny", ToyRun.of(Draws.map(X, x -> 2.1e-9 + 3e-11 * x)).run(),
            "big", ToyRun.of(Draws.map(X, x -> 2.1 + 0.03 * x)).run(),
            "stuck",
                    ToyRun.of(IntStream.range(0, 2000)
                                    .mapToDouble(row -> X[row] + (row < 1000 ? 0 : 5))
                                    .toArray())
                            .chains(1000, 1000)
                            .run());

    private static final BiFunction<String, Settings, Analysis> OPEN = (source, settings) -> Analysis.of(
            source.startsWith("example:") ? BuiltInRuns.generate(source) : Objects.requireNonNull(RUNS.get(source)),
            settings);

    private static ToyRun toy(double[] masses) {
        return ToyRun.of(X).with(MASS, masses).chains(1000, 1000);
    }

    private static TableSpec spec(String sources, String fields) {
        String datasets = List.of(sources.split(" ")).stream()
                .map(source -> source.startsWith("{") ? source : "{'source':'" + source + "','label':'" + source + "'}")
                .collect(Collectors.joining(","));
        String json = "{'version':1,'datasets':[" + datasets + "]," + fields + "}";
        return SpecJson.parse(json.replace('\'', '"'), "spec", root -> TableSpec.read(root, SpecFile.Named.NONE));
    }

    private static LimitTable table(String sources, String fields) {
        return spec(sources, fields).tabulate(OPEN);
    }

    private static String limit(LimitTable table, int row, int run) {
        return table.rows().get(row).entries().get(run).limits().get(0).text();
    }

    private static String latexAt(String source, String name, int level, String... settings) {
        return Objects.requireNonNull(OPEN.apply(source, ToyRun.settings(settings))
                        .summary(name)
                        .constraint())
                .latex()
                .get(level);
    }

    @Test
    void oneRunAtATimeGivesTheTableOfTheSameRunsInAFigure() {
        TableSpec spec = spec(
                "free {'source':'found','reference':true} {'values':{'H0':'73+-1'}}",
                "'tableOfAll':true,'tableNoise':true");
        OpenedSpec open = OpenedSpec.of(spec.asFigure().orElseThrow(), OPEN);
        LimitTable streamed = spec.tabulate(OPEN);
        for (TableFormat format : TableFormat.values()) {
            assertThat(format.write(streamed)).isEqualTo(format.write(TableLook.tableOf(open, open.tableParameters())));
        }
        assertThat(limit(streamed, 2, 1)).as("h is converted to H0").matches("(70\\.0|69\\.9).*");
    }

    @Test
    void manyRunsAreMatchedAcrossAllOfThemAndNoneIsKept() {
        int runs = Trials.count(250, 1000);
        double[] few = Arrays.copyOf(X, 60);
        List<WeakReference<Run>> opened = new CopyOnWriteArrayList<>();
        TableSpec spec = spec(
                IntStream.range(0, runs).mapToObj(k -> "r" + k).collect(Collectors.joining(" ")),
                "'parameters':['H0'],'tableLayout':'runs','settings':{'estimator':'standard'}");
        LimitTable table = spec.tabulate((source, settings) -> {
            boolean isLast = source.equals("r" + (runs - 1));
            Run run = ToyRun.of(few)
                    .with(Parameter.named(isLast ? "H0" : "h"), Draws.map(few, x -> (70 + x / 10) / (isLast ? 1 : 100)))
                    .run();
            opened.add(new WeakReference<>(run));
            if (isLast) {
                System.gc();
                assertThat(opened.stream().filter(each -> each.get() != null)).hasSizeLessThan(20);
            }
            return Analysis.of(run, settings);
        });
        assertThat(opened).hasSize(2 * runs);
        assertThat(limit(table, 0, 0)).isEqualTo(limit(table, 0, runs - 1));
        assertThat(TableFormat.LATEX.write(table).lines().filter(line -> line.matches("r\\d+ & .*")))
                .hasSize(runs);
        assertThat(table.caption()).hasSizeLessThan(200);
        assertThat(TableSpec.of(Collections.nCopies(1000, DatasetSpec.of("r"))).datasets())
                .hasSize(1000);
        assertThatThrownBy(() -> TableSpec.of(Collections.nCopies(1001, DatasetSpec.of("r"))))
                .hasMessageContaining("1,000");
    }

    @Test
    void everyLimitHasItsLevelInItsHeadingOrItsCell() {
        String upper = latexAt("free", "m", 1);
        assertThat(upper).startsWith("<");
        String mixed = "'parameters':['x','m'],'tableLevels':'mixed'";
        LimitTable both = table("free found", mixed + ",'tableLayout':'runs'");
        assertThat(limit(both, 1, 0)).isEqualTo(upper + "\\;(95\\%)");
        assertThat(limit(both, 1, 1)).isEqualTo(latexAt("found", "m", 0));
        assertThat(TableFormat.LATEX.write(both)).contains("Dataset & 68\\% limits & 68\\% limits \\\\");
        assertThat(TableFormat.CSV.write(both).lines())
                .hasSize(5)
                .anyMatch(line -> line.startsWith("free,m,$m$,paper,0.95,upper"));

        LimitTable alone = table("free", mixed + ",'tableLayout':'runs'");
        assertThat(limit(alone, 1, 0)).isEqualTo(upper);
        assertThat(TableFormat.LATEX.write(alone)).contains("Dataset & 68\\% limits & 95\\% limits \\\\");
        assertThat(limit(table("free", mixed), 1, 0)).isEqualTo(upper + "\\;(95\\%)");
    }

    @Test
    void aLevelOfOneParameterNeedNotBeAmongThoseThatWereSet() {
        LimitTable table = table(
                "free {'values':{'m':'2+-1'}}",
                "'parameters':['x','m'],'axes':{'m':{'tableLevel':0.9}},'tableLayout':'runs'");
        assertThat(table.rows().get(1).levels()).containsExactly(0.9);
        assertThat(limit(table, 1, 0)).isEqualTo(latexAt("free", "m", 0, "contours=0.9"));
        assertThat(limit(table, 1, 1)).isEqualTo("2\\pm 1\\;(1\\sigma)");
    }

    @Test
    void aScaleComesBeforeTheRoundingAndStandsInTheLabel() {
        LimitTable scaled = table(
                "tiny",
                "'tableMoments':true,'tableNoise':true,'axes':{'x':{'label':'A_s','tableScale':1e9,'tableUnit':'eV'}}");
        assertThat(scaled.rows().get(0).entries())
                .isEqualTo(table("big", "'tableMoments':true,'tableNoise':true")
                        .rows()
                        .get(0)
                        .entries());
        assertThat(TableFormat.LATEX.write(scaled)).contains("$10^{9}\\,A_s$ {[}eV] & $2.");
        assertThat(TableFormat.CSV.write(scaled))
                .contains(",section,scale,unit", ",2.0")
                .doesNotContain("E-9");
        assertThat(TableFormat.LATEX.write(table("big", "'axes':{'x':{'label':'$1+w$','tableScale':100}}")))
                .contains("$100\\times(1+w)$");
        assertThatThrownBy(() -> spec("big", "'axes':{'x':{'tableScale':57.3}}"))
                .hasMessageContaining("power of ten");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.01040 +- 0.00003 | 2 | 1.040\\pm 0.003
            (2.10 +0.03 -0.04)e-9 | 9 | 2.10^{+0.03}_{-0.04}
            2.1e-9 +- 3e-11 | 9 | 2.1\\pm 0.03
            < 120 (95%) | -3 | < 0.120""")
    void aPublishedValueKeepsItsDigitsWhenItIsScaled(String typed, int power, String latex) {
        assertThat(PublishedValue.parse(typed).times(power).latex()).isEqualTo(latex);
    }

    @Test
    void sectionsComeTogetherWithARuleAboveTheDerivedParameters() {
        LimitTable table = table(
                "free",
                "'parameters':['H0','m','x'],'tableDerivedApart':true,'axes':{'m':{'tableSection':'Masses & more'}}");
        assertThat(table.rows()).extracting(LimitTable.Row::name).containsExactly("x", "H0", "m");
        assertThat(TableFormat.LATEX.write(table))
                .containsPattern("\\\\hline\n.*\n\\$H_0")
                .contains("\\textbf{Masses \\& more}");
        assertThat(TableFormat.MARKDOWN.write(table)).contains("<b>Derived</b>");
    }

    @Test
    void theSummaryOfAChainHasItsMomentsAndItsRankTests() {
        RankTests ranks = OPEN.apply("free", Settings.DEFAULTS)
                .convergence()
                .ofParameter("x")
                .ranks();
        LimitTable table =
                table("free", "'parameters':['x'],'tableMoments':true,'tableDiagnostics':true,'tableLevels':'first'");
        assertThat(TableFormat.LATEX.write(table))
                .contains(
                        "Parameter & Mean & SD & 68\\% limits & R-hat & Bulk ESS & Tail ESS",
                        "$" + Math.round(ranks.essBulk()) + "$ & $" + Math.round(ranks.essTail()) + "$");
        assertThat(TableFormat.CSV.write(table)).contains(ranks.rHat() + "," + ranks.essBulk());
    }

    @Test
    void aFigureOfARunIsPrintedOnlyWhereItsMeaningIsKnown() {
        LimitTable table = table(
                "example:lcdm example:cosmology stuck",
                "'parameters':['x'],'tableEvidence':true,'tableChi2':true,'tableConvergence':true");
        for (LimitTable.Total total : table.totals().subList(0, 2)) {
            assertThat(total.cells()).extracting(cell -> cell.text().isEmpty()).containsExactly(false, true, true);
        }
        assertThat(TableFormat.CSV.write(table("example:lcdm", "'tableEvidence':true")))
                .contains(","
                        + Evidences.of(OPEN.apply("example:lcdm", Settings.DEFAULTS))
                                .logZ() + ",");
        assertThat(Double.parseDouble(table.totals().get(2).cells().get(2).text()))
                .isGreaterThan(1.5);
        assertThat(table.warnings())
                .extracting(Warning::text)
                .anyMatch(text -> text.startsWith("example:cosmology: No χ²."));
        assertThat(table.warnings().get(0).text()).startsWith("stuck: The chains have not converged.");
    }

    @Test
    void anUnknownParameterIsRefused() {
        assertThatThrownBy(() -> table("free", "'parameters':['nope']"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("nope. It has x, m, H0");
    }
}
